/* From a .shader file and a .mat file to something to draw with. */
#ifndef DEMOS_SCENE_MATERIAL_H
#define DEMOS_SCENE_MATERIAL_H

#include "demos/ui/portable.h"

/* The uniforms that the engine sets. The rest are the material's properties. */
typedef enum uniform_id {
    UNIFORM_VIEW_PROJECTION,
    UNIFORM_MODEL,
    UNIFORM_TINT,
    UNIFORM_EYE,
    UNIFORM_FIRE,
    UNIFORM_TIME,
    UNIFORM_STEP,
    UNIFORM_COUNT
} uniform_id;

/* The first pass of a shader's first SubShader. Start with it zeroed. */
typedef struct material {
    ab_shader *shader;
    ab_resolved *resolved;
    const ab_pass *pass;
    int32_t queue;

    ab_pass_source *source;
    ab_pipeline *pipeline;
    GLint uniforms[UNIFORM_COUNT];
    ab_error refusal; /* by the forced route; the pipeline then takes the automatic one */
} material;

/* Needs no GL. `values` is a .mat file's text, or NULL. Destroy it even after a failure. */
ab_result material_read(material *self, const ab_file_desc *shader, const char *values,
                        ab_error *error);

/* Compiles it for the bound framebuffer, in place of any earlier pipeline. */
ab_result material_compile(material *self, ab_context *context, ab_route route, ab_error *error);

void material_destroy(material *self);

#endif
