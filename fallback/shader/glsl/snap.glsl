// A byte that came through mediump is off by up to one part in 1024, which would decide a tie in
// an equation that jumps. This puts it back.
vec4 ab_snap_to_bytes(vec4 color)
{
    vec4 nearest = AB_FLOOR(color * 255.0 + 0.5) / 255.0;
    vec4 is_near = vec4(lessThanEqual(abs(color - nearest), nearest / 1024.0));
    return color + is_near * (nearest - color);
}
