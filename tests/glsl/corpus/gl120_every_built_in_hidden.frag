#version 120
// targets: rgba rgba rgba rgba
// state: Blend One One BlendOp 0 HSLColor BlendOp 1 SoftLight BlendOp 2 LogicalXor BlendOp 3 Max
varying vec2 uv;
uniform sampler2D tex;
float abs, ceil, clamp, dot, equal, exp2, floor, fract, greaterThan, greaterThanEqual, lessThan,
    lessThanEqual, log2, max, min, mix, mod, pow, sign, sqrt, step;

void main() { gl_FragColor = texture2D(tex, uv); }
