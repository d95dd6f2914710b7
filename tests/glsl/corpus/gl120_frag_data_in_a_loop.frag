#version 120
// targets: rgba gbar barg
varying vec2 uv;
uniform sampler2D tex;

void main()
{
    vec4 color = texture2D(tex, uv);
    for (int i = 0; i < 3; i++) {
        gl_FragData[i] = color;
        color = color.gbar;
    }
}
