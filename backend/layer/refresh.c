#include "backend/layer/refresh.h"

#include "backend/layer/programs.h"

#include <string.h>

/* ES has no lists and no enums but the layer's, so there one draw buffer stands for all. */
static ab_parts read_parts(ab_layer *layer, ab_setting setting, uint32_t slot, bool indexed)
{
    ab_gl *gl = layer->gl;
    const ab_next_GetIntegeri_v get_indexed =
        (ab_next_GetIntegeri_v)layer
            ->driver[gl->version >= 30 ? AB_CALL_GetIntegeri_v : AB_CALL_GetIntegerIndexedvEXT];
    GLint values[4] = {0};
    for (int i = 0; i < 4 && ab_setting_names[setting][i] != 0; i++) {
        if (indexed) {
            gl->counters.gl_queries++;
            get_indexed(ab_setting_names[setting][i], slot, values + i);
        } else {
            GL_GET(gl, GetIntegerv)(ab_setting_names[setting][i], values + i);
        }
    }
    return (ab_parts){{(GLenum)values[0], (GLenum)values[1], (GLenum)values[2], (GLenum)values[3]}};
}

/* Where the driver has what it was given, the program's own value stands. */
static void read_setting(ab_layer *layer, ab_setting setting)
{
    const bool indexed = !layer->gl->es && ab_driver_indexes(layer->gl, setting);
    for (uint32_t slot = 0; slot < (indexed ? layer->gl->max_targets : 1); slot++) {
        const ab_parts found = read_parts(layer, setting, slot, indexed);
        const ab_parts held = ab_blend_held(layer->gl, &layer->blend, setting, slot);
        const uint32_t end = indexed ? slot + 1 : AB_MAX_TARGETS;
        for (uint32_t i = slot; i < end && memcmp(&found, &held, sizeof held) != 0; i++) {
            layer->blend.settings[setting][i] = found;
        }
    }
}

void ab_layer_refresh(ab_layer *layer)
{
    if (!layer->stale) {
        return;
    }
    ab_gl *gl = layer->gl;
    layer->stale = false;
    for (int setting = 0; setting < AB_SETTING_COUNT; setting++) {
        read_setting(layer, (ab_setting)setting);
    }
    for (int value = 0; value < AB_VALUE_COUNT; value++) {
        if (ab_driver_has_value(gl, (ab_value)value)) {
            layer->blend.values[value] = value == AB_VALUE_LOGIC_OP
                                             ? ab_gl_name(gl, GL_LOGIC_OP_MODE)
                                             : ab_gl_enabled(gl, ab_value_names[value]);
        }
    }

    /* The query may clamp what the driver holds unclamped. */
    float constant[4];
    GL_GET(gl, GetFloatv)(GL_BLEND_COLOR, constant);
    for (int i = 0; i < 4; i++) {
        const float own = layer->blend.constant[i];
        if (!(constant[i] == 0.0F && own < 0.0F) && !(constant[i] == 1.0F && own > 1.0F)) {
            layer->blend.constant[i] = constant[i];
        }
    }
    ab_layer_take_program(layer, ab_gl_name(gl, GL_CURRENT_PROGRAM));
    ab_layer_forget_targets(layer);
}
