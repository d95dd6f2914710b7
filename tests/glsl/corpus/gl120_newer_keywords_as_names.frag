#version 120
// targets: rgba
varying vec2 uv;
uniform sampler2D tex;
uniform float buffer, subroutine, texture;

vec4 texelFetch(vec2 at) { return texture2D(tex, at); }
float imageStore(float a, float b) { return a + b; }

void main() { gl_FragColor = texelFetch(uv) + imageStore(buffer, subroutine) + texture; }
