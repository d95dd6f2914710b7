#version 100
// targets: argb
precision lowp float;
precision lowp int;
varying mediump vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv).argb; }
