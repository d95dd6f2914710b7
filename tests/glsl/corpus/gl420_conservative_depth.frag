#version 420
// targets: rgba
// depth: fails in the left half
#define OUT out
in vec2 uv;
layout(binding = 0) uniform sampler2D tex;
layout(depth_any) OUT float gl_FragDepth;
OUT layout(location = 0) vec4 color;

void main()
{
    gl_FragDepth = uv.x < 0.5 ? 0.9 : 0.1;
    color = texture(tex, uv);
}
