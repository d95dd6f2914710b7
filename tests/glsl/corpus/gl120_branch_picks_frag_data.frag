#version 120
// targets: - bgra
#define DEFERRED 1
#define NORMALS 1
varying vec2 uv;
uniform sampler2D tex;

void main()
{
#if DEFERRED
    gl_FragData[NORMALS] = texture2D(tex, uv).bgra;
#else
    gl_FragColor = texture2D(tex, uv);
#endif
}
