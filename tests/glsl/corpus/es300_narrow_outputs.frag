#version 300 es
// targets: rgb ba g
precision highp float;
in vec2 uv;
uniform sampler2D tex;
layout(location = 0) out vec3 albedo;
layout(location = 1) out vec2 motion;
layout(location = 2) out float depth;

void main()
{
    vec4 texel = texture(tex, uv);
    albedo = texel.rgb;
    motion = texel.ba;
    depth = texel.g;
}
