#version 100
// targets: gbra
precision mediump float;
varying vec2 uv;
uniform sampler2D tex;
#define result dst
#define x y
#define rgb gbr
#define a w
struct source { vec4 color; };
vec4 src, dst;
const float alpha = 1.0;

vec4 blend(source destination) { return vec4(destination.color.rgb, destination.color.a * alpha); }

void main()
{
    src = texture2D(tex, uv);
    result = blend(source(src));
    gl_FragColor = dst;
}
