#version 430
// targets: - rgba
#define SLOT(n, direction, type) layout(location = n) direction type
in vec2 uv;
SLOT(5, uniform, sampler2D) tex;
SLOT(1, out, vec4) color;

void main() { color = texture(tex, uv); }
