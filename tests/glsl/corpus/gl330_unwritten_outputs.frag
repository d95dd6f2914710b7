#version 330 core
// targets: rgba - -
in vec2 uv;
uniform sampler2D tex;
layout (location = 0) out vec4 color;
layout (location = 1) out vec4 bright;
layout (location = 2) out vec4 spare;

void main()
{
    color = texture(tex, uv);
#ifdef BLOOM
    bright = color;
#endif
}
