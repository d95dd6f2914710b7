#version 330
// targets: rgba bg
#define TARGETS(EACH) EACH(0, vec4, color) EACH(1, vec2, motion)
#define DECLARE(n, type, name) layout(location = n) out type name;
#define CLEAR(n, type, name) name = type(0.0);
in vec2 uv;
uniform sampler2D tex;
TARGETS(DECLARE)

void main()
{
    TARGETS(CLEAR)
    color += texture(tex, uv);
    motion += color.bg;
}
