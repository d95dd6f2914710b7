// targets: rgba
#if defined(VERTEX)
#if __VERSION__ >= 130
#define VARYING out
#else
#define VARYING varying
#endif
attribute vec4 position;
VARYING vec2 uv;
void main() { uv = position.xy; gl_Position = position; }
#else
#if __VERSION__ >= 130
#define VARYING in
#define SAMPLE texture
out vec4 result;
#else
#define VARYING varying
#define SAMPLE texture2D
#define result gl_FragColor
#endif
#ifdef GL_ES
precision mediump float;
#endif
VARYING vec2 uv;
uniform sampler2D tex;
void main() { result = SAMPLE(tex, uv); }
#endif
