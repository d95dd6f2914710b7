#version 150 core
// targets: rgba
#if 0
Left out for now (see main, and gl_FragColor {
#endif
in vec2 uv;
uniform sampler2D tex;
out vec4 color;

#ifdef HALF
void shade(float scale,
#else
void shade(
#endif
           out vec4 result) { result = texture(tex, uv); }

void main() { shade(color); }
