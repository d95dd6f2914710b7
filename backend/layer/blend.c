#include "backend/layer/blend.h"

#include <math.h>
#include <string.h>

const GLenum ab_setting_names[AB_SETTING_COUNT][4] = {
    [AB_SETTING_BLEND] = {GL_BLEND},
    [AB_SETTING_FACTORS] = {GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA,
                            GL_BLEND_DST_ALPHA},
    [AB_SETTING_EQUATIONS] = {GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA},
    [AB_SETTING_MASK] = {GL_COLOR_WRITEMASK}};

const GLenum ab_value_names[AB_VALUE_COUNT] = {
    GL_COLOR_LOGIC_OP, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_DITHER,    GL_BLEND_ADVANCED_COHERENT_KHR,
    GL_LOGIC_OP_MODE,  AB_GL_PREMULTIPLIED_SRC,     AB_GL_OVERLAP};

static const ab_parts initial[AB_SETTING_COUNT] = {
    [AB_SETTING_FACTORS] = {{GL_ONE, GL_ZERO, GL_ONE, GL_ZERO}},
    [AB_SETTING_EQUATIONS] = {{GL_FUNC_ADD, GL_FUNC_ADD}},
    [AB_SETTING_MASK] = {{GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE}}};

/* clang-format off */

/* NV_blend_equation_advanced's equations, beyond those that it shares with KHR's. */
#define OPERATOR(name, compose) {name, AB_OP_NORMAL, AB_COMPOSE_##compose}
#define OPERATION(name, op) {name, AB_OP_##op, AB_COMPOSE_SRC_OVER}
static const struct {
    uint16_t name;
    uint8_t op;
    uint8_t compose;
} nv_equations[] = {
    OPERATOR(GL_ZERO, CLEAR),   OPERATOR(0x9286, SRC),      OPERATOR(0x9287, DST),
    OPERATOR(0x9288, SRC_OVER), OPERATOR(0x9289, DST_OVER), OPERATOR(0x928A, SRC_IN),
    OPERATOR(0x928B, DST_IN),   OPERATOR(0x928C, SRC_OUT),  OPERATOR(0x928D, DST_OUT),
    OPERATOR(0x928E, SRC_ATOP), OPERATOR(0x928F, DST_ATOP), OPERATOR(GL_XOR, XOR),
    OPERATION(GL_INVERT, INVERT),          OPERATION(0x92A3, INVERT_RGB),
    OPERATION(0x92A4, LINEAR_DODGE),       OPERATION(0x92A5, LINEAR_BURN),
    OPERATION(0x92A6, VIVID_LIGHT),        OPERATION(0x92A7, LINEAR_LIGHT),
    OPERATION(0x92A8, PIN_LIGHT),          OPERATION(0x92A9, HARD_MIX),
    OPERATION(0x9291, PLUS),               OPERATION(0x92B1, PLUS_CLAMPED),
    OPERATION(0x92B2, PLUS_CLAMPED_ALPHA), OPERATION(0x9292, PLUS_DARKER),
    OPERATION(0x929F, MINUS),              OPERATION(0x92B3, MINUS_CLAMPED),
    OPERATION(0x92A1, CONTRAST),           OPERATION(0x92B4, INVERT_OVG),
    OPERATION(GL_RED, RED), OPERATION(GL_GREEN, GREEN), OPERATION(GL_BLUE, BLUE)};

/* clang-format on */

ab_blend ab_blend_initial(void)
{
    ab_blend blend = {
        .values = {GL_FALSE, GL_FALSE, GL_TRUE, GL_TRUE, GL_COPY, GL_TRUE, AB_GL_UNCORRELATED}};
    for (int i = 0; i < AB_SETTING_COUNT * AB_MAX_TARGETS; i++) {
        blend.settings[i / AB_MAX_TARGETS][i % AB_MAX_TARGETS] = initial[i / AB_MAX_TARGETS];
    }
    return blend;
}

bool ab_factor_of(GLenum name, ab_factor *factor)
{
    for (int i = 0; i < AB_FACTOR_COUNT; i++) {
        if (ab_factor_rows[i].gl == name) {
            *factor = (ab_factor)i;
            return true;
        }
    }
    return false;
}

bool ab_equation_of(GLenum name, ab_op *op, ab_compose *compose)
{
    for (int i = 0; i < AB_UNITY_OP_COUNT; i++) {
        if (ab_op_rows[i].gl == name && !ab_op_is_logic((ab_op)i)) {
            *op = (ab_op)i;
            return true;
        }
    }
    for (size_t i = 0; i < AB_COUNT(nv_equations); i++) {
        if (nv_equations[i].name == name) {
            *op = (ab_op)nv_equations[i].op;
            *compose = (ab_compose)nv_equations[i].compose;
            return true;
        }
    }
    return false;
}

static ab_op op_of(GLenum equation)
{
    ab_op op = AB_OP_ADD;
    ab_compose compose;
    ab_equation_of(equation, &op, &compose);
    return op;
}

bool ab_driver_has_parts(const ab_gl *gl, ab_setting setting, ab_parts parts)
{
    bool has = setting != AB_SETTING_FACTORS || !ab_mixes_constants(gl, parts.part, 2);
    const bool all_factors = gl->has[AB_HAS_DUAL_SOURCE] && gl->has[AB_HAS_SATURATE_DESTINATION];
    for (int i = 0; i < 4 && setting == AB_SETTING_FACTORS && !all_factors; i++) {
        ab_factor factor = AB_FACTOR_ZERO;
        ab_factor_of(parts.part[i], &factor);
        const ab_operand operand = ab_factor_rows[factor].operand;
        has &= operand != AB_OPERAND_SECOND_SOURCE || gl->has[AB_HAS_DUAL_SOURCE];
        has &= operand != AB_OPERAND_SATURATE || i % 2 == 0 || gl->has[AB_HAS_SATURATE_DESTINATION];
    }
    for (int i = 0; i < 2 && setting == AB_SETTING_EQUATIONS; i++) {
        const ab_op op = op_of(parts.part[i]);
        has &= !ab_op_is_min_max(op) || gl->has[AB_HAS_MIN_MAX];
        has &= !ab_op_is_advanced(op) || (ab_op_rows[op].gl != 0 && gl->has[AB_HAS_ADVANCED_BLEND]);
    }
    return has;
}

bool ab_driver_has_value(const ab_gl *gl, ab_value value)
{
    if (value == AB_VALUE_LOGIC || value == AB_VALUE_LOGIC_OP) {
        return gl->has[AB_HAS_LOGIC_OP];
    }
    return value == AB_VALUE_COHERENT ? gl->has[AB_HAS_ADVANCED_COHERENT]
                                      : value < AB_VALUE_COHERENT;
}

bool ab_driver_indexes(const ab_gl *gl, ab_setting setting)
{
    return gl
        ->has[setting == AB_SETTING_BLEND || setting == AB_SETTING_MASK ? AB_HAS_INDEXED_MASK
                                                                        : AB_HAS_INDEXED_BLEND];
}

ab_parts ab_blend_held(const ab_gl *gl, const ab_blend *blend, ab_setting setting, uint32_t slot)
{
    const ab_parts parts = blend->settings[setting][ab_driver_indexes(gl, setting) ? slot : 0];
    return ab_driver_has_parts(gl, setting, parts) ? parts : initial[setting];
}

static bool is_held(const ab_gl *gl, const ab_blend *blend, ab_setting setting, uint32_t slot)
{
    const ab_parts held = ab_blend_held(gl, blend, setting, slot);
    return memcmp(&held, &blend->settings[setting][slot], sizeof held) == 0;
}

/* WebGL also counts the targets that are not drawn to. */
static bool mixes_constants(const ab_gl *gl, const ab_blend *blend)
{
    GLenum factors[AB_MAX_TARGETS * 2] = {0};
    AB_EACH_SLOT (slot, gl->has[AB_HAS_WEBGL_RULES] ? ab_blend_slots(gl, blend) : 0) {
        const ab_parts held = ab_blend_held(gl, blend, AB_SETTING_FACTORS, slot);
        memcpy(&factors[(size_t)slot * 2], held.part, 2 * sizeof *factors);
    }
    return ab_mixes_constants(gl, factors, AB_COUNT(factors));
}

bool ab_blend_is_held(const ab_gl *gl, const ab_blend *blend, uint32_t slots)
{
    const bool logic = blend->values[AB_VALUE_LOGIC] != GL_FALSE;
    bool held = !logic || gl->has[AB_HAS_LOGIC_OP];
    AB_EACH_SLOT (slot, slots) {
        held &= is_held(gl, blend, AB_SETTING_MASK, slot) &&
                (logic || is_held(gl, blend, AB_SETTING_BLEND, slot));
        if (logic || blend->settings[AB_SETTING_BLEND][slot].part[0] == GL_FALSE) {
            continue;
        }
        held &= is_held(gl, blend, AB_SETTING_EQUATIONS, slot);
        held &= ab_op_is_advanced(op_of(blend->settings[AB_SETTING_EQUATIONS][slot].part[0]))
                    ? blend->values[AB_VALUE_PREMULTIPLIED] != GL_FALSE &&
                          blend->values[AB_VALUE_OVERLAP] == AB_GL_UNCORRELATED
                    : is_held(gl, blend, AB_SETTING_FACTORS, slot);
    }
    return held && !mixes_constants(gl, blend);
}

void ab_blend_send_setting(ab_gl *gl, const ab_blend *blend, ab_setting setting, uint32_t slots)
{
    const ab_parts *each = blend->settings[setting];
    const uint32_t all = (1U << gl->max_targets) - 1;
    if (!ab_driver_indexes(gl, setting) ||
        ((slots & all) == all &&
         memcmp(each, each + 1, (gl->max_targets - 1) * sizeof *each) == 0)) {
        ab_send_setting(gl, setting, AB_ALL_SLOTS, ab_blend_held(gl, blend, setting, 0).part);
        return;
    }
    AB_EACH_SLOT (slot, slots & all) {
        ab_send_setting(gl, setting, slot, ab_blend_held(gl, blend, setting, slot).part);
    }
}

void ab_blend_send_value(ab_gl *gl, const ab_blend *blend, ab_value value)
{
    if (!ab_driver_has_value(gl, value)) {
        return;
    }
    if (value == AB_VALUE_LOGIC_OP) {
        GL(gl, LogicOp)(blend->values[value]);
    } else {
        ab_gl_switch(gl, ab_value_names[value], blend->values[value] != GL_FALSE);
    }
}

bool ab_blend_is_uniform(const ab_blend *blend)
{
    bool uniform = true;
    for (int setting = 0; setting < AB_SETTING_COUNT; setting++) {
        const ab_parts *each = blend->settings[setting];
        uniform &= memcmp(each, each + 1, (AB_MAX_TARGETS - 1) * sizeof *each) == 0;
    }
    return uniform;
}

uint32_t ab_blend_slots(const ab_gl *gl, const ab_blend *blend)
{
    uint32_t slots = 0;
    for (uint32_t slot = 0; slot < gl->max_targets; slot++) {
        slots |= (blend->settings[AB_SETTING_BLEND][slot].part[0] | blend->values[AB_VALUE_LOGIC])
                 << slot;
    }
    return slots;
}

uint32_t ab_blend_keep(const ab_blend *blend, uint32_t slot)
{
    uint32_t keep = 0;
    for (int i = 0; i < 4; i++) {
        keep |= blend->settings[AB_SETTING_MASK][slot].part[i] == GL_FALSE
                    ? (uint32_t)AB_CHANNEL_R >> i
                    : 0;
    }
    return keep;
}

/* GL writes the source to a float or an sRGB target. */
static void take_logic_op(const ab_blend *blend, const ab_surface *surface, ab_target_state *target)
{
    for (int op = AB_OP_LOGICAL_CLEAR; op <= AB_OP_LOGICAL_OR_INVERTED; op++) {
        if (ab_op_rows[op].gl == blend->values[AB_VALUE_LOGIC_OP] &&
            surface->storage != AB_STORAGE_FLOAT && surface->storage != AB_STORAGE_SRGB) {
            target->blend = true;
            target->op = target->op_alpha = (ab_op)op;
        }
    }
}

static bool take_blending(const ab_blend *blend, uint32_t slot, ab_state *state)
{
    ab_target_state *target = &state->targets[slot];
    const GLenum *factors = blend->settings[AB_SETTING_FACTORS][slot].part;
    const GLenum *equations = blend->settings[AB_SETTING_EQUATIONS][slot].part;
    target->blend = true;
    if (!ab_equation_of(equations[0], &target->op, &state->compose) ||
        !ab_equation_of(equations[1], &target->op_alpha, &state->compose)) {
        return false;
    }
    if (ab_op_is_advanced(target->op)) {
        const GLenum overlap = blend->values[AB_VALUE_OVERLAP];
        state->overlap = overlap == AB_GL_CONJOINT   ? AB_OVERLAP_CONJOINT
                         : overlap == AB_GL_DISJOINT ? AB_OVERLAP_DISJOINT
                                                     : AB_OVERLAP_UNCORRELATED;
        state->source_alpha = blend->values[AB_VALUE_PREMULTIPLIED] != GL_FALSE
                                  ? AB_ALPHA_PREMULTIPLIED
                                  : AB_ALPHA_STRAIGHT;
        return true;
    }
    return ab_factor_of(factors[0], &target->src) && ab_factor_of(factors[1], &target->dst) &&
           ab_factor_of(factors[2], &target->src_alpha) &&
           ab_factor_of(factors[3], &target->dst_alpha);
}

bool ab_blend_to_state(const ab_gl *gl, const ab_blend *blend, const ab_targets *targets,
                       ab_state *state)
{
    memset(state, 0, sizeof *state); /* the padding too, so that states can be compared whole */
    state->alpha_to_mask = blend->values[AB_VALUE_ALPHA_TO_COVERAGE] != GL_FALSE;
    for (int i = 0; i < 4; i++) {
        const float given = blend->constant[i];
        const bool clamped = gl->es || gl->version < 30 || !isfinite(given);
        state->constant[i] = !clamped ? given : given >= 1.0F ? 1.0F : given > 0.0F ? given : 0.0F;
    }
    bool known = true;
    AB_EACH_SLOT (slot, targets->present) {
        state->targets[slot].keep = ab_blend_keep(blend, slot);
        if (blend->values[AB_VALUE_LOGIC] != GL_FALSE) {
            take_logic_op(blend, &targets->surfaces[slot], &state->targets[slot]);
        } else if (blend->settings[AB_SETTING_BLEND][slot].part[0] != GL_FALSE &&
                   !ab_surface_is_integer(&targets->surfaces[slot])) {
            known &= take_blending(blend, slot, state);
        }
    }
    return known;
}
