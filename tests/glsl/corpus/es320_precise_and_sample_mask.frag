#version 320 es
// targets: rgba
precision highp float;
in vec2 uv;
uniform sampler2D tex;
precise out vec4 color;

void main()
{
    gl_SampleMask[0] = -1;
    color = fma(texture(tex, uv), vec4(1.0), vec4(0.0));
}
