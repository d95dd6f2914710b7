#version 120
// targets: abgr
varying vec2 uv;
uniform sampler2D tex;
void main();
void mirror(inout vec4 color);
void shade();

void main()
{
    shade();
    mirror(gl_FragColor);
}

void shade() { gl_FragColor = texture2D(tex, uv); }
void mirror(inout vec4 color) { color = color.abgr; }
