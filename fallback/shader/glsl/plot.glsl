// Without transform feedback, a vertex shader hands out a value by drawing it as one pixel.
// Vertex n goes to pixel n * ab_plot.x + ab_plot.y of a target whose size is ab_plot.zw; the
// height is negative where clip control flips y.
uniform vec4 ab_plot;

void ab_draw_bytes(vec4 bytes)
{
    float pixel = ab_count * ab_plot.x + ab_plot.y;
    float row = floor((pixel + 0.5) / ab_plot.z);
    vec2 centre = vec2(pixel - row * ab_plot.z, row) + 0.5;
    vec2 position = centre / abs(ab_plot.zw) * 2.0 - 1.0;
    gl_Position = vec4(position.x, ab_plot.w < 0.0 ? -position.y : position.y, 0.0, 1.0);
    gl_PointSize = 1.0;
    ab_color = bytes / 255.0;
}

// Moves a power of two from a mantissa (x) to its exponent (y), if the mantissa holds it.
vec2 ab_shift(vec2 parts, float power, float bits)
{
    return parts.x >= power ? vec2(parts.x * (1.0 / power), parts.y + bits) : parts;
}

// The bytes of an IEEE float, lowest first. Scaling by powers of two is exact; log2 is not.
vec4 ab_float_bytes(float value)
{
    float size = abs(value);
    if (!(size > 1.0e-18)) {
        return vec4(0.0);
    }
    if (size > 1.0e18) {
        return vec4(0.0, 0.0, 128.0, value < 0.0 ? 255.0 : 127.0);
    }

    // From 2^-64 up; the stored exponent is biased by 127.
    vec2 parts = vec2(size * 4294967296.0 * 4294967296.0, 127.0 - 64.0);
    parts = ab_shift(parts, 4294967296.0 * 4294967296.0, 64.0);
    parts = ab_shift(ab_shift(parts, 4294967296.0, 32.0), 65536.0, 16.0);
    parts = ab_shift(ab_shift(parts, 256.0, 8.0), 16.0, 4.0);
    parts = ab_shift(ab_shift(parts, 4.0, 2.0), 2.0, 1.0);

    float fraction = (parts.x - 1.0) * 8388608.0;
    vec3 high = floor(fraction * vec3(1.0, 1.0 / 256.0, 1.0 / 65536.0));
    float half_exponent = floor(parts.y * 0.5);
    return vec4(high.xy - 256.0 * high.yz, high.z + 128.0 * (parts.y - 2.0 * half_exponent),
                half_exponent + (value < 0.0 ? 128.0 : 0.0));
}
