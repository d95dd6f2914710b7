#version 130
#extension GL_ARB_explicit_attrib_location : enable
// targets: - rgba
#ifdef GL_ARB_explicit_attrib_location
#define LOCATION(n) layout(location = n)
#else
#define LOCATION(n)
#endif
in vec2 uv;
uniform sampler2D tex;
LOCATION(1) out vec4 color;

void main() { color = texture(tex, uv); }
