#version 310 es
// targets: rgba abgr
precision highp float;
in vec2 uv;
uniform sampler2D tex;
layout(location = 0) out vec4[2] colors;

void fill(out vec4[2] both) { both = vec4[2](texture(tex, uv), texture(tex, uv).abgr); }

void main() { fill(colors); }
