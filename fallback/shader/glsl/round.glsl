// The whole number that a colour from 0 to 1 is stored as, where `ones` stands for 1. Like the
// drivers' own conversion, it rounds the single-precision product, with ties to even.
vec4 ab_quantize(vec4 color, vec4 ones)
{
    vec4 scaled = color * ones;
#if __VERSION__ >= 130
    return roundEven(scaled);
#else
    vec4 below = floor(scaled);
    vec4 tie = below + 0.5;
    vec4 odd = below - 2.0 * floor(below * 0.5);
    return below + vec4(lessThan(tie, scaled)) + odd * vec4(equal(tie, scaled));
#endif
}
