#version 330
// targets: rgba
#define FRAGMENT_ONLY(code) code
#define VERTEX_ONLY(code)
#define FUNCTION(name, parameter) void name(parameter)
VERTEX_ONLY(out vec2 uv;)
FRAGMENT_ONLY(in vec2 uv; layout(location = 0) out vec4 color;)
uniform sampler2D tex;

FUNCTION(shade, out vec4 result) { result = texture(tex, uv); }

void main() { shade(color); }
