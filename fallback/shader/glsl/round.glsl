// The whole number that a colour from 0 to 1 is stored as, where `ones` stands for 1. Like the
// drivers' own conversion, it rounds the single-precision product, with ties to even.
vec4 ab_quantize(vec4 color, vec4 ones)
{
    vec4 scaled = color * ones;
#if __VERSION__ >= 130
    return roundEven(scaled);
#else
    // The first term steps up at 1.5, 3.5 and so on, and the second just past 0.5, 2.5 and so on.
    return AB_FLOOR(0.5 * scaled + 0.25) - floor(0.25 - 0.5 * scaled);
#endif
}
