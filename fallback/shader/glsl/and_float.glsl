// AND of whole numbers of ab_digits base-4 digits, with no integer instruction. Every step is exact.
// The AND of two such digits is the smaller, except that 1 AND 2 is 0.
vec4 ab_and_digits(vec4 s, vec4 d)
{
    return min(s, d) - vec4(equal(s * d, vec4(2.0)));
}

vec4 ab_and(vec4 s, vec4 d)
{
    vec4 result = vec4(0.0);
    float weight = 1.0;
    for (int digit = 1; digit < ab_digits; digit++) {
        vec4 s_rest = floor(s * 0.25);
        vec4 d_rest = floor(d * 0.25);
        result += weight * ab_and_digits(s - 4.0 * s_rest, d - 4.0 * d_rest);
        s = s_rest;
        d = d_rest;
        weight *= 4.0;
    }
    return result + weight * ab_and_digits(s, d);
}
