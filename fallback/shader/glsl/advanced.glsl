// The equations of AB_AREA_OPS, each named after its row. They take straight colours. This is
// GLSL 1.10 and ESSL 1.00, so that it fits every version.

// Selects rather than mixes, so that the side not taken may be NaN.
vec3 ab_if(bvec3 test, vec3 yes, vec3 no)
{
    return vec3(test.r ? yes.r : no.r, test.g ? yes.g : no.g, test.b ? yes.b : no.b);
}

// A channel that equals alpha must give exactly 1, where ColorBurn jumps; division may not.
vec3 ab_straight(vec4 color)
{
    return color.a == 0.0 ? vec3(0.0)
                          : ab_if(equal(color.rgb, color.aaa), vec3(1.0), color.rgb / color.a);
}

// The same for an equation with no jump at 1, and colours from 0 to 1. Where alpha is 0 the result
// has no weight, and need only be finite.
vec3 ab_nearly_straight(vec4 color)
{
    return color.rgb / (color.a == 0.0 ? 1.0 : color.a);
}

vec3 ab_Multiply(vec3 s, vec3 d) { return s * d; }
vec3 ab_Screen(vec3 s, vec3 d) { return s + d - s * d; }
vec3 ab_Darken(vec3 s, vec3 d) { return min(s, d); }
vec3 ab_Lighten(vec3 s, vec3 d) { return max(s, d); }
vec3 ab_Difference(vec3 s, vec3 d) { return abs(d - s); }
vec3 ab_Exclusion(vec3 s, vec3 d) { return s + d - 2.0 * s * d; }

vec3 ab_HardLight(vec3 s, vec3 d)
{
    return ab_if(lessThanEqual(s, vec3(0.5)), 2.0 * s * d, 1.0 - 2.0 * (1.0 - s) * (1.0 - d));
}

vec3 ab_Overlay(vec3 s, vec3 d) { return ab_HardLight(d, s); }

vec3 ab_ColorDodge(vec3 s, vec3 d)
{
    vec3 dodged = ab_if(lessThan(s, vec3(1.0)), min(d / (1.0 - s), 1.0), vec3(1.0));
    return ab_if(lessThanEqual(d, vec3(0.0)), vec3(0.0), dodged);
}

vec3 ab_ColorBurn(vec3 s, vec3 d)
{
    vec3 burnt = ab_if(lessThanEqual(s, vec3(0.0)), vec3(0.0), 1.0 - min((1.0 - d) / s, 1.0));
    return ab_if(lessThan(d, vec3(1.0)), burnt, vec3(1.0));
}

vec3 ab_SoftLight(vec3 s, vec3 d)
{
    vec3 lift = ab_if(lessThanEqual(d, vec3(0.25)), d * ((16.0 * d - 12.0) * d + 3.0), sqrt(d) - d);
    return d + (2.0 * s - 1.0) * ab_if(lessThanEqual(s, vec3(0.5)), d * (1.0 - d), lift);
}

float ab_lowest(vec3 color) { return min(min(color.r, color.g), color.b); }
float ab_highest(vec3 color) { return max(max(color.r, color.g), color.b); }

// Measured from green, so that a grey's luminosity is exactly its value.
float ab_luminosity(vec3 color)
{
    return color.g + 0.30 * (color.r - color.g) + 0.11 * (color.b - color.g);
}

// SetLum and ClipColor. A grey has no chroma to scale, which is where the spec's form gives 0/0.
vec3 ab_with_luminosity(vec3 color, float luminosity)
{
    vec3 chroma = color - ab_luminosity(color);
    float below = -ab_lowest(chroma);
    float above = ab_highest(chroma);
    float scale = 1.0;
    if (below > 0.0 && luminosity < below) {
        scale = luminosity / below;
    }
    if (above > 0.0 && luminosity + above > 1.0) {
        scale *= (1.0 - luminosity) / above;
    }
    return luminosity + chroma * scale;
}

vec3 ab_with_saturation(vec3 color, vec3 model)
{
    float range = ab_highest(color) - ab_lowest(color);
    float saturation = ab_highest(model) - ab_lowest(model);
    return range > 0.0 ? (color - ab_lowest(color)) * saturation / range : vec3(0.0);
}

vec3 ab_HSLColor(vec3 s, vec3 d) { return ab_with_luminosity(s, ab_luminosity(d)); }
vec3 ab_HSLLuminosity(vec3 s, vec3 d) { return ab_HSLColor(d, s); }
vec3 ab_HSLHue(vec3 s, vec3 d) { return ab_HSLColor(ab_with_saturation(s, d), d); }
vec3 ab_HSLSaturation(vec3 s, vec3 d) { return ab_HSLColor(ab_with_saturation(d, s), d); }

// Values this near count as equal where an equation jumps. With 32-bit floats it is above the
// rounding error, and below the least difference that premultiplied bytes can have.
#ifdef AB_HALF_FLOATS
const float ab_tie = 1.0 / 512.0;
#else
const float ab_tie = 0.0000038146973;
#endif

vec3 ab_Normal(vec3 s, vec3 d) { return s; }
vec3 ab_LinearDodge(vec3 s, vec3 d) { return min(s + d, 1.0); }
vec3 ab_LinearBurn(vec3 s, vec3 d) { return max(s + d - 1.0, 0.0); }
vec3 ab_LinearLight(vec3 s, vec3 d) { return clamp(2.0 * s + d - 1.0, 0.0, 1.0); }
vec3 ab_LinearSubtract(vec3 s, vec3 d) { return max(d - s, 0.0); }
vec3 ab_HardMix(vec3 s, vec3 d) { return vec3(lessThanEqual(vec3(1.0 - ab_tie), s + d)); }
vec3 ab_DarkerColor(vec3 s, vec3 d) { return ab_luminosity(d - s) > ab_tie ? s : d; }
vec3 ab_LighterColor(vec3 s, vec3 d) { return ab_luminosity(s - d) > ab_tie ? s : d; }
vec3 ab_Invert(vec3 s, vec3 d) { return 1.0 - d; }
vec3 ab_InvertRGB(vec3 s, vec3 d) { return s * (1.0 - d); }

vec3 ab_VividLight(vec3 s, vec3 d)
{
    vec3 burnt = ab_if(lessThanEqual(s, vec3(0.0)), vec3(0.0), 1.0 - min((0.5 - 0.5 * d) / s, 1.0));
    vec3 dodged = ab_if(lessThan(s, vec3(1.0)), min(0.5 * d / (1.0 - s), 1.0), vec3(1.0));
    return ab_if(lessThan(s, vec3(0.5)), burnt, dodged);
}

vec3 ab_PinLight(vec3 s, vec3 d)
{
    return ab_if(lessThan(d, 2.0 * s - 1.0), max(2.0 * s - 1.0, 0.0), min(2.0 * s, d));
}

vec3 ab_Divide(vec3 s, vec3 d)
{
    vec3 ratio = ab_if(equal(s, vec3(0.0)), vec3(1.0), min(d / s, 1.0));
    return ab_if(equal(d, vec3(0.0)), vec3(0.0), ratio);
}
