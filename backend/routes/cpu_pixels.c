#include "backend/routes/cpu_pixels.h"

#include <string.h>

static bool reads_source(ab_factor factor)
{
    const ab_operand operand = ab_factor_rows[factor].operand;
    return operand == AB_OPERAND_SOURCE || operand == AB_OPERAND_SATURATE ||
           operand == AB_OPERAND_SECOND_SOURCE;
}

/* Rounding the source to a byte is off by half a step for each place where the formula has it, so
 * two are allowed. In a mix by alpha, the two factors' errors cancel down to one. */
static bool bears_byte_source(ab_op op, ab_factor src, ab_factor dst)
{
    return !ab_op_is_advanced(op) && (!reads_source(src) || !reads_source(dst) ||
                                      (op == AB_OP_ADD && src == AB_FACTOR_SRC_ALPHA &&
                                       dst == AB_FACTOR_ONE_MINUS_SRC_ALPHA));
}

bool ab_choose_wires(const ab_gl *gl, const ab_target_state *target, const ab_surface *surface,
                     ab_wires *wires)
{
    const bool floats = gl->has[AB_HAS_FLOAT_TARGET];
    const uint32_t depth = ab_surface_depth(surface);
    if (ab_surface_is_integer(surface)) {
        *wires = (ab_wires){AB_WIRE_WORDS, AB_WIRE_WORDS, AB_WIRE_WORDS, false};
        return true;
    }
    if (surface->storage == AB_STORAGE_FLOAT || depth > 8) {
        const bool packed = gl->es && surface->storage == AB_STORAGE_UNORM;
        *wires = (ab_wires){AB_WIRE_FLOATS, packed ? AB_WIRE_PACKED : AB_WIRE_FLOATS,
                            AB_WIRE_FLOATS, false};
        return floats && (!packed || depth == 10);
    }

    *wires = (ab_wires){floats ? AB_WIRE_FLOATS : AB_WIRE_TWO_BYTES, AB_WIRE_BYTES, AB_WIRE_BYTES,
                        ab_surface_is_bytes(surface)};
    if (wires->direct && surface->storage == AB_STORAGE_UNORM &&
        bears_byte_source(target->op, target->src, target->dst) &&
        bears_byte_source(target->op_alpha, target->src_alpha, target->dst_alpha)) {
        wires->source = AB_WIRE_BYTES;
    }
    return true;
}

ab_surface ab_wire_surface(ab_wire wire, ab_storage target)
{
    switch (wire) {
    case AB_WIRE_PACKED:
        return (ab_surface){{10, 10, 10, 2}, AB_STORAGE_UNORM};
    case AB_WIRE_FLOATS:
        return (ab_surface){{32, 32, 32, 32}, AB_STORAGE_FLOAT};
    case AB_WIRE_WORDS:
        return (ab_surface){{32, 32, 32, 32}, target == AB_STORAGE_INT ? target : AB_STORAGE_UINT};
    default:
        return (ab_surface){{8, 8, 8, 8}, target == AB_STORAGE_SRGB ? target : AB_STORAGE_UNORM};
    }
}

size_t ab_wire_size(ab_wire wire)
{
    return wire == AB_WIRE_FLOATS || wire == AB_WIRE_WORDS ? 16 : 4;
}

static void store_float(void *pixels, size_t index, float value)
{
    memcpy((uint8_t *)pixels + index * sizeof value, &value, sizeof value);
}

/* The bytes are paired first, so that going backwards, no float lands on one still to be read. */
void ab_join_bytes(void *pixels, size_t count)
{
    uint8_t *bytes = pixels;
    const size_t channels = count * 4;
    const uint8_t *high = memmove(bytes + channels * 2, bytes, channels * 2);
    for (size_t i = 0; i < channels; i++) {
        bytes[i * 2] = high[i];
        bytes[i * 2 + 1] = high[channels + i];
    }
    for (size_t i = channels; i-- > 0;) {
        store_float(pixels, i, (float)(bytes[i * 2] * 255 + bytes[i * 2 + 1]) / (255.0F * 255.0F));
    }
}

/* A channel that the surface lacks keeps one bit: it is 0, or 1 for alpha. */
static float steps_of(const ab_surface *surface, size_t channel)
{
    return (float)((1U << (surface->bits[channel] > 0 ? surface->bits[channel] : 1)) - 1);
}

static float nearest_step(float value, float steps)
{
    return (float)(int32_t)(value * steps + 0.5F) / steps;
}

void ab_widen_pixels(void *pixels, size_t count, ab_wire wire, const ab_surface *surface)
{
    for (size_t i = count; i-- > 0;) {
        uint8_t bytes[4];
        uint32_t word = 0;
        memcpy(bytes, (uint8_t *)pixels + i * 4, sizeof bytes);
        memcpy(&word, bytes, sizeof word);
        for (size_t channel = 0; channel < 4; channel++) {
            const float value = wire == AB_WIRE_PACKED ? (float)(word >> (10 * channel) & 1023U) /
                                                             (channel < 3 ? 1023.0F : 3.0F)
                                                       : (float)bytes[channel] / 255.0F;
            store_float(pixels, i * 4 + channel, nearest_step(value, steps_of(surface, channel)));
        }
    }
}

void ab_narrow_pixels(void *pixels, size_t count, ab_wire wire, const ab_surface *surface)
{
    for (size_t i = 0; i < count * 4; i++) {
        float value = 0.0F;
        memcpy(&value, (uint8_t *)pixels + i * sizeof value, sizeof value);
        value = surface->bits[i % 4] > 0 ? nearest_step(value, steps_of(surface, i % 4)) : 1.0F;
        if (wire == AB_WIRE_BYTES) {
            ((uint8_t *)pixels)[i] = (uint8_t)(value * 255.0F + 0.5F);
        } else {
            store_float(pixels, i, value);
        }
    }
}
