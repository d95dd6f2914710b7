// Only the colour is of low precision.
precision mediump float;
attribute highp vec2 position;
attribute lowp vec4 tint;
attribute highp float bone;
uniform highp mat3 bones[3];
varying vec4 color;
void main()
{
    color = tint;
    highp vec3 at = bones[int(clamp(bone, 0.0, 2.0))] * vec3(position, 1.0);
    gl_Position = vec4(at.xy, 0.0, at.z);
}
