#version 100
// targets: rgba
varying mediump vec2 uv;
uniform lowp sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv); }
