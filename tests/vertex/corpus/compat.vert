#version 120
// The fixed-function inputs.
uniform vec2 offset = vec2(1, 2);
void main()
{
    gl_FrontColor = gl_Color * dot(gl_NormalMatrix * gl_Normal, gl_LightSource[0].position.xyz);
    gl_TexCoord[0] = gl_TextureMatrix[0] * gl_MultiTexCoord0;
    gl_Position = ftransform() + gl_ModelViewProjectionMatrix * vec4(offset, 0, 0);
    gl_Position.z = (gl_ProjectionMatrix * (gl_ModelViewMatrix * gl_Vertex)).x;
}
