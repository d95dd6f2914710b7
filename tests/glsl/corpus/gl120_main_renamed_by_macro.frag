#version 120
// targets: bgra
varying vec2 uv;
uniform sampler2D tex;
#define main effect
void main() { gl_FragColor = texture2D(tex, uv); }
#undef main

void main()
{
    effect();
    gl_FragColor.rb = gl_FragColor.br;
}
