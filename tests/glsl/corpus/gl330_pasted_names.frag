#version 330
// targets: rgba abgr
#define TARGET(n) layout(location = n) out vec4 target##n;
#define WRITE(n, value) target ## n = value
in vec2 uv;
uniform sampler2D tex;
TARGET(0)
TARGET(1)

void main()
{
    WRITE(0, texture(tex, uv));
    WRITE(1, texture(tex, uv).abgr);
}
