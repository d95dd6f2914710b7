/* The context's single values. */
#include "backend/layer/tracking.h"

void ab_forget_value(ab_layer *layer, GLenum name)
{
    ab_tracked_value *known = ab_tracked_value_of(&layer->tracked, name);
    if (known != NULL) {
        known->count = 0;
        layer->legacy.lists_forget |= layer->legacy.list_mode != 0 ? AB_FORGET_VALUES : 0;
    }
}

/* A display list may record the call, and not run it. */
static void set_parts(ab_layer *layer, GLenum name, ab_tracked_value value, bool valid)
{
    ab_tracked_value *known = ab_tracked_value_of(&layer->tracked, name);
    if (known != NULL && valid && !ab_layer_is_deferred(layer)) {
        *known = value;
    } else {
        ab_forget_value(layer, name);
    }
}

void ab_after_value(ab_layer *layer, GLenum name, double value, bool valid)
{
    set_parts(layer, name, (ab_tracked_value){1, {value}}, valid);
}

/* A switch that the driver lacks is never asked for. */
void ab_after_switch(ab_layer *layer, GLenum name, bool on)
{
    const ab_tracked_value *known = ab_tracked_value_of(&layer->tracked, name);
    if (known != NULL) {
        ab_after_value(layer, name, on, known - layer->tracked.values < AB_TRACKED_SWITCH_COUNT);
    } else if (name == GL_VERTEX_ARRAY) { /* some drivers take it for glEnableClientState */
        ab_forget_bound_array(layer);
    }
}

void ab_after_feedback(ab_layer *layer, bool may_run)
{
    layer->feedback = may_run;
    layer->straight = false;
    ab_forget_value(layer, GL_TRANSFORM_FEEDBACK_ACTIVE);
    ab_tracked_buffer(&layer->tracked, GL_TRANSFORM_FEEDBACK_BUFFER)->known = false;
}

/* GL clamps a viewport. A renderer sets one as it starts a frame, so that is also the time to
 * copy again: the target may have been written by code that the layer does not see. */
void ab_after_box(ab_layer *layer, GLenum name, GLint x, GLint y, GLsizei width, GLsizei height)
{
    bool valid = width >= 0 && height >= 0;
    if (name == GL_VIEWPORT) {
        const GLint *most = layer->limits.viewport;
        valid &= width <= most[0] && height <= most[1] && x >= -most[0] && x <= most[0] &&
                 y >= -most[1] && y <= most[1];
        ab_layer_forget(layer, AB_FORGET_PIXELS);
    }
    set_parts(layer, name, (ab_tracked_value){4, {x, y, width, height}}, valid);
}

void ab_after_polygon_mode(ab_layer *layer, GLenum face, GLenum mode)
{
    set_parts(layer, GL_POLYGON_MODE, (ab_tracked_value){2, {mode, mode}},
              face == GL_FRONT_AND_BACK && (mode == GL_FILL || mode == GL_LINE));
}

/* With EXT_stencil_two_side, glStencilMask may set either face. */
void ab_after_stencil_mask(ab_layer *layer, GLenum face, GLuint mask)
{
    const bool valid = (face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK) &&
                       !(layer->gl->compatibility && layer->gl->has[AB_HAS_TWO_SIDED_STENCIL]);
    if (face != GL_BACK) {
        ab_after_value(layer, GL_STENCIL_WRITEMASK, (GLint)mask, valid);
    }
    if (face != GL_FRONT) {
        ab_after_value(layer, GL_STENCIL_BACK_WRITEMASK, (GLint)mask, valid);
    }
}
