// Corners that different inputs lead to.
in vec2 cell;
in mat3x2 placement;
uniform mat4 projection;
const vec2 corners[] = vec2[](vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(1, 1));
void main()
{
    vec2 corner = corners[gl_VertexID % corners.length()] + cell + float(gl_InstanceID);
    gl_Position = projection * vec4(placement * vec3(corner, 1), 0, 1);
}
