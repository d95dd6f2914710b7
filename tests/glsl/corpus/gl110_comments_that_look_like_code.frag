// #version 330
/* #version 450
out vec4 decoy; */
#version 110 /* void main() {
} */
// targets: rgba -
varying vec2 uv; // gl_FragColor = vec4(1.0); /*
uniform sampler2D tex;
/*/ gl_FragData[1] = vec4(1.0); // */
void/**/main/* ( */() { gl_FragData/**/[0] = texture2D(tex, uv); } /* } **/
