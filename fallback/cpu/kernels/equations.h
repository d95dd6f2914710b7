/* The advanced equations of KHR_blend_equation_advanced, for `reals` of any width and precision.
 *
 * Each row of AB_ADVANCED_OPS needs an equation_Name here: the specification's f(Cs, Cd), on
 * colours that are not premultiplied. The alpha that it returns is ignored. SEPARABLE makes one
 * from a formula for a single channel. Both arms of a `choose` are computed, so the one not taken
 * may divide by zero. */
#ifndef AB_CPU_KERNELS_EQUATIONS_H
#define AB_CPU_KERNELS_EQUATIONS_H

typedef struct rgba {
    reals r;
    reals g;
    reals b;
    reals a;
} rgba;

#define SEPARABLE(name)                                                                            \
    INLINE reals channel_##name(reals s, reals d);                                                 \
    INLINE rgba equation_##name(rgba s, rgba d)                                                    \
    {                                                                                              \
        return (rgba){channel_##name(s.r, d.r), channel_##name(s.g, d.g),                          \
                      channel_##name(s.b, d.b), s.a};                                              \
    }                                                                                              \
    INLINE reals channel_##name(reals s, reals d)

SEPARABLE(Multiply)
{
    return s * d;
}

SEPARABLE(Screen)
{
    return s + d - s * d;
}

SEPARABLE(HardLight)
{
    /* Above a half, 1 - 2(1 - s)(1 - d) = 2(s + d) - 1 - 2sd. */
    const reals product = (s + s) * d;
    return choose(less(splat(0.5F), s), (s + s) + (d + d) - 1 - product, product);
}

SEPARABLE(Overlay)
{
    return channel_HardLight(d, s);
}

SEPARABLE(Darken)
{
    return minimum(s, d);
}

SEPARABLE(Lighten)
{
    return maximum(s, d);
}

/* min(1, a / b) where both are positive; 0 where `a` is not; otherwise 1. */
INLINE reals capped_ratio(reals a, reals b)
{
    return choose(less(splat(0), a), a / maximum(a, b), splat(0));
}

SEPARABLE(ColorDodge)
{
    return capped_ratio(d, 1 - s);
}

SEPARABLE(ColorBurn)
{
    return 1 - capped_ratio(1 - d, s);
}

SEPARABLE(SoftLight)
{
    const reals darker = d * (1 - d);
    const reals lighter = choose(less(splat(0.25F), d), square_root(maximum(d, splat(0))) - d,
                                 d * ((16 * d - 12) * d + 3));
    return d + (s + s - 1) * choose(less(splat(0.5F), s), lighter, darker);
}

SEPARABLE(Difference)
{
    return maximum(s - d, d - s);
}

SEPARABLE(Exclusion)
{
    return s + d - (s + s) * d;
}

/* A colour as a luminosity and each channel's distance from it. The HSL equations only ever swap
 * the one and scale the others. */
typedef struct split_color {
    reals luminosity;
    reals r;
    reals g;
    reals b;
    reals lowest; /* of those three */
    reals highest;
} split_color;

/* Distances up to this count as none, because dividing by them could overflow. */
#define GREY 0x1p-60F

/* 0.30 R + 0.59 G + 0.11 B, measured from green, so that a grey's distances are exactly 0. */
INLINE split_color split(rgba color)
{
    const reals red = color.r - color.g;
    const reals blue = color.b - color.g;
    const reals green = red * (real)-0.30 + blue * (real)-0.11;
    const reals r = red + green;
    const reals b = blue + green;
    return (split_color){
        color.g - green, r, green, b, minimum(minimum(r, b), green), maximum(maximum(r, b), green)};
}

/* What SetLumSat multiplies the distances by, to give `base` the saturation of `model`. */
INLINE reals saturation_scale(split_color base, split_color model)
{
    const reals has = base.highest - base.lowest;
    return choose(less(splat(GREY), has), (model.highest - model.lowest) / has, splat(0));
}

/* SetLum and ClipColor. Each clip scales the distances, and both test the colour as it was before
 * either. A grey has no distance to scale, and stays as it is where the formula has 0 / 0. */
INLINE rgba join(split_color base, reals scale, reals luminosity)
{
    const reals below = base.lowest * -scale;
    const reals above = base.highest * scale;
    const reals room = 1 - luminosity;
    const reals lower =
        choose(less(maximum(luminosity, splat(GREY)), below), luminosity / below, splat(1));
    const reals upper = choose(less(maximum(room, splat(GREY)), above), room / above, splat(1));
    const reals total = scale * lower * upper;
    return (rgba){luminosity + base.r * total, luminosity + base.g * total,
                  luminosity + base.b * total, luminosity};
}

INLINE rgba equation_HSLHue(rgba s, rgba d)
{
    const split_color source = split(s);
    const split_color destination = split(d);
    return join(source, saturation_scale(source, destination), destination.luminosity);
}

INLINE rgba equation_HSLSaturation(rgba s, rgba d)
{
    const split_color destination = split(d);
    return join(destination, saturation_scale(destination, split(s)), destination.luminosity);
}

INLINE rgba equation_HSLColor(rgba s, rgba d)
{
    return join(split(s), splat(1), split(d).luminosity);
}

INLINE rgba equation_HSLLuminosity(rgba s, rgba d)
{
    return equation_HSLColor(d, s);
}

/* A colour with no alpha counts as black. */
INLINE rgba unpremultiply(rgba color)
{
    const condition empty = equal(color.a, splat(0));
    return (rgba){choose(empty, splat(0), color.r / color.a),
                  choose(empty, splat(0), color.g / color.a),
                  choose(empty, splat(0), color.b / color.a), color.a};
}

/* The premultiplied result: `mixed` where both cover the pixel, and each one's own colour where
 * only it does. `opaque` is the value of full coverage, in the alphas and in the result. */
INLINE rgba compose(rgba mixed, rgba s, rgba d, real opaque)
{
    const reals both = s.a * d.a * (1 / opaque);
    const reals only_source = s.a - both;
    const reals only_destination = d.a - both;
    return (rgba){mixed.r * both + (s.r * only_source + d.r * only_destination),
                  mixed.g * both + (s.g * only_source + d.g * only_destination),
                  mixed.b * both + (s.b * only_source + d.b * only_destination),
                  s.a + only_destination};
}

INLINE rgba mix(ab_op op, rgba s, rgba d)
{
    switch (op) {
#define ROW(suffix, name, ...)                                                                     \
    case AB_OP_##suffix:                                                                           \
        return equation_##name(s, d);
        AB_ADVANCED_OPS(ROW)
#undef ROW
    default:
        return s;
    }
}

/* The whole blend, from premultiplied colours to a premultiplied colour. */
INLINE rgba advanced(ab_op op, rgba source, rgba destination)
{
    const rgba s = unpremultiply(source);
    const rgba d = unpremultiply(destination);
    return compose(mix(op, s, d), s, d, 1);
}

#endif
