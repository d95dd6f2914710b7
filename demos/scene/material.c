#include "demos/scene/material.h"

#include "demos/window/files.h"

#include <string.h>

ab_result material_read(material *self, const ab_file_desc *shader, const char *values,
                        ab_error *error)
{
    ab_material *file = NULL;
    TRY(ab_shader_read(shader, &self->shader, error));
    if (values != NULL) {
        TRY(ab_material_read(&(ab_file_desc){.data = values, .size = strlen(values)}, &file,
                             error));
    }
    const ab_result result = ab_shader_resolve(self->shader, &(ab_resolve_desc){.material = file},
                                               &self->resolved, error);
    ab_material_destroy(file);
    TRY(result);

    if (self->resolved->subshader_count == 0 || self->resolved->subshaders[0]->pass_count == 0) {
        return file_error(error, "nothing to draw with", "its first SubShader has no pass");
    }
    self->pass = self->resolved->subshaders[0]->passes[0];
    self->queue = self->resolved->subshaders[0]->queue;
    return AB_OK;
}

static ab_result create_pipeline(material *self, ab_context *context, ab_route route,
                                 ab_error *error)
{
    /* The alpha test is the pipeline's, so the fern's GLSL is the same for all three ways. */
    const ab_property *cutoff = ab_find_property(self->resolved, "_Cutoff");
    const ab_pipeline_desc desc = {.state = &self->pass->state,
                                   .vertex = self->source->vertex,
                                   .fragment = self->source->fragment,
                                   .attributes = self->source->attributes,
                                   .alpha_test = cutoff != NULL && cutoff->value[0] > 0,
                                   .alpha_cutoff = cutoff != NULL ? cutoff->value[0] : 0,
                                   .route = route};
    return ab_pipeline_create(context, &desc, &self->pipeline, error);
}

ab_result material_compile(material *self, ab_context *context, ab_route route, ab_error *error)
{
    static const char *const names[UNIFORM_COUNT] = {
        "u_view_projection", "u_model", "u_tint", "u_eye", "u_fire", "u_time", "u_step"};
    if (self->source == NULL) {
        const ab_context_info *info = ab_context_get_info(context);
        const ab_pass_source_desc desc = {
            .pass = self->pass, .glsl = info->es ? 300 : 330, .es = info->es};
        TRY(ab_pass_source_create(&desc, &self->source, error));
    }

    ab_pipeline_destroy(self->pipeline);
    self->refusal.result = create_pipeline(self, context, route, &self->refusal);
    if (self->refusal.result != AB_OK) {
        TRY(create_pipeline(self, context, AB_ROUTE_AUTO, error));
    }
    for (int i = 0; i < UNIFORM_COUNT; i++) {
        self->uniforms[i] = glGetUniformLocation(ab_pipeline_program(self->pipeline), names[i]);
    }
    TRY(ab_bind(context, self->pipeline));
    return ab_set_pass_uniforms(context, self->source, self->resolved, error);
}

void material_destroy(material *self)
{
    ab_pipeline_destroy(self->pipeline);
    ab_pass_source_destroy(self->source);
    ab_resolved_destroy(self->resolved);
    ab_shader_destroy(self->shader);
    *self = (material){0};
}
