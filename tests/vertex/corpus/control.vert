// Calls, early exits and loops, beside code that cannot be computed and that only a varying needs.
in vec4 position;
in int kind;
uniform int count;
uniform sampler2D heights;
out vec4 color;
float bend(float x);
void split(vec4 whole, out vec2 low, inout vec2 high) { low = whole.xy; high += whole.zw; }
void main()
{
    vec2 low, high = vec2(1);
    split(position, low, high);
    color = texture(heights, low) * sin(high.x);
    for (int i = 0; i < (count & 7); i++) color *= pow(0.5, float(i));
    for (int i = 0; i < 4; i++) {
        if (i == kind) continue;
        if (i > count) break;
        low.x += bend(high.y) * float(i);
    }
    switch (kind) {
    case 0: low = low.yx;
    case 1: high *= 2.0; break;
    default: gl_Position = position; return;
    case 2: low[kind & 1] = 5.0;
    }
    gl_Position = vec4(low, high);
}
float bend(float x) { if (x < 0.0) return -x; return x * 0.25; }
