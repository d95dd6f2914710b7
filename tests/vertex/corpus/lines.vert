// Roots and quotients.
in vec2 start, end;
in float side;
uniform vec2 viewport;
void main()
{
    vec2 along = start == end ? vec2(1, 0) : normalize(end - start);
    vec2 at = mix(start, end, smoothstep(-1.0, 2.0, side)) + vec2(-along.y, along.x) * side;
    gl_Position = vec4(2.0 * at / (abs(viewport) + 1.0) - 1.0, length(start), inversesqrt(4.5));
}
