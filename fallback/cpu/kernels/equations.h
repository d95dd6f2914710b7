/* The advanced equations, for `reals` of any width and precision. Each row of AB_ADVANCED_OPS needs
 * an equation_Name here.
 *
 * For a row of AB_AREA_OPS it is f(Cs, Cd) of KHR_ and NV_blend_equation_advanced, on straight
 * colours, and the alpha that it returns is ignored. SEPARABLE makes one from a formula for a
 * single channel. Both arms of a `choose` are computed, so the one not taken may divide by zero. */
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

/* The image editors' modes */

SEPARABLE(Normal)
{
    (void)d;
    return s;
}

SEPARABLE(LinearDodge)
{
    return minimum(s + d, splat(1));
}

SEPARABLE(LinearBurn)
{
    return maximum(s + d - 1, splat(0));
}

SEPARABLE(LinearLight)
{
    return minimum(maximum(s + s + d - 1, splat(0)), splat(1));
}

/* Burning is dodging with both colours and the result turned over, so one division serves. */
SEPARABLE(VividLight)
{
    const condition dark = less(s, splat(0.5F));
    const reals room = 2 * choose(dark, s, 1 - s);
    const reals ratio =
        choose(less(splat(0), room), minimum(choose(dark, 1 - d, d) / room, splat(1)), splat(1));
    return choose(dark, 1 - ratio, ratio);
}

SEPARABLE(PinLight)
{
    const reals low = s + s - 1;
    return choose(less(d, low), maximum(low, splat(0)), minimum(s + s, d));
}

/* Values this near count as equal where an equation jumps. It is above the rounding error of a
 * float, and below the least difference that premultiplied bytes can have. */
#define TIE 0x1p-18F

SEPARABLE(HardMix)
{
    return choose(less(s + d, splat(1 - TIE)), splat(0), splat(1));
}

SEPARABLE(LinearSubtract)
{
    return maximum(d - s, splat(0));
}

SEPARABLE(Divide)
{
    const reals ratio = choose(equal(s, splat(0)), splat(1), minimum(d / s, splat(1)));
    return choose(equal(d, splat(0)), splat(0), ratio);
}

INLINE rgba choose_color(condition test, rgba yes, rgba no)
{
    return (rgba){choose(test, yes.r, no.r), choose(test, yes.g, no.g), choose(test, yes.b, no.b),
                  yes.a};
}

INLINE condition is_darker(rgba color, rgba other)
{
    const rgba gap = {other.r - color.r, other.g - color.g, other.b - color.b, other.a};
    return less(splat(TIE), split(gap).luminosity);
}

INLINE rgba equation_DarkerColor(rgba s, rgba d)
{
    return choose_color(is_darker(s, d), s, d);
}

INLINE rgba equation_LighterColor(rgba s, rgba d)
{
    return choose_color(is_darker(d, s), s, d);
}

SEPARABLE(Invert)
{
    (void)s;
    return 1 - d;
}

SEPARABLE(InvertRGB)
{
    return s * (1 - d);
}

/* The rows of AB_WHOLE_OPS: table X.4 of NV_blend_equation_advanced, from premultiplied colours to
 * a premultiplied colour. */

INLINE rgba at_most(rgba color, reals most)
{
    return (rgba){minimum(color.r, most), minimum(color.g, most), minimum(color.b, most),
                  minimum(color.a, most)};
}

INLINE rgba not_negative(rgba color)
{
    const reals zero = splat(0);
    return (rgba){maximum(color.r, zero), maximum(color.g, zero), maximum(color.b, zero),
                  maximum(color.a, zero)};
}

INLINE rgba equation_Plus(rgba s, rgba d)
{
    return (rgba){s.r + d.r, s.g + d.g, s.b + d.b, s.a + d.a};
}

INLINE rgba equation_PlusClamped(rgba s, rgba d)
{
    return at_most(equation_Plus(s, d), splat(1));
}

INLINE rgba equation_PlusClampedAlpha(rgba s, rgba d)
{
    return at_most(equation_Plus(s, d), minimum(s.a + d.a, splat(1)));
}

/* A - ((As - Cs) + (Ad - Cd)) is the sum of the colours, less what the clamp took from alpha. */
INLINE rgba equation_PlusDarker(rgba s, rgba d)
{
    const rgba sum = equation_Plus(s, d);
    const reals alpha = minimum(sum.a, splat(1));
    const reals excess = sum.a - alpha;
    const rgba color = not_negative((rgba){sum.r - excess, sum.g - excess, sum.b - excess, alpha});
    return (rgba){color.r, color.g, color.b, alpha};
}

INLINE rgba equation_Minus(rgba s, rgba d)
{
    return (rgba){d.r - s.r, d.g - s.g, d.b - s.b, d.a - s.a};
}

INLINE rgba equation_MinusClamped(rgba s, rgba d)
{
    return not_negative(equation_Minus(s, d));
}

INLINE rgba equation_Contrast(rgba s, rgba d)
{
    const reals grey = d.a * 0.5F;
    return (rgba){grey + (d.r - grey) * (s.r + s.r - s.a), grey + (d.g - grey) * (s.g + s.g - s.a),
                  grey + (d.b - grey) * (s.b + s.b - s.a), d.a};
}

INLINE rgba equation_InvertOVG(rgba s, rgba d)
{
    const reals slope = 1 - (s.a + s.a);
    return (rgba){s.a + slope * d.r, s.a + slope * d.g, s.a + slope * d.b, s.a + (1 - s.a) * d.a};
}

INLINE rgba equation_Red(rgba s, rgba d)
{
    return (rgba){s.r, d.g, d.b, d.a};
}

INLINE rgba equation_Green(rgba s, rgba d)
{
    return (rgba){d.r, s.g, d.b, d.a};
}

INLINE rgba equation_Blue(rgba s, rgba d)
{
    return (rgba){d.r, d.g, s.b, d.a};
}

INLINE rgba equation(ab_op op, rgba s, rgba d)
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

#endif
