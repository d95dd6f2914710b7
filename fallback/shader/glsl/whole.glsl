// The equations of AB_WHOLE_OPS, each named after its row. They take premultiplied colours.
vec4 ab_Plus(vec4 s, vec4 d) { return s + d; }
vec4 ab_PlusClamped(vec4 s, vec4 d) { return min(s + d, 1.0); }
vec4 ab_PlusClampedAlpha(vec4 s, vec4 d) { return min(s + d, min(s.a + d.a, 1.0)); }
vec4 ab_Minus(vec4 s, vec4 d) { return d - s; }
vec4 ab_MinusClamped(vec4 s, vec4 d) { return max(d - s, 0.0); }
vec4 ab_Red(vec4 s, vec4 d) { return vec4(s.r, d.gba); }
vec4 ab_Green(vec4 s, vec4 d) { return vec4(d.r, s.g, d.ba); }
vec4 ab_Blue(vec4 s, vec4 d) { return vec4(d.rg, s.b, d.a); }

vec4 ab_PlusDarker(vec4 s, vec4 d)
{
    float alpha = min(s.a + d.a, 1.0);
    return vec4(max(s.rgb + d.rgb - (s.a + d.a - alpha), 0.0), alpha);
}

vec4 ab_Contrast(vec4 s, vec4 d)
{
    return vec4(0.5 * d.a + (d.rgb - 0.5 * d.a) * (2.0 * s.rgb - s.a), d.a);
}

vec4 ab_InvertOVG(vec4 s, vec4 d)
{
    return vec4(s.a + (1.0 - 2.0 * s.a) * d.rgb, s.a + (1.0 - s.a) * d.a);
}
