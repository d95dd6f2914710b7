#include "demos/gallery/swatch.h"

#include "swatch_frag.h"
#include "swatch_vert.h"

/* Fills each target with the destination, and attaches it. */
static ab_result bind_targets(swatch *self, blender *with, const bitmap *under,
                              const swatch_desc *what)
{
    static const GLenum buffers[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1,
                                     GL_COLOR_ATTACHMENT2};
    const bool can_have_several = ab_context_get_info(with->context)->max_targets >= SWATCH_TARGETS;
    if (what->several_targets && !can_have_several) {
        self->refusal = (ab_error){.message = "this context has too few render targets"};
        return AB_ERROR_LIMIT;
    }
    if (with->framebuffer == 0) {
        glGenFramebuffers(1, &with->framebuffer);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, with->framebuffer);
    const int count = what->several_targets ? SWATCH_TARGETS : 1;
    for (int i = 0; i < (can_have_several ? SWATCH_TARGETS : 1); i++) {
        GLuint *texture = i == what->target ? &self->texture : &with->hidden_targets[i];
        if (i < count) {
            portable_texture(texture, under->width, under->height, under->pixels);
        }
        glFramebufferTexture2D(GL_FRAMEBUFFER, buffers[i], GL_TEXTURE_2D, i < count ? *texture : 0,
                               0);
    }
    if (can_have_several) {
        glDrawBuffers(count, buffers);
    }
    glViewport(0, 0, under->width, under->height);
    ab_context_invalidate(with->context, AB_STALE_TARGETS);
    return AB_OK;
}

static ab_result create_pipeline(const blender *with, const swatch_desc *what, ab_route route,
                                 ab_pipeline **pipeline, ab_error *error)
{
    static const ab_location attributes[] = {{"a_position", 0}, {"a_uv", 1}, {0}};
    ab_pipeline_desc desc = {.state = &what->state,
                             .vertex = swatch_vert,
                             .fragment = swatch_frag,
                             .attributes = attributes,
                             .route = route};
    if (what->pass != NULL) {
        desc.alpha_test = what->pass->alpha_test;
        desc.alpha_cutoff = what->pass->alpha_cutoff;
    }
    if (what->source == NULL) {
        return portable_pipeline(with->context, desc, what->several_targets ? SWATCH_TARGETS : 1,
                                 pipeline, error);
    }
    desc.vertex = what->source->vertex;
    desc.fragment = what->source->fragment;
    desc.attributes = what->source->attributes;
    return ab_pipeline_create(with->context, &desc, pipeline, error);
}

/* One pipeline serves every state on a route. A file's pass gets one that lasts until the next. */
static ab_result find_pipeline(blender *with, const swatch_desc *what, ab_route route,
                               ab_pipeline **found, ab_error *error)
{
    ab_pipeline **pipeline = &with->pipelines[route][what->several_targets];
    if (what->pass != NULL) {
        pipeline = &with->pass_pipeline;
        ab_pipeline_destroy(*pipeline);
        *pipeline = NULL;
    }
    if (*pipeline == NULL) {
        TRY(create_pipeline(with, what, route, pipeline, error));
    }
    *found = *pipeline;
    return ab_pipeline_set_state(*pipeline, &what->state, error);
}

static ab_result draw_quad(swatch *self, blender *with, ab_pipeline *pipeline)
{
    /* clang-format off */
    static const float corners[] = {
        /* position   uv     colour */
        -1, -1,       0, 0,  1, 1, 1, 1,
         1, -1,       1, 0,  1, 1, 1, 1,
        -1,  1,       0, 1,  1, 1, 1, 1,
         1,  1,       1, 1,  1, 1, 1, 1};
    /* clang-format on */
    static const float top_row_first[16] = {[0] = 1, [5] = -1, [10] = 1, [15] = 1};
    glUniformMatrix4fv(glGetUniformLocation(ab_pipeline_program(pipeline), "u_transform"), 1,
                       GL_FALSE, top_row_first);
    portable_bind_vertices(with->context, &with->quad, (const int[]){2, 2, 4, 0});
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);

    const ab_draw_desc draw = {.mode = GL_TRIANGLE_STRIP, .count = 4, .no_overlap = true};
    return ab_draw(with->context, &draw, &self->refusal);
}

static void bind_to_every_sampler(const ab_pass_source *source, GLuint texture)
{
    GLint units = 0;
    glGetIntegerv(GL_MAX_TEXTURE_IMAGE_UNITS, &units);
    for (size_t i = 0; i < source->uniform_count; i++) {
        const int32_t unit = source->uniforms[i]->unit;
        if (unit >= 0 && unit < units) {
            glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
            glBindTexture(GL_TEXTURE_2D, texture);
        }
    }
    glActiveTexture(GL_TEXTURE0);
}

static ab_result put_chequers_behind(swatch *self, blender *with, const pictures *inputs)
{
    swatch_desc behind = {0};
    ab_pipeline *pipeline = NULL;
    TRY(ab_state_parse("BlendOp Normal; BlendCompose DstOver", &behind.state, &self->refusal));
    TRY(find_pipeline(with, &behind, AB_ROUTE_AUTO, &pipeline, &self->refusal));
    TRY(ab_bind(with->context, pipeline));
    glBindTexture(GL_TEXTURE_2D, inputs->chequers);
    return draw_quad(self, with, pipeline);
}

static ab_result blend(swatch *self, blender *with, const pictures *inputs, const swatch_desc *what,
                       ab_route route)
{
    ab_pipeline *pipeline = NULL;
    TRY(bind_targets(self, with, what->faded ? &inputs->faded : &inputs->destination, what));
    TRY(find_pipeline(with, what, route, &pipeline, &self->refusal));
    TRY(ab_bind(with->context, pipeline));
    const GLuint source = what->straight_alpha ? inputs->straight : inputs->premultiplied;
    if (what->source != NULL) {
        TRY(ab_set_pass_uniforms(with->context, what->source, what->resolved, &self->refusal));
        bind_to_every_sampler(what->source, source);
    }
    glBindTexture(GL_TEXTURE_2D, source);
    TRY(draw_quad(self, with, pipeline));
    self->route = *ab_pipeline_route(pipeline);
    return what->chequered ? put_chequers_behind(self, with, inputs) : AB_OK;
}

void swatch_draw(swatch *self, blender *with, const pictures *inputs, const swatch_desc *what,
                 ab_route route)
{
    GLint framebuffer = 0;
    glGetIntegerv(GL_FRAMEBUFFER_BINDING, &framebuffer);
    const ab_result result = blend(self, with, inputs, what, route);
    self->refusal.result = result;
    glBindFramebuffer(GL_FRAMEBUFFER, (GLuint)framebuffer);
    ab_context_invalidate(with->context, AB_STALE_TARGETS);
}

void swatch_paint(const swatch *self, painter *ui, box area, float radius)
{
    static const font_style style = {9, COLOUR_ERROR, false};
    paint_box(ui, box_inset(area, -1), radius + 1, COLOUR_RAISED);
    if (self->refusal.result == AB_OK) {
        paint_picture(ui, area, radius, self->texture, (box){0, 0, 1, 1});
    } else {
        paint_box(ui, area, radius, COLOUR_PAGE);
        paint_text(ui, area.x + (area.width - font_width(&style, "refused")) / 2,
                   area.y + area.height / 2 + 4, &style, "refused");
    }
}
