#version 110
// targets: rgba rgba rgba
varying vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv); }
