#version 330
// targets: rgba
#line 500 2
#extension all : warn
in vec2 uv;
uniform sampler2D tex;
out vec4 color;

void main() { color = texture(tex, uv) * float(__LINE__ == 505); }
