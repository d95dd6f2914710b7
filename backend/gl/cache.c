#include "backend/gl/cache.h"

#include "backend/gl/quirks.h"

#include <string.h>

enum {
    UNKNOWN = 0,
    ANY = 0
};

static uint32_t field(uint32_t value, int index)
{
    return (value - 1) >> (8 * index) & 0xFFU;
}

/* GL's initial factors or equations. */
static uint32_t initial_value(ab_setting setting)
{
    return setting == AB_SETTING_FACTORS
               ? ab_cache_pack(AB_FACTOR_ONE, AB_FACTOR_ZERO, AB_FACTOR_ONE, AB_FACTOR_ZERO)
           : setting == AB_SETTING_EQUATIONS ? ab_cache_pack(AB_OP_ADD, AB_OP_ADD, 0, 0)
                                             : ANY;
}

bool ab_mixes_constants(const ab_gl *gl, const GLenum *factors, size_t count)
{
    bool color = false;
    bool alpha = false;
    for (size_t i = 0; i < count && gl->has[AB_HAS_WEBGL_RULES]; i++) {
        color |= factors[i] == GL_CONSTANT_COLOR || factors[i] == GL_ONE_MINUS_CONSTANT_COLOR;
        alpha |= factors[i] == GL_CONSTANT_ALPHA || factors[i] == GL_ONE_MINUS_CONSTANT_ALPHA;
    }
    return color && alpha;
}

/* The Separate calls reject advanced equations. */
static void send_equations(ab_gl *gl, uint32_t slot, GLenum color, GLenum alpha)
{
    if (slot == AB_ALL_SLOTS && color == alpha &&
        (color < GL_FUNC_ADD || color > GL_FUNC_REVERSE_SUBTRACT)) {
        GL(gl, BlendEquation)(color);
    } else if (slot == AB_ALL_SLOTS) {
        GL(gl, BlendEquationSeparate)(color, alpha);
    } else if (color == alpha) {
        GL(gl, BlendEquationi)(slot, color);
    } else {
        GL(gl, BlendEquationSeparatei)(slot, color, alpha);
    }
}

void ab_send_setting(ab_gl *gl, ab_setting setting, uint32_t slot, const GLenum parts[4])
{
    const bool all = slot == AB_ALL_SLOTS;
    if (setting == AB_SETTING_BLEND && all) {
        ab_gl_switch(gl, GL_BLEND, parts[0] != GL_FALSE);
    } else if (setting == AB_SETTING_BLEND) {
        (parts[0] != GL_FALSE ? GL(gl, Enablei) : GL(gl, Disablei))(GL_BLEND, slot);
    } else if (setting == AB_SETTING_FACTORS && all) {
        GL(gl, BlendFuncSeparate)(parts[0], parts[1], parts[2], parts[3]);
    } else if (setting == AB_SETTING_FACTORS) {
        GL(gl, BlendFuncSeparatei)(slot, parts[0], parts[1], parts[2], parts[3]);
    } else if (setting == AB_SETTING_EQUATIONS) {
        send_equations(gl, slot, parts[0], parts[1]);
    } else if (all) {
        GL(gl, ColorMask)(parts[0] != 0, parts[1] != 0, parts[2] != 0, parts[3] != 0);
    } else {
        GL(gl, ColorMaski)(slot, parts[0] != 0, parts[1] != 0, parts[2] != 0, parts[3] != 0);
    }
}

static void send_packed(ab_gl *gl, ab_setting setting, uint32_t slot, uint32_t value)
{
    GLenum parts[4];
    for (int i = 0; i < 4; i++) {
        parts[i] = setting == AB_SETTING_FACTORS     ? ab_factor_rows[field(value, i)].gl
                   : setting == AB_SETTING_EQUATIONS ? ab_op_rows[field(value, i)].gl
                   : setting == AB_SETTING_MASK
                       ? (field(value, 0) & (uint32_t)AB_CHANNEL_R >> i) == 0
                       : field(value, 0);
    }
    ab_send_setting(gl, setting, slot, parts);
}

/* Whether a value would do harm on a target that does not blend. Drivers check dual-source
 * factors and advanced equations against the draw buffers even then, and WebGL the constant's
 * factors against each other. The host may have set any, or a logic operation, also where the
 * capability is hidden from the library. */
static bool acts_when_off(const ab_gl *gl, ab_setting setting, uint32_t value)
{
    if (setting == AB_SETTING_FACTORS) {
        bool checked = value == UNKNOWN;
        for (int i = 0; i < 4 && value != UNKNOWN; i++) {
            const ab_operand operand = ab_factor_rows[field(value, i)].operand;
            checked |= operand == AB_OPERAND_SECOND_SOURCE ||
                       (gl->has[AB_HAS_WEBGL_RULES] && operand == AB_OPERAND_CONSTANT);
        }
        return checked;
    }
    if (setting != AB_SETTING_EQUATIONS) {
        return false;
    }
    if (ab_gl_quirk(gl, AB_QUIRK_STICKY_EQUATION)) {
        return value != initial_value(setting);
    }
    return value == UNKNOWN || ab_op_is_advanced((ab_op)field(value, 0));
}

static void update_setting(ab_gl *gl, ab_cache *cache, ab_setting setting,
                           const uint32_t wanted[AB_MAX_TARGETS])
{
    uint32_t *known = cache->settings[setting];

    /* Mostly all targets hold one value, and only the first matters. */
    static const uint32_t any[AB_MAX_TARGETS - 1] = {ANY};
    if ((wanted[0] == ANY || wanted[0] == known[0]) && memcmp(wanted + 1, any, sizeof any) == 0 &&
        memcmp(known, known + 1, sizeof any) == 0 &&
        (wanted[0] != ANY || !acts_when_off(gl, setting, known[0]))) {
        return;
    }

    uint32_t first = ANY;
    bool uniform = true;
    for (uint32_t slot = 0; slot < gl->max_targets; slot++) {
        first = first != ANY ? first : wanted[slot];
        uniform &= wanted[slot] == ANY || wanted[slot] == first;
    }
    first = first != ANY ? first : initial_value(setting);

    for (uint32_t slot = 0; slot < gl->max_targets; slot++) {
        const uint32_t value = wanted[slot] != ANY ? wanted[slot] : first;
        if (known[slot] == value ||
            (wanted[slot] == ANY && !acts_when_off(gl, setting, known[slot]))) {
            continue;
        }
        if (uniform) {
            send_packed(gl, setting, AB_ALL_SLOTS, value);
            for (uint32_t each = 0; each < AB_MAX_TARGETS; each++) {
                known[each] = value;
            }
            return;
        }
        send_packed(gl, setting, slot, value);
        known[slot] = value;
    }
}

static void update_switch(ab_gl *gl, uint32_t *known, GLenum name, bool on)
{
    if (*known != ab_cache_pack(on, 0, 0, 0)) {
        ab_gl_switch(gl, name, on);
        *known = ab_cache_pack(on, 0, 0, 0);
    }
}

static void update_logic_op(ab_gl *gl, ab_cache *cache, ab_op op)
{
    if (cache->logic_op != ab_cache_pack(op, 0, 0, 0)) {
        GL(gl, LogicOp)(ab_op_rows[op].gl);
        cache->logic_op = ab_cache_pack(op, 0, 0, 0);
    }
}

static void update_logic(ab_gl *gl, ab_cache *cache, ab_op op)
{
    update_switch(gl, &cache->logic, GL_COLOR_LOGIC_OP, ab_op_is_logic(op));
    if (ab_op_is_logic(op)) {
        update_logic_op(gl, cache, op);
    }
}

static void update_constant(ab_gl *gl, ab_cache *cache, const float constant[4])
{
    bool same = cache->constant_known;
    for (int i = 0; i < 4; i++) {
        same &= cache->constant[i] == constant[i];
    }
    if (!same) {
        GL(gl, BlendColor)(constant[0], constant[1], constant[2], constant[3]);
        memcpy(cache->constant, constant, sizeof cache->constant);
        cache->constant_known = true;
    }
}

bool ab_cache_equal(const ab_cache *a, const ab_cache *b)
{
    return memcmp(a->settings, b->settings, sizeof a->settings) == 0 && a->logic == b->logic &&
           a->logic_op == b->logic_op && a->alpha_to_coverage == b->alpha_to_coverage;
}

void ab_cache_apply(ab_gl *gl, ab_cache *cache, const ab_fixed_state *state)
{
    uint32_t wanted[AB_SETTING_COUNT][AB_MAX_TARGETS] = {{ANY}};
    AB_EACH_SLOT (slot, state->slots) {
        const ab_target_blend *target = &state->targets[slot];
        const bool blend = target->blend && !ab_op_is_logic(target->op);
        wanted[AB_SETTING_BLEND][slot] = ab_cache_pack(blend, 0, 0, 0);
        wanted[AB_SETTING_MASK][slot] = ab_cache_pack(target->keep, 0, 0, 0);
        if (blend) {
            wanted[AB_SETTING_EQUATIONS][slot] = ab_cache_pack(target->op, target->op_alpha, 0, 0);
        }
        if (blend && ab_op_is_advanced(target->op)) {
            if (gl->has[AB_HAS_ADVANCED_COHERENT]) {
                update_switch(gl, &cache->coherent, GL_BLEND_ADVANCED_COHERENT_KHR, true);
            }
        } else if (blend) {
            wanted[AB_SETTING_FACTORS][slot] =
                ab_cache_pack(target->src, target->dst, target->src_alpha, target->dst_alpha);
            if (ab_target_reads(target, AB_OPERAND_CONSTANT)) {
                update_constant(gl, cache, state->constant);
            }
        }
    }

    cache->updates++;
    for (int setting = 0; setting < AB_SETTING_COUNT; setting++) {
        update_setting(gl, cache, (ab_setting)setting, wanted[setting]);
    }
    if (!gl->es && state->slots != 0) {
        update_logic(gl, cache, state->targets[ab_next_slot(state->slots, 0)].op);
    }
    update_switch(gl, &cache->alpha_to_coverage, GL_SAMPLE_ALPHA_TO_COVERAGE,
                  state->alpha_to_coverage);
    update_switch(gl, &cache->dither, GL_DITHER, false);
}

void ab_cache_reset(ab_gl *gl, ab_cache *cache)
{
    for (ab_setting setting = AB_SETTING_FACTORS; setting <= AB_SETTING_EQUATIONS; setting++) {
        uint32_t wanted[AB_MAX_TARGETS];
        for (uint32_t slot = 0; slot < AB_MAX_TARGETS; slot++) {
            wanted[slot] = initial_value(setting);
        }
        update_setting(gl, cache, setting, wanted);
    }
    update_constant(gl, cache, (const float[4]){0.0F});
    if (!gl->es) {
        update_logic_op(gl, cache, AB_OP_LOGICAL_COPY);
    }
    ab_cache_apply(gl, cache, &(ab_fixed_state){.slots = (1U << gl->max_targets) - 1});
}
