#version 300 es
// targets: rgba
precision highp float;
in vec2 uv;
uniform sampler2D tex;
uniform float ab_distance;
out vec4 ab_output0;

void main()
{
    vec4 ab_source = texture(tex, uv);
    ab_output0 = ab_source + ab_distance;
}
