#version 100
// targets: rgba
precision mediump float;
varying vec2 uv;
uniform sampler2D tex;

void main()
{
    gl_FragData[0].rgb = texture2D(tex, uv).rgb;
    gl_FragData [ 0 ].a = texture2D(tex, uv).a;
}
