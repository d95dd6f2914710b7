#version 130
// targets: rgba rgba
in vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture(tex, uv); }
