// Each way in which GL names a uniform.
struct Sprite { vec2 offset; float sizes[2]; mat2 turn; };
layout(std140, row_major) uniform Frame { mat4x3 view; vec4 margins[3]; bool flips; };
layout(std140) uniform Batch { int first; Sprite sprites[4]; } batch;
uniform Sprite loose[2];
uniform vec2 shifts[4];
uniform uvec2 steps;
in vec2 position;
vec2 place(Sprite sprite) { return sprite.turn * position * sprite.sizes[1] + sprite.offset; }
void main()
{
    vec2 at = place(batch.sprites[(batch.first + gl_InstanceID) & 3]) + place(loose[1]);
    at += shifts[gl_VertexID & 3] + shifts[2] + margins[2].yz + vec2(steps);
    gl_Position = vec4(view * vec4(flips ? at.yx : at, 0, 1), 1);
}
