ATTRIBUTE vec4 a_place; // clip-space position, then texture coordinates
ATTRIBUTE vec4 a_colour;
ATTRIBUTE vec4 a_shape; // pixels from the box's centre, then from there to its corners' centres
ATTRIBUTE float a_radius;

VARYING vec2 v_uv;
VARYING vec4 v_colour;
VARYING vec4 v_shape;
VARYING float v_radius;

void main()
{
    gl_Position = vec4(a_place.xy, 0.0, 1.0);
    v_uv = a_place.zw;
    v_colour = a_colour;
    v_shape = a_shape;
    v_radius = a_radius;
}
