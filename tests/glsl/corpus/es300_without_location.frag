#version 300 es
// targets: rgba
precision mediump float;
in vec2 uv;
uniform sampler2D tex;
out vec4 fragColor;

void main() { fragColor = texture(tex, uv); }
