#version 130
// targets: abgr rgba
// binds: second first
in vec2 uv;
uniform sampler2D tex;
out vec4 first, second;

void main()
{
    first = texture(tex, uv);
    second = first.abgr;
}
