#version 400
// targets: rgba
// state: Blend One Zero BlendOp HSLHue
in vec2 uv;
uniform sampler2D tex;
const float dot = 1.0;
out vec4 max;

void main() { max = texture(tex, uv) * dot; }
