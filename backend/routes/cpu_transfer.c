#include "backend/routes/cpu_transfer.h"

#include <string.h>

static bool reads_source(ab_factor factor)
{
    const ab_operand operand = ab_factor_rows[factor].operand;
    return operand == AB_OPERAND_SOURCE || operand == AB_OPERAND_SATURATE ||
           operand == AB_OPERAND_SECOND_SOURCE;
}

/* Rounding the source to a byte is off by half a step for each place where the formula has it, so
 * two are allowed. In a mix by alpha, the two factors' errors cancel down to one. */
static bool tolerates_byte_source(ab_op op, ab_factor src, ab_factor dst)
{
    return !ab_op_is_advanced(op) && (!reads_source(src) || !reads_source(dst) ||
                                      (op == AB_OP_ADD && src == AB_FACTOR_SRC_ALPHA &&
                                       dst == AB_FACTOR_ONE_MINUS_SRC_ALPHA));
}

static ab_source_precision source_precision(const ab_gl *gl, const ab_target_blend *target,
                                            const ab_surface *surface)
{
    if (surface->storage == AB_STORAGE_UNORM) {
        if (!target->blend || (ab_op_is_logic(target->op) && ab_op_is_logic(target->op_alpha))) {
            return AB_SOURCE_STEPS;
        }
        if (ab_surface_is_bytes(surface) && !ab_target_is_straight(target) &&
            tolerates_byte_source(target->op, target->src, target->dst) &&
            tolerates_byte_source(target->op_alpha, target->src_alpha, target->dst_alpha)) {
            return AB_SOURCE_BYTES;
        }
    }
    return gl->fragment_floats ? AB_SOURCE_EXACT : AB_SOURCE_BYTES;
}

bool ab_choose_transfer(const ab_gl *gl, const ab_target_blend *target, const ab_surface *surface,
                        ab_transfer *transfer)
{
    const uint32_t depth = ab_surface_depth(surface);
    const bool unorm = surface->storage == AB_STORAGE_UNORM;
    *transfer = (ab_transfer){.source = source_precision(gl, target, surface)};
    if (ab_surface_is_integer(surface)) {
        transfer->read = transfer->write = AB_TRANSFER_INTEGERS;
        return true;
    }
    if (surface->storage == AB_STORAGE_FLOAT || depth > 8) {
        /* ES reads 16-bit fixed point only as bytes, or as a type of the driver's choice. */
        const bool packed = gl->es && unorm;
        transfer->read = packed ? AB_TRANSFER_PACKED : AB_TRANSFER_FLOATS;
        transfer->write = AB_TRANSFER_FLOATS;
        return gl->has[AB_HAS_FLOAT_TARGET] && (!packed || depth == 10);
    }
    transfer->read = transfer->write = AB_TRANSFER_BYTES;
    transfer->direct = ab_surface_is_bytes(surface);
    transfer->byte_source = transfer->direct && unorm && transfer->source != AB_SOURCE_EXACT;
    return true;
}

ab_surface ab_transfer_surface(ab_transfer_format format, ab_storage target)
{
    switch (format) {
    case AB_TRANSFER_PACKED:
        return (ab_surface){{10, 10, 10, 2}, AB_STORAGE_UNORM};
    case AB_TRANSFER_FLOATS:
        return (ab_surface){{32, 32, 32, 32}, AB_STORAGE_FLOAT};
    case AB_TRANSFER_INTEGERS:
        return (ab_surface){{32, 32, 32, 32}, target == AB_STORAGE_INT ? target : AB_STORAGE_UINT};
    default:
        return (ab_surface){{8, 8, 8, 8}, target == AB_STORAGE_SRGB ? target : AB_STORAGE_UNORM};
    }
}

size_t ab_transfer_size(ab_transfer_format format)
{
    return format == AB_TRANSFER_FLOATS || format == AB_TRANSFER_INTEGERS ? 16 : 4;
}

static void store_float(void *pixels, size_t index, float value)
{
    memcpy((uint8_t *)pixels + index * sizeof value, &value, sizeof value);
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

void ab_widen_pixels(void *pixels, size_t count, ab_transfer_format format,
                     const ab_surface *surface)
{
    for (size_t i = count; i-- > 0;) {
        uint8_t bytes[4];
        uint32_t word = 0;
        memcpy(bytes, (uint8_t *)pixels + i * 4, sizeof bytes);
        memcpy(&word, bytes, sizeof word);
        for (size_t channel = 0; channel < 4; channel++) {
            const float value =
                format == AB_TRANSFER_PACKED
                    ? (float)(word >> (10 * channel) & 1023U) / (channel < 3 ? 1023.0F : 3.0F)
                    : (float)bytes[channel] / 255.0F;
            store_float(pixels, i * 4 + channel, nearest_step(value, steps_of(surface, channel)));
        }
    }
}

void ab_narrow_pixels(void *pixels, size_t count, ab_transfer_format format,
                      const ab_surface *surface)
{
    for (size_t i = 0; i < count * 4; i++) {
        float value = 0.0F;
        memcpy(&value, (uint8_t *)pixels + i * sizeof value, sizeof value);
        value = surface->bits[i % 4] > 0 ? nearest_step(value, steps_of(surface, i % 4)) : 1.0F;
        if (format == AB_TRANSFER_BYTES) {
            ((uint8_t *)pixels)[i] = (uint8_t)(value * 255.0F + 0.5F);
        } else {
            store_float(pixels, i, value);
        }
    }
}
