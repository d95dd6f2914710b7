#version 100
#extension all : disable
// targets: rgba
precision mediump float;
varying vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv); }
