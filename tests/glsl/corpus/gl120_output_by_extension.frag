#version 120
#extension GL_ARB_explicit_attrib_location : require
// needs: GL_ARB_explicit_attrib_location
// targets: bgra rgba
varying vec2 uv;
uniform sampler2D tex;
layout(location = 1) out vec4 plain;
layout(location = 0) out vec4 swapped;

void main()
{
    plain = texture2D(tex, uv);
    swapped = plain.bgra;
}
