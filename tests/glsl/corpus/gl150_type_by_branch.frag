#version 150
// targets: bgr
in vec2 uv;
uniform sampler2D tex;
#ifdef TRANSPARENT
out vec4 color;
#else
out vec3 color;
#endif

void main() { color.rgb = texture(tex, uv).bgr; }
