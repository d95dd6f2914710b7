#version 100
#extension GL_EXT_draw_buffers : require
// targets: rgba - abgr
// needs: GL_EXT_draw_buffers
precision mediump float;
varying vec2 uv;
uniform sampler2D tex;

void main()
{
    gl_FragData[0] = texture2D(tex, uv);
#ifdef NORMALS
    gl_FragData[1] = vec4(1.0);
#endif
    gl_FragData[2] = gl_FragData[0].abgr;
}
