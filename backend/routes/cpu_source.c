#include "backend/routes/cpu_source.h"

#include "fallback/shader/wrap_transfer.h"

#include <string.h>

enum {
    HALF_BITS = 16 /* a float's bits come as two numbers, since GLSL 1.10 has only floats */
};

static bool has_channel(uint32_t channels, uint32_t index)
{
    return (channels & (uint32_t)AB_CHANNEL_R >> index) != 0;
}

static uint32_t needed_components(const ab_target_blend *target, const ab_surface *surface)
{
    const uint32_t written = ab_surface_channels(surface) & ~target->keep;
    if (ab_op_is_advanced(target->op)) {
        return (written & AB_CHANNEL_RGB) != 0 ? AB_CHANNEL_RGBA : AB_CHANNEL_A;
    }
    const bool may_read_alpha = ab_target_is_straight(target) ||
                                ab_target_reads(target, AB_OPERAND_SOURCE) ||
                                ab_target_reads(target, AB_OPERAND_SATURATE) ||
                                ab_target_reads(target, AB_OPERAND_SECOND_SOURCE);
    return written | (may_read_alpha ? AB_CHANNEL_A : 0);
}

ab_source_reader ab_source_reader_make(const ab_target_blend *target, uint32_t masked,
                                       const ab_surface *surface, const ab_transfer *transfer)
{
    ab_source_reader reader = {.surface = surface,
                               .transfer = transfer,
                               .carriers = ab_surface_channels(surface) & ~masked,
                               .components = needed_components(target, surface),
                               .cuts_integers = target->blend};

    /* A luminance and alpha target cannot be told from one with alpha alone, which drops red. */
    if (surface->bits[1] == 0 && (reader.carriers & AB_CHANNEL_A) != 0) {
        reader.carriers = AB_CHANNEL_A;
    }
    for (uint32_t i = 0; i < 4; i++) {
        const bool own_steps = transfer->source == AB_SOURCE_STEPS && surface->bits[i] > 0;
        reader.bits[i] = transfer->source == AB_SOURCE_EXACT ? 32
                         : own_steps                         ? surface->bits[i]
                                                             : 8;
    }
    return reader;
}

static bool next_integer_pass(ab_source_reader *reader, ab_source_pass *pass)
{
    pass->in_place = true;
    for (uint32_t i = 0; i < 4; i++) {
        const uint32_t bits = reader->surface->bits[i];
        pass->uniform[0][i] = reader->cuts_integers && bits > 0 ? (float)(32 - bits) : 0.0F;
    }
    return reader->passes++ == 0;
}

/* Gives a channel the next digit, and returns false if none is left. */
static bool take_digit(ab_source_reader *reader, uint32_t channel, ab_source_pass *pass)
{
    while (reader->component < 4 && (!has_channel(reader->components, reader->component) ||
                                     reader->shift >= reader->bits[reader->component])) {
        reader->component++;
        reader->shift = 0;
    }
    if (reader->component == 4) {
        return false;
    }
    const uint32_t bits = reader->bits[reader->component];
    const uint32_t shift = reader->shift;
    pass->digits[channel] = (ab_digit){true, (uint8_t)reader->component, (uint8_t)shift};
    pass->uniform[0][channel] = (float)reader->component;
    pass->uniform[1][channel] = bits < 32           ? (float)((1U << bits) - 1)
                                : shift < HALF_BITS ? 0.0F
                                                    : -1.0F;
    pass->uniform[2][channel] = 1.0F / (float)(1U << shift % HALF_BITS);

    const uint32_t width = ab_transfer_digit_bits(reader->surface, channel);
    const bool ends_half = width < 32 && shift < HALF_BITS && shift + width > HALF_BITS;
    reader->shift = ends_half ? HALF_BITS : shift + width;
    return true;
}

bool ab_source_next_pass(ab_source_reader *reader, ab_source_pass *pass)
{
    *pass = (ab_source_pass){.in_place = reader->passes == 0};
    if (ab_surface_is_integer(reader->surface)) {
        return next_integer_pass(reader, pass);
    }
    pass->in_place &= reader->transfer->byte_source || ab_surface_depth(reader->surface) == 32;

    /* The wrapper tells steps from floats by red's number, even where red carries nothing. */
    pass->uniform[1][0] = reader->transfer->source == AB_SOURCE_EXACT ? 0.0F : 1.0F;
    bool any = false;
    for (uint32_t channel = 0; channel < 4; channel++) {
        if (has_channel(reader->carriers, channel) && take_digit(reader, channel, pass)) {
            pass->in_place &= pass->digits[channel].component == channel;
            any = true;
        }
    }
    reader->passes++;
    return any;
}

/* One channel of a pixel as it was read, as the digit that the wrapper wrote. */
static inline uint32_t read_digit(const ab_source_reader *reader, const uint8_t *pixel,
                                  uint32_t channel, uint32_t largest)
{
    uint32_t word = 0;
    float value = 0.0F;
    switch (reader->transfer->read) {
    case AB_TRANSFER_BYTES:
        if (reader->surface->storage == AB_STORAGE_SRGB && channel < 3) {
            return pixel[channel] / 4U;
        }
        return (pixel[channel] * largest + 127) / 255;
    case AB_TRANSFER_PACKED:
        memcpy(&word, pixel, sizeof word);
        return word >> (10 * channel) & largest;
    default:
        memcpy(&word, pixel + channel * sizeof word, sizeof word);
        memcpy(&value, &word, sizeof value);
        if (largest == UINT32_MAX) {
            return word;
        }

        /* A pixel that the draw did not touch may hold anything. */
        value *= reader->surface->storage == AB_STORAGE_UNORM ? (float)largest : 1.0F;
        return value >= 0.0F && value <= (float)largest + 0.5F ? (uint32_t)(value + 0.5F) : 0;
    }
}

void ab_source_add_pass(const ab_source_reader *reader, const ab_source_pass *pass,
                        const void *pixels, void *source, size_t count)
{
    const uint8_t *in = pixels;
    const size_t size = ab_transfer_size(reader->transfer->read);
    for (uint32_t channel = 0; channel < 4; channel++) {
        const ab_digit digit = pass->digits[channel];
        if (!digit.used) {
            continue;
        }
        const uint32_t largest =
            UINT32_MAX >> (32 - ab_transfer_digit_bits(reader->surface, channel));
        if (reader->transfer->byte_source) {
            for (size_t i = 0; i < count; i++) {
                ((uint8_t *)source)[i * 4 + digit.component] = in[i * 4 + channel];
            }
            continue;
        }
        for (size_t i = 0; i < count; i++) {
            uint32_t *word = (uint32_t *)source + i * 4 + digit.component;
            *word = (digit.shift > 0 ? *word : 0) |
                    read_digit(reader, in + i * size, channel, largest) << digit.shift;
        }
    }
}

void ab_source_finish(const ab_source_reader *reader, void *source, size_t count)
{
    if (reader->transfer->byte_source || ab_surface_is_integer(reader->surface)) {
        return;
    }
    for (uint32_t component = 0; component < 4; component++) {
        const bool needed = has_channel(reader->components, component);
        if (needed && reader->bits[component] == 32) {
            continue;
        }
        const float steps = needed ? (float)((1U << reader->bits[component]) - 1) : 1.0F;
        for (size_t i = 0; i < count; i++) {
            uint32_t *word = (uint32_t *)source + i * 4 + component;
            const float value = needed ? (float)*word / steps : 0.0F;
            memcpy(word, &value, sizeof value);
        }
    }
}
