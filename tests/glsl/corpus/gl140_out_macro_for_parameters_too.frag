#version 140
// targets: rgba
#define OUT out
#define RESULT(type) OUT type
in vec2 uv;
uniform sampler2D tex;
RESULT(vec4) color;

void split(vec4 whole, OUT vec3 rgb, RESULT(float) alpha)
{
    rgb = whole.rgb;
    alpha = whole.a;
}

void main() { split(texture(tex, uv), color.rgb, color.a); }
