// Scalars, because & on vectors can miscompile on Mali.
uvec4 ab_and(uvec4 s, uvec4 d)
{
    return uvec4(s.r & d.r, s.g & d.g, s.b & d.b, s.a & d.a);
}
