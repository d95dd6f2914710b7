/* Unity's .shader and .mat files, read from memory. Only the last three functions need GL.
 *
 *   ab_shader_read, ab_material_read   once a file
 *   ab_shader_resolve                  once a material or set of values: every pass's state
 *   ab_apply_pass, ab_bind_pass        before drawing with your own shaders
 *
 * To draw a fixed-function or GLSLPROGRAM pass with its own shaders:
 *
 *   ab_pass_source_create              once a pass; give it ab_context_info's `glsl` and `es`
 *   ab_pipeline_create                 from the source's vertex, fragment and attributes
 *   ab_bind_pass                       before drawing
 *   ab_set_pass_uniforms               while that is bound, whenever the values change
 *
 * A pass's state is its Blend, BlendOp, ColorMask, AlphaToMask and ZWrite. Cull, ZTest, Offset and
 * Stencil are skipped, and stay the caller's to set. */
#ifndef ANYBLEND_SHADERLAB_H
#define ANYBLEND_SHADERLAB_H

#include "pipeline.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The most bytes that a .shader or .mat file may have. */
#define AB_MAX_FILE_SIZE (64U << 20)

typedef struct ab_shader ab_shader;
typedef struct ab_material ab_material;

typedef struct ab_file_desc {
    const void *data; /* the file's bytes: UTF-8, UTF-16 or a legacy code page */
    size_t size;
    ab_allocator allocator; /* a shader's also serves all that is made from it */
    uintptr_t reserved[4];
} ab_file_desc;

/* A number takes value[0]; a colour or vector all four; a texture its tiling and offset. */
typedef struct ab_value {
    const char *name; /* "_SrcBlend"; letter case counts */
    float value[4];
} ab_value;

typedef struct ab_resolve_desc {
    const ab_material *material; /* optional; it overrides the shader's defaults */
    const ab_value *values;      /* override both; of two with one name, the later wins */
    size_t value_count;
    uintptr_t reserved[4];
} ab_resolve_desc;

typedef struct ab_tag {
    const char *key;
    const char *value;
} ab_tag;

typedef enum ab_property_type {
    AB_PROPERTY_FLOAT = 0, /* also Range and the legacy Int */
    AB_PROPERTY_INTEGER = 1,
    AB_PROPERTY_COLOR = 2,
    AB_PROPERTY_VECTOR = 3,
    AB_PROPERTY_TEXTURE = 4,       /* 2D */
    AB_PROPERTY_OTHER_TEXTURE = 5, /* Cube, 3D, arrays and Any */
    AB_ENUM_32_BITS(AB_PROPERTY_FLOAT)
} ab_property_type;

typedef enum ab_pass_kind {
    AB_PASS_REGULAR = 0,
    AB_PASS_SURFACE = 1, /* the base pass that Unity generates from a surface shader */
    AB_PASS_USE = 2,     /* UsePass: no state; `name` is "Shader/Name/PASS" */
    AB_PASS_GRAB = 3,    /* GrabPass: no state; `name` is its texture's, or empty */
    AB_ENUM_32_BITS(AB_PASS_REGULAR)
} ab_pass_kind;

typedef enum ab_language {
    AB_LANGUAGE_NONE = 0, /* UsePass and GrabPass */
    AB_LANGUAGE_FIXED_FUNCTION = 1,
    AB_LANGUAGE_GLSL = 2,
    AB_LANGUAGE_HLSL = 3, /* also Cg; not compiled: use the state with GLSL of your own */
    AB_ENUM_32_BITS(AB_LANGUAGE_NONE)
} ab_language;

/* The library owns the next seven structs. Later releases may add members at their ends, which is
 * why lists of them are arrays of pointers. Strings are valid UTF-8, and empty rather than NULL. */

typedef struct ab_property {
    const char *name;
    ab_property_type type;
    bool declared;          /* false: a command uses it, but Properties lacks it */
    float value[4];         /* resolved; laid out as in ab_value */
    float default_value[4]; /* as declared */
    const char *texture;    /* the default texture's name, such as "white" */
    float texture_color[4]; /* that texture's one colour */
} ab_property;

typedef struct ab_pass {
    ab_pass_kind kind;
    ab_language language;
    const char *name;
    uint32_t line;
    ab_state state;
    bool zwrite;
    bool state_only; /* no program, texture, colour, lighting or AlphaTest: Unity draws white */
    bool alpha_test; /* a surface shader's `alphatest:`, for ab_pipeline_desc */
    float alpha_cutoff;
    const ab_tag *tags; /* the pass's own */
    size_t tag_count;
    const struct ab_pass_body *body; /* private */
} ab_pass;

typedef struct ab_subshader {
    int32_t queue;
    const char *render_type;
    const ab_tag *tags; /* with its Category's, and the material's overrides */
    size_t tag_count;
    const ab_pass *const *passes;
    size_t pass_count;
} ab_subshader;

typedef struct ab_warning {
    uint32_t line; /* in the shader; 0 where it concerns the material or a value */
    uint32_t column;
    const char *message;
} ab_warning;

/* A shader with one set of values. */
typedef struct ab_resolved {
    const char *name;
    const char *fallback;
    const ab_subshader *const *subshaders; /* there may be none, where there is a fallback */
    size_t subshader_count;
    const ab_property *const *properties; /* in the file's order, the undeclared ones last */
    size_t property_count;
    const ab_warning *const *warnings;
    size_t warning_count;
} ab_resolved;

typedef struct ab_pass_uniform {
    const char *name; /* in the GLSL */
    size_t property;  /* its index in the properties of any ab_resolved of this shader */
    int32_t unit;     /* a sampler's texture unit, counted from 0; -1: it takes the value */
} ab_pass_uniform;

/* The first three members go into ab_pipeline_desc. The vertex shader takes
 *   vec4 a_position at location 0, vec2 a_uv at 1, vec4 a_color at 2,
 * and `uniform mat4 u_transform`, from a_position to clip space, which the caller must set. */
typedef struct ab_pass_source {
    const char *vertex;
    const char *fragment;
    const ab_location *attributes;
    const ab_pass_uniform *const *uniforms; /* those that come from properties */
    size_t uniform_count;
} ab_pass_source;

typedef struct ab_pass_source_desc {
    const ab_pass *pass;
    int32_t glsl; /* as in ab_context_info; 0: 110, or 100 for ES */
    bool es;
    uint32_t targets; /* how many render targets a fixed-function pass writes; 0 means 1 */
    uintptr_t reserved[4];
} ab_pass_source_desc;

typedef struct ab_sort_key {
    int32_t queue;
    float distance; /* from the camera */
} ab_sort_key;

/* Read a .shader file, and a .mat file saved as text.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_SYNTAX, AB_ERROR_LIMIT, AB_ERROR_OUT_OF_MEMORY.
 * Ownership: the caller destroys the result; `data` is not kept. Threads: any. */
AB_API ab_result ab_shader_read(const ab_file_desc *desc, ab_shader **shader, ab_error *error);
AB_API ab_result ab_material_read(const ab_file_desc *desc, ab_material **material,
                                  ab_error *error);

/* Works out every pass's state, without reading the text again. `desc` may be NULL.
 * Errors: AB_ERROR_STATE, with a place in the shader, for a value outside its enum or a state with
 * no meaning; AB_ERROR_ARGUMENT, AB_ERROR_LIMIT, AB_ERROR_OUT_OF_MEMORY.
 * Ownership: the caller destroys `*resolved`, before the shader. The material is not kept.
 * Threads: any, also several on one shader and material, if the allocator allows it. */
AB_API ab_result ab_shader_resolve(const ab_shader *shader, const ab_resolve_desc *desc,
                                   ab_resolved **resolved, ab_error *error);

/* Writes GLSL for a fixed-function or GLSLPROGRAM pass. It holds no property's value, so it serves
 * every material. On success `error` holds a warning about what is left out, or an empty message.
 * Errors: AB_ERROR_UNSUPPORTED_SHADER for Cg, HLSL, UsePass, GrabPass, or a command that cannot be
 * drawn; AB_ERROR_ARGUMENT, AB_ERROR_OUT_OF_MEMORY.
 * Ownership: the caller destroys `*source`, which needs nothing else kept. Threads: any. */
AB_API ab_result ab_pass_source_create(const ab_pass_source_desc *desc, ab_pass_source **source,
                                       ab_error *error);

/* NULL is ignored. Errors: none. Ownership: frees the object and all that it points to.
 * Threads: any, once no other uses the object. */
AB_API void ab_shader_destroy(ab_shader *shader);
AB_API void ab_material_destroy(ab_material *material);
AB_API void ab_resolved_destroy(ab_resolved *resolved);
AB_API void ab_pass_source_destroy(ab_pass_source *source);

/* Look up a property by its exact name; the first pass with a name, in any letter case, as UsePass
 * does; and a tag's value by its key, in any letter case.
 * Errors: NULL where there is none. Ownership: the resolved shader's. Threads: any. */
AB_API const ab_property *ab_find_property(const ab_resolved *resolved, const char *name);
AB_API const ab_pass *ab_find_pass(const ab_resolved *resolved, const char *name);
AB_API const char *ab_find_tag(const ab_tag *tags, size_t count, const char *key);

/* Fills `order` with the `count` indices of `keys` in drawing order: by queue, then front to back
 * up to queue 2500 and back to front above it. Equal keys keep their order. It allocates nothing.
 * Errors: AB_ERROR_ARGUMENT, also for a distance that is NaN. Ownership: none. Threads: any. */
AB_API ab_result ab_sort_draws(const ab_sort_key *keys, size_t count, uint32_t *order,
                               ab_error *error);

/* ab_apply with a pass's state, and glDepthMask with its ZWrite. The depth mask stays the caller's
 * state: turn it on again before clearing depth. A failure changes nothing.
 * Errors: AB_ERROR_ARGUMENT, also for UsePass and GrabPass; those of ab_apply.
 * Ownership: none. Threads: the context's. */
AB_API ab_result ab_apply_pass(ab_context *context, const ab_pass *pass, ab_error *error);

/* The same for a pipeline: ab_pipeline_set_state, ab_bind and glDepthMask.
 * Errors: AB_ERROR_ARGUMENT, also for UsePass and GrabPass; those of ab_pipeline_set_state.
 * Ownership: as ab_bind. Threads: the context's. */
AB_API ab_result ab_bind_pass(ab_context *context, ab_pipeline *pipeline, const ab_pass *pass,
                              ab_error *error);

/* Sets `source->uniforms` from `resolved`, on the current GL program, which was made from
 * `source`. It asks GL for names and types, so call it when the values change, not for each draw.
 * Errors: AB_ERROR_ARGUMENT, AB_ERROR_NOT_BOUND, AB_ERROR_CONTEXT_LOST.
 * Ownership: none. Threads: the context's. */
AB_API ab_result ab_set_pass_uniforms(ab_context *context, const ab_pass_source *source,
                                      const ab_resolved *resolved, ab_error *error);

#ifdef __cplusplus
}
#endif

#endif
