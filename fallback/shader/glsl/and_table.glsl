// AND of bytes, half a byte at a time: entry 16 * s + d of the table is s AND d.
uniform float ab_and_table[256];

float ab_and_bytes(float s, float d)
{
    int high = 16 * int(s * 0.0625) + int(d * 0.0625);
    int low = int(16.0 * s + d) - 16 * high;
    return 16.0 * ab_and_table[high] + ab_and_table[low];
}

vec4 ab_and(vec4 s, vec4 d)
{
    return vec4(ab_and_bytes(s.r, d.r), ab_and_bytes(s.g, d.g), ab_and_bytes(s.b, d.b),
                ab_and_bytes(s.a, d.a));
}
