/* glGet and glIsEnabled: the program's own blend state, and the limits of the layer's extensions.
 */
#include "backend/layer/refresh.h"
#include "backend/layer/shaders.h"

#define NO_INDEX UINT32_MAX

enum {
    FRAGMENT_SHADER_DISCARDS_SAMPLES = 0x8A52 /* EXT_shader_framebuffer_fetch */
};

/* With a count of 0 the query is the driver's. */
typedef struct answer {
    int count;
    GLenum values[4];
    bool raised;
} answer;

static answer one(GLenum value)
{
    return (answer){.count = 1, .values = {value}};
}

static answer find_setting(ab_layer *layer, GLenum name, GLuint index)
{
    name = name == GL_BLEND_SRC && !layer->gl->es   ? GL_BLEND_SRC_RGB
           : name == GL_BLEND_DST && !layer->gl->es ? GL_BLEND_DST_RGB
                                                    : name;
    for (int i = 0; i < AB_SETTING_COUNT * 4 && name != 0; i++) {
        const ab_setting setting = (ab_setting)(i / 4);
        if (ab_setting_names[setting][i % 4] != name) {
            continue;
        }
        if (index != NO_INDEX && index >= layer->gl->max_targets) {
            const bool raised = !ab_driver_indexes(layer->gl, setting);
            ab_layer_raise(layer, raised ? GL_INVALID_VALUE : GL_NO_ERROR);
            return (answer){.raised = raised};
        }
        ab_layer_refresh(layer);
        const GLenum *parts = layer->blend.settings[setting][index != NO_INDEX ? index : 0].part;
        return setting == AB_SETTING_MASK
                   ? (answer){.count = 4, .values = {parts[0], parts[1], parts[2], parts[3]}}
                   : one(parts[i % 4]);
    }
    return (answer){0};
}

static answer find_indexed(ab_layer *layer, GLenum name, GLuint index)
{
    return layer->legacy.in_begin || !ab_layer_offers(layer, AB_OFFER_INDEXED)
               ? (answer){0}
               : find_setting(layer, name, index != NO_INDEX ? index : AB_MAX_TARGETS);
}

static answer find(ab_layer *layer, GLenum name)
{
    static const ab_offer offers[AB_VALUE_COUNT] = {
        AB_OFFER_LOGIC_OP, AB_OFFER_LOGIC_OP,    AB_OFFER_LOGIC_OP,   AB_OFFER_COHERENT,
        AB_OFFER_LOGIC_OP, AB_OFFER_NV_ADVANCED, AB_OFFER_NV_ADVANCED};
    ab_gl *gl = layer->gl;
    if (layer->legacy.in_begin) {
        return (answer){0};
    }
    for (int value = 0; value < AB_VALUE_COUNT; value++) {
        if (name == ab_value_names[value] && !ab_driver_has_value(gl, (ab_value)value) &&
            ab_layer_offers(layer, offers[value])) {
            return one(layer->blend.values[value]);
        }
    }
    if (name == GL_NUM_EXTENSIONS && gl->version >= 30) {
        return one(layer->extensions.driver_count + layer->extensions.added_count);
    }
    if (name == GL_MAX_DUAL_SOURCE_DRAW_BUFFERS && ab_supplies_dual_source(layer)) {
        return one(1);
    }
    if (name == FRAGMENT_SHADER_DISCARDS_SAMPLES && !gl->has[AB_HAS_FETCH] &&
        ab_layer_offers(layer, AB_OFFER_FETCH)) {
        return one(layer->traits.lowered_fetch && ab_gl_integer(gl, GL_SAMPLES) > 0);
    }
    return find_setting(layer, name, NO_INDEX);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type. */
#define ANSWER(type, found, ask)                                                                   \
    const answer given = found;                                                                    \
    for (int i = 0; i < given.count; i++) {                                                        \
        data[i] = (type)(sizeof(type) == 1 ? given.values[i] != 0 : given.values[i]);              \
    }                                                                                              \
    if (given.count == 0 && !given.raised) {                                                       \
        ask;                                                                                       \
    }

#define GETTERS(name, type)                                                                        \
    void ab_on_Get##name##v(ab_layer *layer, ab_next_Get##name##v next, GLenum pname, type *data)  \
    {                                                                                              \
        ANSWER(type, find(layer, pname), next(pname, data))                                        \
    }                                                                                              \
    void ab_on_Get##name##i_v(ab_layer *layer, ab_next_Get##name##i_v next, GLenum target,         \
                              GLuint index, type *data)                                            \
    {                                                                                              \
        ANSWER(type, find_indexed(layer, target, index),                                           \
               next != NULL ? next(target, index, data) : ab_layer_raise(layer, GL_INVALID_ENUM))  \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

GETTERS(Boolean, GLboolean)
GETTERS(Integer, GLint)
GETTERS(Integer64, GLint64)
GETTERS(Float, GLfloat)
GETTERS(Double, GLdouble)

GLboolean ab_on_IsEnabled(ab_layer *layer, ab_next_IsEnabled next, GLenum cap)
{
    const bool own =
        cap == GL_BLEND || cap == GL_COLOR_LOGIC_OP || cap == GL_BLEND_ADVANCED_COHERENT_KHR;
    const answer given = own ? find(layer, cap) : (answer){0};
    return given.count > 0 ? (GLboolean)given.values[0] : next(cap);
}

GLboolean ab_on_IsEnabledi(ab_layer *layer, ab_next_IsEnabledi next, GLenum target, GLuint index)
{
    const answer given = target == GL_BLEND ? find_indexed(layer, target, index) : (answer){0};
    if (given.count > 0 || given.raised) {
        return (GLboolean)given.values[0];
    }
    ab_layer_raise(layer, next == NULL ? GL_INVALID_ENUM : GL_NO_ERROR);
    return next != NULL ? next(target, index) : GL_FALSE;
}

GLenum ab_on_GetError(ab_layer *layer, ab_next_GetError next)
{
    const GLenum drivers = next();
    const GLenum own = layer->error;
    if (layer->legacy.in_begin) {
        return drivers;
    }

    /* As on a driver with one error flag, a second error is lost. */
    layer->error = GL_NO_ERROR;
    return drivers != GL_NO_ERROR ? drivers : own;
}
