#version 300 es
// targets: rgba
// depth: fails in the left half
precision highp float;
in vec2 uv;
uniform sampler2D tex;
out vec4 color;

void main()
{
    gl_FragDepth = uv.x < 0.5 ? 0.9 : 0.1;
    color = texture(tex, uv);
}
