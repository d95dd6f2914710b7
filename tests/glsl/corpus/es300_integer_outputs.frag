#version 300 es
// targets: u:rgba i:abgr u:g
// state: Blend One Zero BlendOp LogicalXor
precision highp float;
in vec2 uv;
uniform sampler2D tex;
#define SIGNED ivec4
layout(location = 0) out uvec4 bits;
layout(location = 1) out SIGNED numbers;
layout(location = 2) out mediump uint id;

void main()
{
    bits = uvec4(texture(tex, uv) * 255.0 + 0.5);
    numbers = ivec4(bits.abgr) - 128;
    id = bits.g;
}
