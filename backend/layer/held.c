#include "backend/layer/held.h"

#include <string.h>

/* 0, which is unknown, for an enum of the driver's own. */
static uint32_t pack_setting(ab_setting setting, ab_parts parts)
{
    uint32_t fields[4] = {setting == AB_SETTING_BLEND ? parts.part[0] : 0};
    bool known = true;
    for (int i = 0; i < 4; i++) {
        ab_factor factor = AB_FACTOR_ZERO;
        ab_op op = AB_OP_ADD;
        ab_compose compose;
        if (setting == AB_SETTING_FACTORS) {
            known &= ab_factor_of(parts.part[i], &factor);
            fields[i] = factor;
        } else if (setting == AB_SETTING_EQUATIONS && i < 2) {
            known &= ab_equation_of(parts.part[i], &op, &compose);
            fields[i] = op;
        } else if (setting == AB_SETTING_MASK && parts.part[i] == GL_FALSE) {
            fields[0] |= (uint32_t)AB_CHANNEL_R >> i;
        }
    }
    return known ? ab_cache_pack(fields[0], fields[1], fields[2], fields[3]) : 0;
}

static void take_setting(const ab_gl *gl, const ab_blend *blend, ab_setting setting,
                         ab_cache *cache)
{
    const ab_parts *each = blend->settings[setting];
    uint32_t *known = cache->settings[setting];
    const bool uniform = memcmp(each, each + 1, (AB_MAX_TARGETS - 1) * sizeof *each) == 0;
    for (uint32_t slot = 0; slot < AB_MAX_TARGETS; slot++) {
        known[slot] = slot > 0 && uniform
                          ? known[0]
                          : pack_setting(setting, ab_blend_held(gl, blend, setting, slot));
    }
}

static uint32_t pack_switch(const ab_gl *gl, const ab_blend *blend, ab_value value)
{
    return ab_cache_pack(ab_driver_has_value(gl, value) ? blend->values[value] : 0, 0, 0, 0);
}

void ab_held_lend(const ab_gl *gl, const ab_blend *blend, ab_held_blend *held, ab_cache *cache)
{
    for (int setting = 0; setting < AB_SETTING_COUNT; setting++) {
        const size_t size = sizeof blend->settings[setting];
        if (!held->filled ||
            memcmp(held->blend.settings[setting], blend->settings[setting], size) != 0) {
            memcpy(held->blend.settings[setting], blend->settings[setting], size);
            take_setting(gl, blend, (ab_setting)setting, &held->cache);
        }
    }
    held->filled = true;
    memcpy(held->blend.values, blend->values, sizeof blend->values);
    held->cache.logic = pack_switch(gl, blend, AB_VALUE_LOGIC);
    held->cache.alpha_to_coverage = pack_switch(gl, blend, AB_VALUE_ALPHA_TO_COVERAGE);
    held->cache.dither = pack_switch(gl, blend, AB_VALUE_DITHER);
    held->cache.coherent = pack_switch(gl, blend, AB_VALUE_COHERENT);
    held->cache.constant_known = true;
    memcpy(held->cache.constant, blend->constant, sizeof blend->constant);
    *cache = held->cache;
}

void ab_held_restore(ab_gl *gl, const ab_held_blend *held, ab_cache *cache)
{
    const ab_cache *before = &held->cache;
    for (int setting = 0; setting < AB_SETTING_COUNT; setting++) {
        const size_t size = sizeof cache->settings[setting];
        if (memcmp(cache->settings[setting], before->settings[setting], size) != 0) {
            ab_blend_send_setting(gl, &held->blend, (ab_setting)setting, UINT32_MAX);
        }
    }
    const bool changed[] = {[AB_VALUE_LOGIC] = cache->logic != before->logic,
                            [AB_VALUE_ALPHA_TO_COVERAGE] =
                                cache->alpha_to_coverage != before->alpha_to_coverage,
                            [AB_VALUE_DITHER] = cache->dither != before->dither,
                            [AB_VALUE_COHERENT] = cache->coherent != before->coherent,
                            [AB_VALUE_LOGIC_OP] = cache->logic_op != before->logic_op};
    for (size_t value = 0; value < AB_COUNT(changed); value++) {
        if (changed[value]) {
            ab_blend_send_value(gl, &held->blend, (ab_value)value);
        }
    }
    const float *color = before->constant;
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a NaN is to equal itself */
    if (memcmp(cache->constant, color, sizeof cache->constant) != 0) {
        GL(gl, BlendColor)(color[0], color[1], color[2], color[3]);
    }
    *cache = *before;
}
