#include "fallback/shader/wrap_transfer.h"

#include <glsl_float_bits.h>
#include <glsl_round.h>
#include <glsl_transfer.h>

/* A small float has five bits of exponent, and holds whole numbers of all its other bits. */
uint32_t ab_transfer_digit_bits(const ab_surface *surface, uint32_t channel)
{
    const uint32_t bits = surface->bits[channel];
    if (surface->storage == AB_STORAGE_FLOAT) {
        return bits == 0 || bits == 32 ? bits : bits == 16 ? 8 : 6;
    }
    return surface->storage == AB_STORAGE_SRGB && channel < 3 && bits > 0 ? 6 : bits;
}

void ab_write_transfer_functions(ab_text *text, bool float_bits)
{
    ab_text_append(text, float_bits ? "#define AB_FLOAT_BITS\n" : "");
    ab_text_append(text, float_bits ? glsl_float_bits : "");
    ab_text_append(text, glsl_round);
    ab_text_append(text, glsl_transfer);
}

/* 2 to the power of each channel's bits, less `less`. A missing channel counts as one bit. */
static void write_bases(ab_text *text, const ab_surface *surface, uint32_t less)
{
    for (uint32_t channel = 0; channel < 4; channel++) {
        const uint32_t bits = ab_transfer_digit_bits(surface, channel);
        ab_text_format(text, "%s%u.0%s", channel == 0 ? "vec4(" : ", ",
                       (unsigned)((UINT64_C(1) << (bits > 0 ? bits : 1)) - less),
                       channel == 3 ? ")" : "");
    }
}

void ab_write_transfer_value(ab_text *text, const ab_surface *surface)
{
    if (ab_surface_depth(surface) == 32) {
        ab_text_append(text, "ab_carried");
        return;
    }
    ab_text_append(text, surface->storage == AB_STORAGE_SRGB ? "ab_srgb_digits(" : "(");
    ab_text_append(text, "ab_digits(ab_number, ");
    write_bases(text, surface, 0);
    ab_text_append(text, "))");
    if (surface->storage == AB_STORAGE_UNORM) {
        ab_text_append(text, " / ");
        write_bases(text, surface, 1);
    }
}
