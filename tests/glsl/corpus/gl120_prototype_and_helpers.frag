#version 120
// targets: abgr
varying vec2 uv;
uniform sampler2D tex;
void main();
void reverse(inout vec4 color);
void shade();

void main()
{
    shade();
    reverse(gl_FragColor);
}

void shade() { gl_FragColor = texture2D(tex, uv); }
void reverse(inout vec4 color) { color = color.abgr; }
