#version 140
// targets: rgba
#define ENTRY main
#define BEGIN(name) void name() {
#define END }
in vec2 uv;
uniform sampler2D tex;
struct Light { float main; };
uniform Light light;
out vec4 color;

BEGIN(ENTRY)
    color = texture(tex, uv) + light.main;
END
