#version 100
// targets: rgba
// state: Blend One Zero BlendOp LogicalXor
precision mediump float;
varying vec2 uv;
uniform sampler2D tex;
uniform float floor;

float max(vec3 v) { return v.x > v.y ? v.x : v.y; }
int mod(int a, int b) { return a - a / b * b; }

void main() { gl_FragColor = texture2D(tex, uv) * max(vec3(1.0, floor, 0.0)) + float(mod(4, 2)); }
