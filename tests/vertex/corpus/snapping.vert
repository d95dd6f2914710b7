// Steps, which are refused only for the vertices that lie on one.
in vec2 position;
uniform float scale;
void main()
{
    vec2 at = floor(position * scale + 0.5) + ceil(position.yx) - trunc(position / 8.0);
    at += mod(position, 16.0) * step(1.5, position.x) + fract(position) * sign(position.y);
    gl_Position = vec4(at, round(position.x * 0.3), 1);
    gl_PointSize = 2.0 + abs(scale) * 3.0;
}
