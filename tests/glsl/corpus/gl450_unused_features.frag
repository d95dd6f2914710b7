#version 450
// targets: rgba
in vec2 uv;
uniform sampler2D tex;
layout(location = 0) out vec4 color;
#ifdef PICKING
layout(r32ui) uniform uimage2D picks;
#define RECORD() imageStore(picks, ivec2(gl_FragCoord.xy), uvec4(gl_PrimitiveID))
#else
#define RECORD()
#endif

void main()
{
    RECORD();
    color = texture(tex, uv);
}
