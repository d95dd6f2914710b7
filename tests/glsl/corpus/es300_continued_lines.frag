#version 300 es
// targets: rgba
precision highp float;
in vec2 uv;
uniform sampler2D tex;
// this comment goes on \
out vec4 decoy;
o\
ut vec4 col\
or;

void ma\
in() { color = texture(tex, uv); }
