#version 330
// targets: - rgba
in vec2 uv;
uniform sampler2D tex;
#if __VERSION__ < 330
layout(location = 0)
#else
layout(location = 1)
#endif
out
#ifdef GL_ES
mediump
#endif
vec4 color;

void main() { color = texture(tex, uv); }
