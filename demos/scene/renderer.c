#include "demos/scene/renderer.h"

#include "demos/scene/sparks.h"
#include "demos/window/files.h"

#include "material_files.h"

#include <string.h>

/* Unity's render queues. */
enum {
    LAST_OPAQUE_QUEUE = 2500,
    OVERLAY_QUEUE = 4000
};

static const struct {
    const char *name;
    const char *shader;
    const char *values;
} files[MATERIAL_COUNT] = {
    [MATERIAL_SKY] = {"sky", sky_shader, NULL},
    [MATERIAL_STONE] = {"stone", stone_shader, NULL},
    [MATERIAL_FERN_BLENDED] = {"fern, blended", fern_shader, fern_blended_mat},
    [MATERIAL_FERN_CUTOUT] = {"fern, cutout", fern_shader, fern_cutout_mat},
    [MATERIAL_FERN_COVERAGE] = {"fern, coverage", fern_shader, fern_coverage_mat},
    [MATERIAL_DECAL] = {"light and shade", decal_shader, NULL},
    [MATERIAL_GLASS] = {"glass", glass_shader, NULL},
    [MATERIAL_SPARKS] = {"sparks", sparks_shader, NULL},
    [MATERIAL_BLUR] = {"blur", blur_shader, NULL},
    [MATERIAL_GLOW] = {"glow", glow_shader, NULL},
    [MATERIAL_CURSOR] = {"XOR cursor", cursor_shader, NULL},
};

const char *renderer_material_name(material_id which)
{
    return files[which].name;
}

static phase phase_of(const material *it)
{
    return it->queue <= LAST_OPAQUE_QUEUE ? PHASE_OPAQUE
           : it->queue < OVERLAY_QUEUE    ? PHASE_TRANSPARENT
                                          : PHASE_OVERLAY;
}

static bool blends(const material *it)
{
    return phase_of(it) != PHASE_OPAQUE && it->pass->state.targets[0].blend;
}

/* With its own framebuffer bound, a pipeline compiles now and not in the first frame. */
static ab_result compile(renderer *self, material *it, ab_error *error)
{
    targets_bind(&self->targets, self->context, phase_of(it));
    return material_compile(it, self->context, blends(it) ? self->route : AB_ROUTE_AUTO, error);
}

ab_result renderer_create(renderer *self, ab_context *context, ab_route route, ab_error *error)
{
    self->context = context;
    self->route = route;
    self->frond = models_create_frond_texture();
    models_create(self->models, &self->builder, context);
    TRY(targets_resize(&self->targets, 1, 1, error));
    for (int i = 0; i < MATERIAL_COUNT; i++) {
        const ab_file_desc file = {.data = files[i].shader, .size = strlen(files[i].shader)};
        TRY(material_read(&self->materials[i], &file, files[i].values, error));
        TRY(compile(self, &self->materials[i], error));
    }
    return AB_OK;
}

void renderer_destroy(renderer *self)
{
    for (int i = 0; i < MATERIAL_COUNT; i++) {
        material_destroy(&self->materials[i]);
    }
}

ab_result renderer_set_route(renderer *self, ab_route route, ab_error *error)
{
    const bool changed = route != self->route;
    self->route = route;
    for (int i = 0; i < MATERIAL_COUNT && changed; i++) {
        if (blends(&self->materials[i])) {
            TRY(compile(self, &self->materials[i], error));
        }
    }
    return AB_OK;
}

/* Leaves a compiled material in `fresh` wherever the file has the old one's Shader name. */
static ab_result compile_replacements(renderer *self, const ab_file_desc *file,
                                      material fresh[MATERIAL_COUNT], ab_error *error)
{
    bool found = false;
    for (int i = 0; i < MATERIAL_COUNT; i++) {
        TRY(material_read(&fresh[i], file, files[i].values, error));
        if (strcmp(fresh[i].resolved->name, self->materials[i].resolved->name) == 0) {
            TRY(compile(self, &fresh[i], error));
            found = true;
        }
    }
    return found ? AB_OK
                 : file_error(error, "the scene has no Shader of this name",
                              "start from a file in demos/scene/materials");
}

ab_result renderer_replace_shader(renderer *self, const ab_file_desc *file, ab_error *error)
{
    material fresh[MATERIAL_COUNT] = {0};
    const ab_result result = compile_replacements(self, file, fresh, error);
    for (int i = 0; i < MATERIAL_COUNT; i++) {
        if (result == AB_OK && fresh[i].pipeline != NULL) {
            material_destroy(&self->materials[i]);
            self->materials[i] = fresh[i];
        } else {
            material_destroy(&fresh[i]);
        }
    }
    return result;
}

/* ab_bind_pass sets the program, the blend state and ZWrite. */
static ab_result bind(renderer *self, const material *it, ab_error *error)
{
    return ab_bind_pass(self->context, it->pipeline, it->pass, error);
}

/* The sparks and a fern's fronds overlap within one draw. Where a route needs that draw split,
 * anyblend works out how. */
static ab_result draw_model(renderer *self, model_id model, ab_error *error)
{
    const ab_draw_desc draw = {.mode = GL_TRIANGLES, .count = self->models[model].count};
    glBindVertexArray(self->models[model].buffer.array);
    return ab_draw(self->context, &draw, error);
}

static ab_result draw_object(renderer *self, const world *scene, const object *it, ab_error *error)
{
    const material *with = &self->materials[it->material];
    const GLint *at = with->uniforms;
    const vec3 eye = scene->camera.eye;
    const mat4 to_clip = view_projection(&scene->camera);
    const mat4 to_world = placement(it->position, it->angle, it->size);
    TRY(bind(self, with, error));
    glUniformMatrix4fv(at[UNIFORM_VIEW_PROJECTION], 1, GL_FALSE, to_clip.at);
    glUniformMatrix4fv(at[UNIFORM_MODEL], 1, GL_FALSE, to_world.at);
    glUniform4fv(at[UNIFORM_TINT], 1, it->tint);
    glUniform3f(at[UNIFORM_EYE], eye.x, eye.y, eye.z);
    glUniform3f(at[UNIFORM_FIRE], scene->fire.x, scene->fire.y, scene->fire.z);
    glUniform1f(at[UNIFORM_TIME], (float)fmod(scene->time, 100 * TURN));
    return draw_model(self, it->model, error);
}

/* Opaque objects go from front to back, and transparent ones from back to front. */
static ab_result draw_phase(renderer *self, const world *scene, phase which, ab_error *error)
{
    ab_sort_key keys[MAX_OBJECTS];
    uint32_t order[MAX_OBJECTS];
    for (size_t i = 0; i < scene->count; i++) {
        const object *it = &scene->objects[i];
        keys[i] = (ab_sort_key){self->materials[it->material].queue,
                                length(subtract(it->position, scene->camera.eye))};
    }
    TRY(ab_sort_draws(keys, scene->count, order, error));
    for (size_t i = 0; i < scene->count; i++) {
        const object *it = &scene->objects[order[i]];
        if (phase_of(&self->materials[it->material]) == which) {
            TRY(draw_object(self, scene, it, error));
        }
    }
    return AB_OK;
}

/* Covers a phase with a texture. `across` and `up` are a blur's step, in texture coordinates. */
static ab_result filter(renderer *self, phase which, material_id with, GLuint texture, float across,
                        float up, ab_error *error)
{
    targets_bind(&self->targets, self->context, which);
    TRY(bind(self, &self->materials[with], error));
    glBindTexture(GL_TEXTURE_2D, texture);
    glUniform2f(self->materials[with].uniforms[UNIFORM_STEP], across, up);
    return draw_model(self, MODEL_CARD, error);
}

static ab_result add_glow(renderer *self, const camera *from, ab_error *error)
{
    const targets *all = &self->targets;
    const float step = 0.002F; /* radians */
    TRY(filter(self, PHASE_BLUR_ACROSS, MATERIAL_BLUR, all->glow, step * from->zoom_x, 0, error));
    TRY(filter(self, PHASE_BLUR_DOWN, MATERIAL_BLUR, all->half_blurred, 0, step * from->zoom_y,
               error));
    return filter(self, PHASE_OVERLAY, MATERIAL_GLOW, all->blurred, 0, 0, error);
}

ab_result renderer_draw(renderer *self, const world *scene, ab_error *error)
{
    static const float black[4] = {0, 0, 0, 1};
    sparks_build(&self->builder, &scene->camera, scene->time);
    mesh_upload(&self->models[MODEL_SPARKS], &self->builder, self->context, GL_STREAM_DRAW);
    glBindTexture(GL_TEXTURE_2D, self->frond);
    glEnable(GL_DEPTH_TEST);

    /* Clearing obeys the write masks, so each clear comes after ab_reset. */
    targets_bind(&self->targets, self->context, PHASE_OPAQUE);
    ab_reset(self->context);
    glDepthMask(GL_TRUE);
    glClearBufferfv(GL_COLOR, 0, black);
    glClear(GL_DEPTH_BUFFER_BIT);
    TRY(draw_phase(self, scene, PHASE_OPAQUE, error));

    ab_reset(self->context);
    glDepthMask(GL_TRUE);
    targets_resolve(&self->targets);
    targets_bind(&self->targets, self->context, PHASE_TRANSPARENT);
    glClearBufferfv(GL_COLOR, 1, black);
    TRY(draw_phase(self, scene, PHASE_TRANSPARENT, error));

    glDisable(GL_DEPTH_TEST);
    TRY(add_glow(self, &scene->camera, error));
    glBindTexture(GL_TEXTURE_2D, self->frond);
    return draw_phase(self, scene, PHASE_OVERLAY, error);
}

ab_result renderer_draw_cursor(renderer *self, float x, float y, float radius, ab_error *error)
{
    const material *cursor = &self->materials[MATERIAL_CURSOR];
    const float across = 2 / (float)self->targets.width;
    const float up = 2 / (float)self->targets.height;
    const mat4 to_clip = placement((vec3){x * across - 1, y * up - 1, 0}, 0,
                                   (vec3){radius * across, radius * up, 1});
    TRY(bind(self, cursor, error));
    glUniformMatrix4fv(cursor->uniforms[UNIFORM_MODEL], 1, GL_FALSE, to_clip.at);
    return draw_model(self, MODEL_CARD, error);
}
