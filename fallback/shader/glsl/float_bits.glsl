// ab_float_halves gives the low and the high 16 bits of an IEEE float.
#if __VERSION__ >= 300
vec2 ab_float_halves(float value)
{
    uint bits = floatBitsToUint(value);
    return vec2(bits & 65535u, bits >> 16u);
}
#else
// Moves a power of two from a mantissa (x) to its exponent (y), if the mantissa holds it.
vec2 ab_shift(vec2 parts, float power, float bits)
{
    return parts.x >= power ? vec2(parts.x * (1.0 / power), parts.y + bits) : parts;
}

// Scaling by powers of two is exact; log2 is not. Beyond 1e-18 and 1e18 lie zero and infinity.
vec2 ab_float_halves(float value)
{
    float size = abs(value);
    float negative = value < 0.0 ? 32768.0 : 0.0;
    if (size <= 1.0e-18) {
        return vec2(0.0);
    }

    // From 2^-64 up; the stored exponent is biased by 127.
    vec2 parts = vec2(size * 4294967296.0 * 4294967296.0, 127.0 - 64.0);
    parts = ab_shift(parts, 4294967296.0 * 4294967296.0, 64.0);
    parts = ab_shift(ab_shift(parts, 4294967296.0, 32.0), 65536.0, 16.0);
    parts = ab_shift(ab_shift(parts, 256.0, 8.0), 16.0, 4.0);
    parts = ab_shift(ab_shift(parts, 4.0, 2.0), 2.0, 1.0);

    float fraction = (parts.x - 1.0) * 8388608.0;
    float top = floor(fraction * (1.0 / 65536.0));
    vec2 finite = vec2(fraction - 65536.0 * top, negative + 128.0 * parts.y + top);
    return size <= 1.0e18 ? finite : vec2(0.0, size > 1.0e18 ? negative + 32640.0 : 32704.0);
}
#endif
