/* The calls that set blend state. Each is taken into `layer->blend`, or else left to the driver:
 * to raise its own error, to take an enum of an extension of its own, or to record it in a list. */
#include "backend/layer/lists.h"
#include "backend/layer/tracking.h"

#include <string.h>

enum {
    EVERY_SLOT = (1 << AB_MAX_TARGETS) - 1
};

/* Returns false to leave the call to the driver, as do the setters below. */
static bool take_change(ab_layer *layer, const ab_change *change)
{
    const ab_gl *gl = layer->gl;
    if (!ab_layer_is_deferred(layer)) {
        ab_make_change(layer, change);
        return true;
    }
    const bool driver_has_it =
        change->setting == AB_SETTING_COUNT
            ? ab_driver_has_value(gl, change->value)
            : ab_driver_has_parts(gl, change->setting, change->parts) &&
                  (change->slots == EVERY_SLOT || ab_driver_indexes(gl, change->setting));
    if (driver_has_it && !ab_is_recording(layer)) {
        ab_note_change(layer, change);
        return ab_layer_leave_to_driver(layer);
    }
    if (layer->legacy.in_begin) {
        ab_layer_raise(layer, GL_INVALID_OPERATION);
    } else {
        ab_record_change(layer, change);
    }
    return true;
}

static bool offers_factors(const ab_layer *layer, ab_parts parts)
{
    bool known = true;
    for (int i = 0; i < 4; i++) {
        ab_factor factor;
        known &= ab_factor_of(parts.part[i], &factor);
    }
    return known && (ab_layer_offers(layer, AB_OFFER_DUAL_SOURCE) ||
                     ab_driver_has_parts(layer->gl, AB_SETTING_FACTORS, parts));
}

static bool offers_equation(const ab_layer *layer, GLenum equation, bool separate)
{
    ab_op op;
    ab_compose compose;
    if (!ab_equation_of(equation, &op, &compose)) {
        return false;
    }
    if (!ab_op_is_advanced(op)) {
        return !ab_op_is_min_max(op) || ab_layer_offers(layer, AB_OFFER_MIN_MAX);
    }
    return !separate && (ab_layer_offers(layer, AB_OFFER_NV_ADVANCED) ||
                         (ab_layer_offers(layer, AB_OFFER_KHR_ADVANCED) && ab_op_rows[op].gl != 0));
}

static bool set_all(ab_layer *layer, ab_setting setting, ab_parts parts, bool offered)
{
    const ab_change change = {.setting = setting, .slots = EVERY_SLOT, .parts = parts};
    return offered ? take_change(layer, &change) : ab_layer_leave_to_driver(layer);
}

static bool set_one(ab_layer *layer, ab_setting setting, GLuint slot, ab_parts parts, bool offered)
{
    const bool indexes = ab_driver_indexes(layer->gl, setting);
    if (!ab_layer_offers(layer, AB_OFFER_INDEXED)) {
        return ab_layer_leave_to_driver(layer);
    }
    if (slot >= layer->gl->max_targets || !offered) {
        if (indexes) {
            return ab_layer_leave_to_driver(layer);
        }
        ab_layer_raise(layer, slot >= layer->gl->max_targets ? GL_INVALID_VALUE : GL_INVALID_ENUM);
        return true;
    }
    return take_change(layer,
                       &(ab_change){.setting = setting, .slots = 1U << slot, .parts = parts});
}

static bool set_value(ab_layer *layer, ab_value value, GLenum setting)
{
    return take_change(layer, &(ab_change){AB_SETTING_COUNT, 0, value, {{setting}}});
}

static bool set_switch(ab_layer *layer, GLenum name, GLenum on)
{
    if (name == GL_BLEND) {
        return set_all(layer, AB_SETTING_BLEND, (ab_parts){{on}}, true);
    }
    if (name == GL_FRAMEBUFFER_SRGB) {
        ab_layer_forget_targets(layer);
    }
    ab_after_switch(layer, name, on != GL_FALSE);
    for (int value = 0; value <= AB_VALUE_COHERENT; value++) {
        if (name == ab_value_names[value] &&
            (value != AB_VALUE_COHERENT || ab_layer_offers(layer, AB_OFFER_COHERENT))) {
            return set_value(layer, (ab_value)value, on);
        }
    }
    return false;
}

/* For an indexed switch of another kind, where the driver has no indexed switches. */
static void pass_indexed_switch(ab_layer *layer, ab_next_Enablei next, GLenum target, GLuint index)
{
    if (index == 0) {
        ab_forget_value(layer, target);
    }
    if (next != NULL) {
        next(target, index);
    } else {
        ab_layer_raise(layer, GL_INVALID_ENUM);
    }
}

void ab_on_Enable(ab_layer *layer, ab_next_Enable next, GLenum cap)
{
    if (!set_switch(layer, cap, GL_TRUE)) {
        next(cap);
    }
}

void ab_on_Disable(ab_layer *layer, ab_next_Disable next, GLenum cap)
{
    if (!set_switch(layer, cap, GL_FALSE)) {
        next(cap);
    }
}

void ab_on_Enablei(ab_layer *layer, ab_next_Enablei next, GLenum target, GLuint index)
{
    if (target != GL_BLEND ||
        !set_one(layer, AB_SETTING_BLEND, index, (ab_parts){{GL_TRUE}}, true)) {
        pass_indexed_switch(layer, next, target, index);
    }
}

void ab_on_Disablei(ab_layer *layer, ab_next_Disablei next, GLenum target, GLuint index)
{
    if (target != GL_BLEND ||
        !set_one(layer, AB_SETTING_BLEND, index, (ab_parts){{GL_FALSE}}, true)) {
        pass_indexed_switch(layer, next, target, index);
    }
}

void ab_on_ColorMask(ab_layer *layer, ab_next_ColorMask next, GLboolean red, GLboolean green,
                     GLboolean blue, GLboolean alpha)
{
    const ab_parts mask = {{red != 0, green != 0, blue != 0, alpha != 0}};
    if (!set_all(layer, AB_SETTING_MASK, mask, true)) {
        next(red, green, blue, alpha);
    }
}

void ab_on_ColorMaski(ab_layer *layer, ab_next_ColorMaski next, GLuint index, GLboolean r,
                      GLboolean g, GLboolean b, GLboolean a)
{
    const ab_parts mask = {{r != 0, g != 0, b != 0, a != 0}};
    if (!set_one(layer, AB_SETTING_MASK, index, mask, true) && next != NULL) {
        next(index, r, g, b, a);
    }
}

void ab_on_BlendColor(ab_layer *layer, ab_next_BlendColor next, GLfloat red, GLfloat green,
                      GLfloat blue, GLfloat alpha)
{
    if (ab_layer_is_deferred(layer)) {
        ab_layer_leave_to_driver(layer);
    } else {
        memcpy(layer->blend.constant, (const float[4]){red, green, blue, alpha}, sizeof(float[4]));
    }
    next(red, green, blue, alpha);
}

void ab_on_BlendFunc(ab_layer *layer, ab_next_BlendFunc next, GLenum sfactor, GLenum dfactor)
{
    const ab_parts parts = {{sfactor, dfactor, sfactor, dfactor}};
    if (!set_all(layer, AB_SETTING_FACTORS, parts, offers_factors(layer, parts))) {
        next(sfactor, dfactor);
    }
}

void ab_on_BlendFuncSeparate(ab_layer *layer, ab_next_BlendFuncSeparate next, GLenum src,
                             GLenum dst, GLenum src_alpha, GLenum dst_alpha)
{
    const ab_parts parts = {{src, dst, src_alpha, dst_alpha}};
    if (!set_all(layer, AB_SETTING_FACTORS, parts, offers_factors(layer, parts))) {
        next(src, dst, src_alpha, dst_alpha);
    }
}

void ab_on_BlendFunci(ab_layer *layer, ab_next_BlendFunci next, GLuint buf, GLenum src, GLenum dst)
{
    const ab_parts parts = {{src, dst, src, dst}};
    if (!set_one(layer, AB_SETTING_FACTORS, buf, parts, offers_factors(layer, parts)) &&
        next != NULL) {
        next(buf, src, dst);
    }
}

void ab_on_BlendFuncSeparatei(ab_layer *layer, ab_next_BlendFuncSeparatei next, GLuint buf,
                              GLenum src, GLenum dst, GLenum src_alpha, GLenum dst_alpha)
{
    const ab_parts parts = {{src, dst, src_alpha, dst_alpha}};
    if (!set_one(layer, AB_SETTING_FACTORS, buf, parts, offers_factors(layer, parts)) &&
        next != NULL) {
        next(buf, src, dst, src_alpha, dst_alpha);
    }
}

void ab_on_BlendEquation(ab_layer *layer, ab_next_BlendEquation next, GLenum mode)
{
    const bool offered = offers_equation(layer, mode, false);
    if (!set_all(layer, AB_SETTING_EQUATIONS, (ab_parts){{mode, mode}}, offered)) {
        next(mode);
    }
}

void ab_on_BlendEquationSeparate(ab_layer *layer, ab_next_BlendEquationSeparate next, GLenum color,
                                 GLenum alpha)
{
    const bool offered = offers_equation(layer, color, true) && offers_equation(layer, alpha, true);
    if (!set_all(layer, AB_SETTING_EQUATIONS, (ab_parts){{color, alpha}}, offered)) {
        next(color, alpha);
    }
}

void ab_on_BlendEquationi(ab_layer *layer, ab_next_BlendEquationi next, GLuint buf, GLenum mode)
{
    const bool offered = offers_equation(layer, mode, false);
    if (!set_one(layer, AB_SETTING_EQUATIONS, buf, (ab_parts){{mode, mode}}, offered) &&
        next != NULL) {
        next(buf, mode);
    }
}

void ab_on_BlendEquationSeparatei(ab_layer *layer, ab_next_BlendEquationSeparatei next, GLuint buf,
                                  GLenum color, GLenum alpha)
{
    const bool offered = offers_equation(layer, color, true) && offers_equation(layer, alpha, true);
    if (!set_one(layer, AB_SETTING_EQUATIONS, buf, (ab_parts){{color, alpha}}, offered) &&
        next != NULL) {
        next(buf, color, alpha);
    }
}

void ab_on_LogicOp(ab_layer *layer, ab_next_LogicOp next, GLenum opcode)
{
    const bool valid = opcode >= GL_CLEAR && opcode <= GL_SET;
    if (!valid && !layer->gl->has[AB_HAS_LOGIC_OP]) {
        ab_layer_raise(layer, GL_INVALID_ENUM);
    } else if (!valid || !set_value(layer, AB_VALUE_LOGIC_OP, opcode)) {
        next(opcode);
    }
}

void ab_on_BlendParameteriNV(ab_layer *layer, ab_next_BlendParameteriNV next, GLenum pname,
                             GLint value)
{
    (void)next;
    if (!ab_layer_offers(layer, AB_OFFER_NV_ADVANCED)) {
        ab_layer_raise(layer, GL_INVALID_OPERATION);
    } else if (pname == AB_GL_PREMULTIPLIED_SRC && (value == GL_TRUE || value == GL_FALSE)) {
        set_value(layer, AB_VALUE_PREMULTIPLIED, (GLenum)value);
    } else if (pname == AB_GL_OVERLAP && value >= AB_GL_UNCORRELATED && value <= AB_GL_CONJOINT) {
        set_value(layer, AB_VALUE_OVERLAP, (GLenum)value);
    } else {
        ab_layer_raise(layer, GL_INVALID_ENUM);
    }
}

/* An emulated draw is coherent with all before it. */
void ab_on_BlendBarrier(ab_layer *layer, ab_next_BlendBarrier next)
{
    (void)next;
    if (layer->gl->has[AB_HAS_ADVANCED_BLEND]) {
        GL(layer->gl, BlendBarrier)();
    }
}
