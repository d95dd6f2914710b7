#version 120
// targets: - rgba -
const int GLOW = 1;
varying vec2 uv;
uniform sampler2D tex;

void main() { gl_FragData[GLOW] = texture2D(tex, uv); }
