#version 110
// targets: rgba
// state: Blend One Zero BlendOp SoftLight
varying vec2 uv;
uniform sampler2D tex;
uniform float min, clamp;

float sqrt(float x) { return 0.0; }
vec3 sqrt(vec3 x) { return vec3(0.0); }
vec4 max(vec4 a, vec4 b) { return a; }

void main() { gl_FragColor = max(texture2D(tex, uv), vec4(1.0)) + sqrt(4.0) + min + clamp; }
