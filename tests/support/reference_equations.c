#include "reference_equations.h"

#include <math.h>

enum {
    ALPHA = 3
};

/* f(s, d), on colours that are not premultiplied */

static double hard_light(double s, double d)
{
    return s <= 0.5 ? 2 * s * d : 1 - 2 * (1 - s) * (1 - d);
}

static double soft_light(double s, double d)
{
    if (s <= 0.5) {
        return d - (1 - 2 * s) * d * (1 - d);
    }
    return d + (2 * s - 1) * (d <= 0.25 ? d * ((16 * d - 12) * d + 3) : sqrt(d) - d);
}

static double vivid_light(double s, double d)
{
    if (s <= 0 || s >= 1) {
        return s <= 0 ? 0 : 1;
    }
    return s < 0.5 ? 1 - fmin(1, (1 - d) / (2 * s)) : fmin(1, d / (2 * (1 - s)));
}

static double pin_light(double s, double d)
{
    if (2 * s - 1 > d) {
        return s < 0.5 ? 0 : 2 * s - 1;
    }
    return s < 0.5 * d ? 2 * s : d;
}

static double editors_mode(ab_op op, double s, double d)
{
    switch (op) {
    case AB_OP_LINEAR_DODGE:
        return s + d <= 1 ? s + d : 1;
    case AB_OP_LINEAR_BURN:
        return s + d > 1 ? s + d - 1 : 0;
    case AB_OP_LINEAR_LIGHT:
        return 2 * s + d > 2 ? 1 : 2 * s + d > 1 ? 2 * s + d - 1 : 0;
    case AB_OP_VIVID_LIGHT:
        return vivid_light(s, d);
    case AB_OP_PIN_LIGHT:
        return pin_light(s, d);
    case AB_OP_HARD_MIX:
        return s + d < 1 - REFERENCE_TIE ? 0 : 1;
    case AB_OP_LINEAR_SUBTRACT:
        return fmax(0, d - s);
    case AB_OP_DIVIDE:
        return d == 0 ? 0 : s == 0 ? 1 : fmin(1, d / s);
    case AB_OP_INVERT:
        return 1 - d;
    case AB_OP_INVERT_RGB:
        return s * (1 - d);
    default:
        return s;
    }
}

static double separable(ab_op op, double s, double d)
{
    switch (op) {
    case AB_OP_MULTIPLY:
        return s * d;
    case AB_OP_SCREEN:
        return s + d - s * d;
    case AB_OP_OVERLAY:
        return hard_light(d, s);
    case AB_OP_DARKEN:
        return fmin(s, d);
    case AB_OP_LIGHTEN:
        return fmax(s, d);
    case AB_OP_COLOR_DODGE:
        return d <= 0 ? 0 : s < 1 ? fmin(1, d / (1 - s)) : 1;
    case AB_OP_COLOR_BURN:
        return d >= 1 ? 1 : s > 0 ? 1 - fmin(1, (1 - d) / s) : 0;
    case AB_OP_HARD_LIGHT:
        return hard_light(s, d);
    case AB_OP_SOFT_LIGHT:
        return soft_light(s, d);
    case AB_OP_DIFFERENCE:
        return fabs(d - s);
    case AB_OP_EXCLUSION:
        return s + d - 2 * s * d;
    default:
        return editors_mode(op, s, d);
    }
}

static double lowest(const double color[3])
{
    return fmin(color[0], fmin(color[1], color[2]));
}

static double highest(const double color[3])
{
    return fmax(color[0], fmax(color[1], color[2]));
}

static double luminosity(const double color[3])
{
    return 0.30 * color[0] + 0.59 * color[1] + 0.11 * color[2];
}

/* A grey has no chroma to scale, and the formula would divide 0 by 0: it stays as it is. */
static void clip_color(double color[3])
{
    const double lum = luminosity(color);
    const double low = lowest(color);
    const double high = highest(color);
    for (int i = 0; i < 3 && low < high; i++) {
        if (low < 0 && low < lum) {
            color[i] = lum + (color[i] - lum) * lum / (lum - low);
        }
        if (high > 1 && high > lum) {
            color[i] = lum + (color[i] - lum) * (1 - lum) / (high - lum);
        }
    }
}

/* The hue of one colour, the saturation of a second and the luminosity of a third. */
static void combine(const double hue[3], const double saturation[3], const double lum[3],
                    double color[3])
{
    const double has = highest(hue) - lowest(hue);
    const double wants = highest(saturation) - lowest(saturation);
    for (int i = 0; i < 3; i++) {
        color[i] = has > 0 ? (hue[i] - lowest(hue)) * wants / has : 0;
    }
    const double shift = luminosity(lum) - luminosity(color);
    for (int i = 0; i < 3; i++) {
        color[i] += shift;
    }
    clip_color(color);
}

static void mix(ab_op op, const double s[3], const double d[3], double mixed[3])
{
    if (op >= AB_OP_HSL_HUE && op <= AB_OP_HSL_LUMINOSITY) {
        combine(op == AB_OP_HSL_HUE || op == AB_OP_HSL_COLOR ? s : d,
                op == AB_OP_HSL_SATURATION || op == AB_OP_HSL_COLOR ? s : d,
                op == AB_OP_HSL_LUMINOSITY ? s : d, mixed);
        return;
    }
    const double lighter_by = luminosity(s) - luminosity(d);
    for (int i = 0; i < 3; i++) {
        mixed[i] = op == AB_OP_DARKER_COLOR    ? (lighter_by < -REFERENCE_TIE ? s[i] : d[i])
                   : op == AB_OP_LIGHTER_COLOR ? (lighter_by > REFERENCE_TIE ? s[i] : d[i])
                                               : separable(op, s[i], d[i]);
    }
}

static void divide(const double color[4], double straight[3])
{
    for (int i = 0; i < 3; i++) {
        straight[i] = color[ALPHA] == 0 ? 0 : color[i] / color[ALPHA];
    }
}

/* Areas */

static bool is_one_of(ab_compose compose, ab_compose a, ab_compose b)
{
    return compose == a || compose == b;
}

static void compose_areas(ab_op op, ab_compose compose, ab_overlap_mode overlap,
                          const double source[4], const double destination[4], double result[4])
{
    const double as = source[ALPHA];
    const double ad = destination[ALPHA];
    const double both = overlap == AB_OVERLAP_CONJOINT   ? fmin(as, ad)
                        : overlap == AB_OVERLAP_DISJOINT ? fmax(fmax(as, ad) - 1 + fmin(as, ad), 0)
                                                         : as * ad;
    const bool over =
        is_one_of(compose, AB_COMPOSE_SRC_OVER, AB_COMPOSE_DST_OVER) || compose == AB_COMPOSE_XOR;
    const bool shows_source = over || is_one_of(compose, AB_COMPOSE_SRC, AB_COMPOSE_SRC_OUT) ||
                              compose == AB_COMPOSE_DST_ATOP;
    const bool shows_destination = over || is_one_of(compose, AB_COMPOSE_DST, AB_COMPOSE_DST_OUT) ||
                                   compose == AB_COMPOSE_SRC_ATOP;
    const bool mixes = is_one_of(compose, AB_COMPOSE_SRC_OVER, AB_COMPOSE_SRC) ||
                       is_one_of(compose, AB_COMPOSE_SRC_ATOP, AB_COMPOSE_SRC_IN);
    const bool keeps = is_one_of(compose, AB_COMPOSE_DST_OVER, AB_COMPOSE_DST) ||
                       is_one_of(compose, AB_COMPOSE_DST_ATOP, AB_COMPOSE_DST_IN);
    double s[4] = {[ALPHA] = 1};
    double d[4] = {[ALPHA] = 1};
    double mixed[4] = {[ALPHA] = 1};
    divide(source, s);
    divide(destination, d);
    mix(op, s, d, mixed);
    for (int i = 0; i < 4; i++) {
        result[i] = (mixes ? both * mixed[i] : 0) + (keeps ? both * d[i] : 0) +
                    (shows_source ? (as - both) * s[i] : 0) +
                    (shows_destination ? (ad - both) * d[i] : 0);
    }
}

/* Porter and Duff's own table, which Normal follows also for a colour whose alpha is 0. */
static double porter_duff(ab_compose compose, double s, double as, double d, double ad)
{
    const double factors[][2] = {[AB_COMPOSE_CLEAR] = {0, 0},
                                 [AB_COMPOSE_SRC] = {1, 0},
                                 [AB_COMPOSE_DST] = {0, 1},
                                 [AB_COMPOSE_SRC_OVER] = {1, 1 - as},
                                 [AB_COMPOSE_DST_OVER] = {1 - ad, 1},
                                 [AB_COMPOSE_SRC_IN] = {ad, 0},
                                 [AB_COMPOSE_DST_IN] = {0, as},
                                 [AB_COMPOSE_SRC_OUT] = {1 - ad, 0},
                                 [AB_COMPOSE_DST_OUT] = {0, 1 - as},
                                 [AB_COMPOSE_SRC_ATOP] = {ad, 1 - as},
                                 [AB_COMPOSE_DST_ATOP] = {1 - ad, as},
                                 [AB_COMPOSE_XOR] = {1 - ad, 1 - as}};
    return s * factors[compose][0] + d * factors[compose][1];
}

/* Table X.4 of NV_blend_equation_advanced */
static double whole(ab_op op, int channel, double s, double as, double d, double ad)
{
    const bool alpha = channel == ALPHA;
    switch (op) {
    case AB_OP_PLUS:
        return s + d;
    case AB_OP_PLUS_CLAMPED:
        return fmin(1, s + d);
    case AB_OP_PLUS_CLAMPED_ALPHA:
        return fmin(fmin(1, as + ad), s + d);
    case AB_OP_PLUS_DARKER:
        return alpha ? fmin(1, as + ad) : fmax(0, fmin(1, as + ad) - ((as - s) + (ad - d)));
    case AB_OP_MINUS:
        return d - s;
    case AB_OP_MINUS_CLAMPED:
        return fmax(0, d - s);
    case AB_OP_CONTRAST:
        return alpha ? ad : ad / 2 + 2 * (d - ad / 2) * (s - as / 2);
    case AB_OP_INVERT_OVG:
        return alpha ? as + ad - as * ad : as * (1 - d) + (1 - as) * d;
    default:
        return channel == (int)(op - AB_OP_RED) ? s : d;
    }
}

void reference_equation(const ab_state *state, ab_op op, const double source[4],
                        const double destination[4], double result[4])
{
    const bool by_factors = op == AB_OP_NORMAL && state->overlap == AB_OVERLAP_UNCORRELATED;
    if (op < AB_OP_PLUS && !by_factors) {
        compose_areas(op, op >= AB_OP_INVERT ? AB_COMPOSE_SRC_ATOP : state->compose, state->overlap,
                      source, destination, result);
        return;
    }
    const double as = source[ALPHA];
    const double ad = destination[ALPHA];
    for (int i = 0; i < 4; i++) {
        result[i] = by_factors ? porter_duff(state->compose, source[i], as, destination[i], ad)
                               : whole(op, i, source[i], as, destination[i], ad);
    }
}

static bool is_nearly(double gap, double size)
{
    return fabs(gap) > REFERENCE_TIE && fabs(gap) < ldexp(fmax(size, 1), -17);
}

bool reference_equation_may_jump(ab_op op, const double source[4], const double destination[4])
{
    double s[3];
    double d[3];
    divide(source, s);
    divide(destination, d);
    if (op == AB_OP_DARKER_COLOR || op == AB_OP_LIGHTER_COLOR) {
        return is_nearly(luminosity(s) - luminosity(d), fmax(highest(s), highest(d)));
    }
    bool near = false;
    for (int i = 0; i < 3 && op == AB_OP_HARD_MIX; i++) {
        near |= is_nearly(s[i] + d[i] - 1, 1);
    }
    return near;
}
