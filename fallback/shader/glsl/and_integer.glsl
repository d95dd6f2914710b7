// Scalars, because & on vectors can miscompile on Mali.
uvec4 ab_and_words(uvec4 s, uvec4 d)
{
    return uvec4(s.r & d.r, s.g & d.g, s.b & d.b, s.a & d.a);
}

vec4 ab_and(vec4 s, vec4 d)
{
    return vec4(ivec4(ab_and_words(uvec4(ivec4(s)), uvec4(ivec4(d)))));
}
