#version 460 core
// targets: rgba gbar
in vec2 uv;
uniform sampler2D tex;
layout(location = 0) out vec4 colors[2];;

void main()
{
    vec4 color = texture(tex, uv);
    for (int i = 0; i < colors.length(); i++, color = color.gbar)
        colors[i] = color;
}
