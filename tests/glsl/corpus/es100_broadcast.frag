#version 100
#ifdef GL_EXT_draw_buffers
#extension GL_EXT_draw_buffers : enable
#endif
// targets: rgba rgba
// needs: GL_EXT_draw_buffers
precision mediump float;
varying vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv); }
