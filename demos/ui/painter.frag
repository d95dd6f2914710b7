uniform sampler2D u_texture;
uniform float u_picture; // 1: a picture's colours are wanted; 0: the glyph atlas's alpha

VARYING vec2 v_uv;
VARYING vec4 v_colour;
VARYING vec4 v_shape;
VARYING float v_radius;

void main()
{
    vec4 texel = TEXTURE(u_texture, v_uv);
    vec4 colour = mix(vec4(v_colour.rgb, v_colour.a * texel.a), vec4(texel.rgb, 1.0), u_picture);
    float from_corner = length(max(abs(v_shape.xy) - v_shape.zw, 0.0));
    float coverage = clamp(max(v_radius, 0.5) + 0.5 - from_corner, 0.0, 1.0);
    OUTPUT(0) = vec4(colour.rgb, 1.0) * colour.a * coverage;
}
