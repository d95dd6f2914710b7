ATTRIBUTE vec4 a_position;
ATTRIBUTE vec2 a_uv;
uniform mat4 u_transform;
VARYING vec2 v_uv;

void main()
{
    gl_Position = u_transform * a_position;
    v_uv = a_uv;
}
