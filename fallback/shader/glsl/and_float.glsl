// AND of whole numbers of ab_bits bits, with no integer instruction. Every step is exact.
vec4 ab_and(vec4 s, vec4 d)
{
    vec4 result = vec4(0.0);
    float weight = 1.0;
    for (int bit = 0; bit < ab_bits; bit++) {
        vec4 s_rest = floor(s * 0.5);
        vec4 d_rest = floor(d * 0.5);
        result += weight * (s - 2.0 * s_rest) * (d - 2.0 * d_rest);
        s = s_rest;
        d = d_rest;
        weight *= 2.0;
    }
    return result;
}
