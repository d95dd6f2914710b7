#version 300 es
// targets: rgba
#define varying in
#define texture2D texture
layout(location = 0) out highp vec4 pc_color;
#define gl_FragColor pc_color
precision highp float;
varying vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv); }
