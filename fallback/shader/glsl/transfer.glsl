// The cpu route reads the source colour out through the target itself, a few bits at a time. For
// each channel of the target, ab_transfer says what it carries in this pass:
//   [0] which of the source's components;
//   [1] as what number: above 0, that component's steps from 0 to 1, and otherwise the low (0) or
//       the high (-1) half of its bits as a float;
//   [2] one over the weight of the digit that is wanted.
uniform vec4 ab_transfer[3];

float ab_component(vec4 color, float index)
{
    return index < 1.5 ? (index < 0.5 ? color.r : color.g) : (index < 2.5 ? color.b : color.a);
}

vec4 ab_components(vec4 color)
{
    vec4 index = ab_transfer[0];
    return vec4(ab_component(color, index.r), ab_component(color, index.g),
                ab_component(color, index.b), ab_component(color, index.a));
}

vec4 ab_numbers(vec4 color)
{
    vec4 numbers = ab_quantize(clamp(color, 0.0, 1.0), ab_transfer[1]);
#ifdef AB_FLOAT_BITS
    vec4 rg = vec4(ab_float_halves(color.r), ab_float_halves(color.g));
    vec4 ba = vec4(ab_float_halves(color.b), ab_float_halves(color.a));
    vec4 high = -ab_transfer[1];
    vec4 halves = vec4(rg.xz, ba.xz) * (1.0 - high) + vec4(rg.yw, ba.yw) * high;
    numbers = ab_transfer[1].r > 0.0 ? numbers : halves;
#endif
    return numbers;
}

vec4 ab_digits(vec4 numbers, vec4 base)
{
    vec4 shifted = floor(numbers * ab_transfer[2]);
    return shifted - base * floor(shifted / base);
}

// A 6-bit digit goes in the middle of four sRGB codes, so that a rough encoder cannot change it.
vec4 ab_srgb_digits(vec4 digits)
{
    vec3 encoded = (digits.rgb * 4.0 + 1.5) / 255.0;
    vec3 bright = pow((encoded + 0.055) / 1.055, vec3(2.4));
    vec3 is_dark = vec3(lessThan(encoded, vec3(0.04045)));
    return vec4(bright + is_dark * (encoded / 12.92 - bright), digits.a / 255.0);
}
