uniform sampler2D u_source;
VARYING vec2 v_uv;

void main()
{
    vec4 source = TEXTURE(u_source, v_uv);
    OUTPUT(0) = source;
#if TARGETS == 3
    OUTPUT(1) = source;
    OUTPUT(2) = source;
#endif
}
