#version 120
// targets: rgba rgba
#ifdef DEFERRED
#define TARGET gl_FragData[1]
#else
#define TARGET gl_FragColor
#endif
varying vec2 uv;
uniform sampler2D tex;

void main() { TARGET = texture2D(tex, uv); }
