#version 320 es
// targets: rgba
precision highp float;
in vec2 uv;
uniform sampler2D tex;
layout(blend_support_multiply) out;
layout(blend_support_screen) out ;
layout(location = 0) out vec4 color;

void main() { color = texture(tex, uv); }
