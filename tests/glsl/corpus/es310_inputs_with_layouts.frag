#version 310 es
// targets: rgba bgra
precision highp float;
#define AT(n) layout(location = n)
#define TEXTURE(n) layout(binding = n) uniform
in vec2 uv;
TEXTURE(0) sampler2D tex;
AT(3) uniform float bias;
AT(0) out vec4 first;
out AT(1) vec4 second;

void main()
{
    first = texture(tex, uv) + bias;
    second = first.bgra;
}
