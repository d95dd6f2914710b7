#version 300 es
// targets: bgra rgba
in mediump vec2 uv;
uniform sampler2D tex;
layout(location = 1) out lowp vec4 src;
layout(location = 0) out mediump vec4 blend;

void main()
{
    src = texture(tex, uv);
    blend = src.bgra;
}
