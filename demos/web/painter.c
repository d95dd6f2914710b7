#include "demos/web/painter.h"

#include <GLES2/gl2.h>
#include <emscripten/html5.h>
#include <stdio.h>
#include <string.h>

/* `place` is a rectangle in fractions of the viewport, from its top-left corner. */
static const char vertex[] =
    "attribute vec2 corner; uniform vec4 place; varying vec2 uv;\n"
    "void main() {\n"
    "    uv = corner;\n"
    "    gl_Position = vec4(((place.xy + corner * place.zw) * 2.0 - 1.0) * vec2(1, -1), 0, 1);\n"
    "}\n";
static const char fragment[] = "precision highp float; uniform sampler2D image; varying vec2 uv;\n"
                               "void main() { gl_FragColor = texture2D(image, uv); }\n";
static const ab_location attributes[] = {{"corner", 0}, {NULL, 0}};

static ab_gl_function load(const char *name)
{
    return (ab_gl_function)emscripten_webgl_get_proc_address(name);
}

ab_result painter_create(painter *self, int version, ab_error *error)
{
    EmscriptenWebGLContextAttributes wanted;
    emscripten_webgl_init_context_attributes(&wanted);
    wanted.majorVersion = version;
    wanted.antialias = wanted.depth = false;
    wanted.preserveDrawingBuffer = true; /* so that it can be saved */
    const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE gl = emscripten_webgl_create_context("#canvas", &wanted);
    if (gl <= 0) {
        *error = (ab_error){.result = AB_ERROR_NO_CONTEXT};
        (void)snprintf(error->message, sizeof error->message, "this browser gives no WebGL");
        return error->result;
    }
    emscripten_webgl_make_context_current(gl);

    static const float corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);

    const ab_pipeline_desc desc = {
        .vertex = vertex, .fragment = fragment, .attributes = attributes};
    const ab_result result =
        ab_context_create(&(ab_context_desc){.load = load}, &self->context, error);
    return result != AB_OK ? result : ab_pipeline_create(self->context, &desc, &self->plain, error);
}

ab_result blend_parse(blend *self, const char *state, const char *formula, ab_error *error)
{
    *self = (blend){0};
    const ab_result result = ab_state_parse(state, &self->state, error);
    if (result != AB_OK) {
        return result;
    }
    const ab_target_state *first = &self->state.targets[0];
    const bool multiplies = self->state.source_alpha == AB_ALPHA_STRAIGHT ||
                            (first->src == AB_FACTOR_SRC_ALPHA && first->op <= AB_OP_MAX);
    self->source_form = formula != NULL || multiplies ? FORM_STRAIGHT : FORM_PREMULTIPLIED;
    self->target_form = formula != NULL || self->state.target_alpha == AB_ALPHA_STRAIGHT
                            ? FORM_STRAIGHT
                            : FORM_PREMULTIPLIED;
    return ab_state_validate(&self->state, error);
}

ab_result blend_compile(blend *self, const painter *with, const char *formula, ab_route route,
                        ab_error *error)
{
    const ab_pipeline_desc desc = {.state = &self->state,
                                   .vertex = vertex,
                                   .fragment = fragment,
                                   .attributes = attributes,
                                   .formula = formula,
                                   .route = route};
    return ab_pipeline_create(with->context, &desc, &self->pipeline, error);
}

static ab_result draw_quad(const painter *self, ab_pipeline *pipeline, const float place[4],
                           ab_error *error)
{
    ab_bind(self->context, pipeline);
    glUniform4fv(glGetUniformLocation(ab_pipeline_program(pipeline), "place"), 1, place);
    const ab_draw_desc quad = {.mode = GL_TRIANGLE_STRIP, .count = 4, .no_overlap = true};
    return ab_draw(self->context, &quad, error);
}

/* Draws the destination over the whole viewport. */
static ab_result cover(const painter *self, const char *text, const composition *what,
                       alpha_form form, ab_error *error)
{
    ab_state state;
    ab_state_parse(text, &state, NULL);
    picture_bind_texture(what->destination, form);
    const ab_result result = ab_pipeline_set_state(self->plain, &state, error);
    return result != AB_OK ? result : draw_quad(self, self->plain, (float[]){0, 0, 1, 1}, error);
}

ab_result painter_draw(const painter *self, const blend *mode, const composition *what,
                       ab_error *error)
{
    const bitmap *source = &what->source->straight;
    const bitmap *whole = &what->destination->straight;
    const float width = (float)whole->width;
    const float height = (float)whole->height;
    const float place[] = {(float)what->x / width, (float)what->y / height,
                           (float)source->width / width, (float)source->height / height};
    const alpha_form form = what->use_alpha ? mode->target_form : FORM_OPAQUE;

    glViewport(0, 0, whole->width, whole->height);
    ab_result result = cover(self, "Blend Off", what, form, error);
    if (result == AB_OK) {
        picture_bind_texture(what->source, mode->source_form);
        result = draw_quad(self, mode->pipeline, place, error);
    }
    if (result == AB_OK && form != FORM_PREMULTIPLIED) {
        const char *finish = form == FORM_OPAQUE ? "ColorMask A" : "Blend Zero DstAlpha, Zero One";
        result = cover(self, finish, what, form, error);
    }
    return result;
}

static int32_t clamp(int32_t value, int32_t limit)
{
    return value < 0 ? 0 : value > limit ? limit : value;
}

ab_result blend_in_memory(const blend *mode, const composition *what, const bitmap *result,
                          ab_error *error)
{
    const bitmap *source = picture_pixels(what->source, mode->source_form);
    const bitmap *destination =
        picture_pixels(what->destination, what->use_alpha ? mode->target_form : FORM_OPAQUE);
    memcpy(result->pixels, destination->pixels, (size_t)(result->width * result->height) * 4);

    const int32_t left = clamp(what->x, result->width);
    const int32_t top = clamp(what->y, result->height);
    const int32_t width = clamp(what->x + source->width, result->width) - left;
    const int32_t height = clamp(what->y + source->height, result->height) - top;
    ab_result outcome = AB_OK;
    if (width > 0 && height > 0) {
        const ab_image from = {.pixels = bitmap_pixel(source, left - what->x, top - what->y),
                               .width = width,
                               .height = height,
                               .stride = source->width * 4};
        const ab_image onto = {.pixels = bitmap_pixel(result, left, top),
                               .width = width,
                               .height = height,
                               .stride = result->width * 4};
        outcome = ab_blend_image(&mode->state, &from, &onto, error);
    }
    convert_alpha(result, mode->target_form, what->use_alpha ? FORM_STRAIGHT : FORM_OPAQUE);
    return outcome;
}
