// Without transform feedback, a vertex shader hands out a value by drawing it as one pixel.
// Vertex n goes to pixel n * ab_readback.x + ab_readback.y of a target whose size is
// ab_readback.zw; the height is negative where clip control flips y.
uniform vec4 ab_readback;

void ab_draw_bytes(vec4 bytes)
{
    float pixel = ab_count * ab_readback.x + ab_readback.y;
    float row = floor((pixel + 0.5) / ab_readback.z);
    vec2 centre = vec2(pixel - row * ab_readback.z, row) + 0.5;
    vec2 position = centre / abs(ab_readback.zw) * 2.0 - 1.0;
    gl_Position = vec4(position.x, ab_readback.w < 0.0 ? -position.y : position.y, 0.0, 1.0);
    gl_PointSize = 1.0;
    ab_color = bytes / 255.0;
}

// Two 16-bit numbers as four bytes, lowest first.
void ab_draw_halves(vec2 halves)
{
    vec2 high = floor(halves * (1.0 / 256.0));
    ab_draw_bytes(vec4(halves - 256.0 * high, high).xzyw);
}
