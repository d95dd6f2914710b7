// targets: bgra
#ifdef GL_OES_standard_derivatives
#extension GL_OES_standard_derivatives : enable
precision highp float;
#elif defined(GL_ES)
precision mediump float;
#else
#extension GL_ARB_texture_rectangle : enable
#endif
varying vec2 uv;
uniform sampler2D tex;

void main() { gl_FragColor = texture2D(tex, uv).bgra; }
