#version 300 es
// targets: rgba
// saved with: bom crlf no-final-newline
precision highp float;
in vec2 uv;
uniform sampler2D tex;
#define DECLARE(name) \
    layout(location = 0) \
    out vec4 name
DECLARE(color);

void main() { color = texture(tex, uv); }
#define LAST_LINE
