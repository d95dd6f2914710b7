#version 100
// targets: rgba
precision mediump float;
invariant gl_FragColor;
varying vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv); }
