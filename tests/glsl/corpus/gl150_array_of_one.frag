#version 150
// targets: bg
#define TARGETS 1
#define OUTPUT(type, name) out type name
in vec2 uv;
uniform sampler2D tex;
OUTPUT(vec2, motion[TARGETS]);

void main() { motion[0] = texture(tex, uv).bg; }
