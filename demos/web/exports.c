/* The functions that site/library.js calls. One that fails returns false or NULL, and leaves the
 * cause for the page_error functions. */
#include "demos/common/art.h"
#include "demos/common/operations.h"
#include "demos/web/painter.h"

#include <emscripten.h>
#include <stdlib.h>

#pragma clang diagnostic ignored "-Wmissing-prototypes"
#define EXPORT EMSCRIPTEN_KEEPALIVE

static painter canvas;
static ab_error error;

EXPORT bool page_start(int version)
{
    return painter_create(&canvas, version, &error) == AB_OK;
}

EXPORT const char *page_error_message(void)
{
    return error.message;
}

EXPORT uint32_t page_error_line(void)
{
    return error.line;
}

EXPORT uint32_t page_error_column(void)
{
    return error.column;
}

EXPORT const char *page_renderer(void)
{
    return ab_context_get_info(canvas.context)->renderer;
}

/* These three return NULL after the last. */
EXPORT const char *page_operation(ab_op op)
{
    return ab_op_name(op);
}

EXPORT const char *page_preset(ab_preset preset)
{
    return ab_preset_name(preset);
}

EXPORT const char *page_composition(int index)
{
    return index < COMPOSITION_COUNT ? composition_text(index) : NULL;
}

EXPORT const char *page_preset_text(ab_preset preset)
{
    static char text[256];
    ab_state state;
    ab_state_preset(preset, &state, NULL);
    ab_state_print(&state, text, sizeof text, NULL);
    return text;
}

EXPORT void page_sample(uint8_t *pixels, int32_t width, int32_t height, bool is_source)
{
    const bitmap image = {pixels, width, height};
    if (is_source) {
        art_colour_wheel(&image, false);
    } else {
        art_landscape(&image);
        art_fade_left(&image);
    }
}

EXPORT picture *page_picture(uint8_t *pixels, int32_t width, int32_t height, double scale)
{
    picture *made = malloc(sizeof *made);
    if (made == NULL || !picture_create(made, &(bitmap){pixels, width, height}, scale)) {
        free(made);
        error = (ab_error){.message = "there is not enough memory"};
        return NULL;
    }
    return made;
}

EXPORT int32_t page_picture_width(const picture *self)
{
    return self->straight.width;
}

EXPORT int32_t page_picture_height(const picture *self)
{
    return self->straight.height;
}

EXPORT const uint8_t *page_picture_pixels(const picture *self)
{
    return self->straight.pixels;
}

EXPORT void page_picture_destroy(picture *self)
{
    picture_destroy(self);
    free(self);
}

/* A success leaves the state's warning as the error's message. */
EXPORT blend *page_blend(const char *state, const char *formula, ab_route route, bool compile)
{
    blend *made = malloc(sizeof *made);
    error = (ab_error){.message = "there is not enough memory"};
    if (made != NULL && blend_parse(made, state, formula, &error) == AB_OK) {
        const ab_error warning = error;
        if (!compile || blend_compile(made, &canvas, formula, route, &error) == AB_OK) {
            error = warning;
            return made;
        }
    }
    free(made);
    return NULL;
}

EXPORT const char *page_blend_route(const blend *self)
{
    return ab_route_name(ab_pipeline_route(self->pipeline)->route);
}

EXPORT const char *page_blend_reason(const blend *self)
{
    return ab_pipeline_route(self->pipeline)->reason;
}

EXPORT bool page_blend_is_straight(const blend *self, bool source)
{
    return (source ? self->source_form : self->target_form) == FORM_STRAIGHT;
}

EXPORT void page_blend_destroy(blend *self)
{
    ab_pipeline_destroy(self->pipeline);
    free(self);
}

/* Draws on the canvas; or, given `pixels` of the destination's size, into those. */
EXPORT bool page_draw(const blend *mode, picture *source, picture *destination, int32_t x,
                      int32_t y, bool use_alpha, uint8_t *pixels)
{
    const composition what = {source, destination, x, y, use_alpha};
    const bitmap result = {pixels, destination->straight.width, destination->straight.height};
    return (pixels != NULL ? blend_in_memory(mode, &what, &result, &error)
                           : painter_draw(&canvas, mode, &what, &error)) == AB_OK;
}
