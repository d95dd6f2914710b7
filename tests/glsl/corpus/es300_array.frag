#version 300 es
// targets: - rgba abgr -
precision highp float;
in vec2 uv;
uniform sampler2D tex;
layout(location = 1) out vec4 colors[3];

void main()
{
    colors[0] = texture(tex, uv);
    colors[1] = colors[0].abgr;
}
