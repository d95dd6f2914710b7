#version 410
// targets: rgba
// vertex: this file, with VERTEX defined
#ifdef VERTEX
#define VARYING out
#else
#define VARYING in
#endif
layout(location = 2) VARYING vec2 uv;
flat layout(location = 1) VARYING float corner;

#ifdef VERTEX
in vec4 position;
void main()
{
    uv = position.xy * 0.5 + 0.5;
    corner = position.x;
    gl_Position = position;
}
#else
uniform sampler2D tex;
layout(location = 0) out vec4 color;
void main() { color = texture(tex, uv) * abs(corner); }
#endif
