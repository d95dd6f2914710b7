#version 330
// targets: rgba
// second source: abgr
// state: Blend Src1Color OneMinusSrc1Alpha
in vec2 uv;
uniform sampler2D tex;
layout(location = 0, index = 0) out vec4 color;
layout(location = 0, index = 1) out vec4 coverage;

void main()
{
    color = texture(tex, uv);
    coverage = color.abgr;
}
