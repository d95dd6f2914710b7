// The arithmetic operations, each named after its row. Both arguments have their factors applied.
vec4 ab_Add(vec4 s, vec4 d) { return s + d; }
vec4 ab_Sub(vec4 s, vec4 d) { return s - d; }
vec4 ab_RevSub(vec4 s, vec4 d) { return d - s; }
vec4 ab_Min(vec4 s, vec4 d) { return min(s, d); }
vec4 ab_Max(vec4 s, vec4 d) { return max(s, d); }
