#version 150
// targets: rgba
layout(origin_upper_left) in vec4 gl_FragCoord;
in vec2 uv;
uniform sampler2D tex;
out vec4 color;

void main()
{
    vec2 at = gl_FragCoord.xy / vec2(textureSize(tex, 0));
    color = texture(tex, vec2(at.x, 1.0 - at.y));
}
