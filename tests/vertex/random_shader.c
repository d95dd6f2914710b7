/* A grammar, in which $ and a letter stand for a choice from that letter's rule. */
#include "random_shader.h"

#include "random.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static const char outline[] =
    "in vec4 a; in vec2 b; in float c; in ivec2 n;\n"
    "uniform mat4 m, p; uniform vec4 u, list[4]; uniform vec2 t; uniform float k;\n"
    "uniform int j; uniform uint bits; uniform bool flag;\n"
    "struct Pair { vec2 first; float second; };\n"
    "layout(std140) uniform Block { Pair pairs[2]; mat3 turn; } block;\n"
    "out float unused;\n"
    "float x = 1.0; vec2 y = vec2(2.0); vec4 v = vec4(0.5); int i = 1; float r[3];\n"
    "float early(float q) { if (q > k) return q * c; x += 1.0; return -q; }\n"
    "void swap(inout vec2 q, out float old) { old = q.x; q = q.yx; }\n"
    "void main() {\n"
    "r[0] = c; r[1] = k; r[2] = b.x; v = $v; y = $2;\n"
    "$s\n$s\n$s\n"
    "gl_Position = $P;\n"
    "}\n";

typedef struct rule {
    char letter;
    const char *leaves;   /* choices, each closed by | */
    const char *branches; /* likewise; they lead deeper */
} rule;

static const rule rules[] = {
    {'P',
     "v|p * v|p * m * v|p * (m * vec4(y, 0.0, 1.0))|vec4(y, x, 1.0)|p * vec4(y + v.xy, r[1], 1.0)|"
     "vec4(v.xy * x + y, float(i), r[0] + r[2])|",
     ""},
    {'f',
     "a.x|a.y|b.x|b.y|c|k|u.x|t.y|x|y.x|v.w|r[1]|0.5|2.0|0.1|3.0|1.0|0.0|-1.0|1e3|"
     "block.pairs[1].second|",
     "($f + $f)|($f * early($f))|($f - $f)|($f * $f)|($f + $f * $f)|($f - $f + $f)|($f / $f)|($f / "
     "4.0)|(- "
     "$f)|abs($f)|"
     "min($f, $f)|max($f, $f)|clamp($f, -2.0, 7.5)|mix($f, $f, $f)|floor($f)|ceil($f)|trunc($f)|"
     "round($f)|fract($f)|mod($f, 2.0)|mod($f, $f)|step($f, $f)|sign($f)|smoothstep(0.0, 3.0, $f)|"
     "sqrt(abs($f))|inversesqrt(abs($f) + 1.0)|radians($f)|dot($2, $2)|dot($v, $v)|length($2)|"
     "distance($2, $2)|($b ? $f : $f)|float($i)|float($b)|$v.z|$v[$i & 3]|r[($i & 1) + 1]|"},
    {'2', "b|a.xy|t|y|v.yx|u.zw|block.pairs[0].first|",
     "($2 + $2)|($2 - $2)|($2 * $2)|($2 * $f + $2)|($2 + $2 - t)|(($2 + $2) * 0.3)|($2 / $2)|"
     "vec2($f, $f)|floor($2 + 0.5)|normalize($2)|mix($2, $2, $f)|mix($2, $2, lessThan($2, $2))|"
     "reflect($2, $2)|(mat2($v) * $2)|(block.turn * vec3($2, 1.0)).xy|vec2(ivec2($2))|"
     "cross($v.xyz, $v.zxy).xy|block.pairs[$i & 1].first|Pair($2, $f).first|"},
    {'v', "a|u|v|list[2]|vec4(b, 0.0, 1.0)|",
     "($m * $v)|($v * $m)|($v + $v)|($v - $v)|($v * $f)|vec4($2, 0.0, 1.0)|vec4($2, $2)|$v.wzyx|"
     "list[$i & 3]|$m[$i & 3]|max($v, $f)|($b ? $v : $v)|"},
    {'m', "m|p|",
     "($m * $m)|transpose($m)|($m + $m)|mat4($f)|mat4(block.turn)|matrixCompMult($m, $m)|"},
    {'i', "n.x|n.y|j|i|gl_VertexID|gl_InstanceID|1|2|7|",
     "($i + $i)|($i + i++)|($i - $i)|($i * $i)|($i / 3)|($i % 4)|($i >> 1)|($i << 2)|($i & $i)|($i "
     "^ "
     "$i)|(~$i)|"
     "abs($i)|min($i, $i)|clamp($i, 0, 5)|sign($i)|int($f)|int($b)|int((uint($i) + bits) >> 1u)|"},
    {'b', "flag|(c > k)|(n.x == 1)|(j < 2)|true|false|",
     "($f < $f)|($f >= $f)|($f == $f)|($2 != $2)|($i <= $i)|($i != $i)|($b && $b)|!(!$b && !$b)|"
     "($b ^^ $b)|(!$b)|any(greaterThan($2, $2))|all(equal($2, $2))|bool($i)|(uint($i) > bits)|"},
    {'s',
     "x = $f;|y = $2;|v = $v;|y += $2;|v.zx -= $2;|x *= $f;|i = $i;|i++;|v[$i & 3] = $f;|"
     "r[j & 1] = $f;|swap(y, x);|swap(v.wy, r[(j & 1) + 1]);|y.y = early($f);|unused = sin($f);|"
     "v = $m * v;|if ($b && ++i > 2) x -= 1.0;|",
     "if ($b) { $s }|if ($b) { $s } else { $s }|{ float x = y.x * k; $s y.x += x; }|"
     "for (int e = 0; e < 3; e++) { $s y.x += float(e); }|"
     "for (int e = 0; e < 3; ++e) { if ($b) break; $s if ($b) continue; $s }|"
     "for (int e = 0; e < (j & 3); e++) { unused += $f; }|"
     "{ int e = 2; do { $s } while (--e > 0); }|"
     "switch ($i & 3) { case 0: $s break; case 1: $s default: $s break; case 3: $s break; }|"
     "if ($b) { gl_Position = $v; return; }|"},
};

static char text[1 << 16];
static size_t length;

static void expand(const char *from, const char *end, int depth, uint64_t *seed);

static void choose(char letter, int depth, uint64_t *seed)
{
    const rule *found = rules;
    while (found->letter != letter) {
        found++;
    }
    const bool deeper = found->branches[0] != '\0' && (int)pick(seed, 4) >= depth;
    const char *choice = deeper ? found->branches : found->leaves;
    uint32_t count = 0;
    for (const char *at = choice; *at != '\0'; at++) {
        count += *at == '|';
    }
    for (uint32_t skipped = pick(seed, count); skipped > 0; skipped--) {
        choice = strchr(choice, '|') + 1;
    }
    expand(choice, strchr(choice, '|'), depth + deeper, seed);
}

static void expand(const char *from, const char *end, int depth, uint64_t *seed)
{
    for (; from < end; from++) {
        if (*from == '$') {
            choose(*++from, depth, seed);
        } else if (length + 1 < sizeof text) {
            text[length++] = *from;
        } else {
            abort();
        }
    }
}

const char *random_shader(uint64_t seed)
{
    length = 0;
    expand(outline, outline + sizeof outline - 1, 1, &seed);
    text[length] = '\0';
    return text;
}
