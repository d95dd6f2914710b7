#version 430
// targets: rgba bgra abgr gbra
in vec2 uv;
uniform sampler2D tex;
layout(location = 0) out vec4 grid[2][2];

void main()
{
    vec4 texel = texture(tex, uv);
    grid[0] = vec4[](texel, texel.bgra);
    grid[1][0] = texel.abgr;
    grid[1][1] = texel.gbra;
}
