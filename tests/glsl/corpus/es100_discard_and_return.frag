#version 100
// targets: rgba
// discards: the left half
precision mediump float;
varying vec2 uv;
uniform sampler2D tex;

void clip(float distance) { if (distance < 0.0) discard; }

void main(void)
{
    gl_FragColor = texture2D(tex, uv);
    clip(uv.x - 0.5);
    if (uv.y < 2.0)
        return;
    gl_FragColor = vec4(0.0);
}
