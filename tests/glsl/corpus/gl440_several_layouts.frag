#version 440
// targets: - - rgba
const int FIRST = 1;
in vec2 uv;
uniform sampler2D tex;
layout(component = 0) highp layout(location = (FIRST + 1)) precise out vec4 color;

void main() { color = texture(tex, uv); }
