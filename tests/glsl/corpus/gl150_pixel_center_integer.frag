#version 150
// targets: rgba
layout(pixel_center_integer) in vec4 gl_FragCoord;
in vec2 uv;
uniform sampler2D tex;
out vec4 color;

void main() { color = texture(tex, (gl_FragCoord.xy + 0.5) / vec2(textureSize(tex, 0))); }
