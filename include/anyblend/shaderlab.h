/*! @file
 * @brief Unity's .shader and .mat files: their blend states, queues and passes.
 */
#ifndef ANYBLEND_SHADERLAB_H
#define ANYBLEND_SHADERLAB_H

#include "pipeline.h"

#ifdef __cplusplus
extern "C" {
#endif

/*! @defgroup shaderlab Unity shaders and materials
 * @brief Reads Unity's .shader and .mat files from memory. Only drawing needs GL.
 *
 * 1. Read each file once, with @ref ab_shader_read or @ref ab_material_read.
 * 2. For each material, @ref ab_shader_resolve works out the state of every pass.
 * 3. Before drawing with your own shaders, call @ref ab_apply_pass or @ref ab_bind_pass.
 *
 * A fixed-function or GLSLPROGRAM pass can also be drawn with its own shaders. Get their GLSL from
 * @ref ab_pass_source_create and make a pipeline from it. Then call @ref ab_bind_pass, and
 * @ref ab_set_pass_uniforms whenever the values change.
 *
 * A pass's state is its Blend, BlendOp, ColorMask, AlphaToMask and ZWrite. Cull, ZTest, Offset and
 * Stencil are skipped, and stay yours to set. `docs/shaderlab.md` has the rules for the files.
 *
 * The structs that the library returns may gain members at their ends in later releases, which is
 * why lists of them are arrays of pointers. Their strings are valid UTF-8, and are never NULL.
 * @{
 */

/*! @brief The most bytes that a .shader or .mat file may have. */
#define AB_MAX_FILE_SIZE (64U << 20)

/*! @brief A .shader file as it was read, with its properties not yet resolved. Opaque. */
typedef struct ab_shader ab_shader;

/*! @brief The values, queue, tags and disabled passes of a .mat file. Opaque. */
typedef struct ab_material ab_material;

/*! @brief A file in memory, for @ref ab_shader_read and @ref ab_material_read. */
typedef struct ab_file_desc {
    /*! The file's bytes: UTF-8, UTF-16 or a legacy code page. They need no terminator. */
    const void *data;

    /*! The number of bytes, at most @ref AB_MAX_FILE_SIZE. */
    size_t size;

    /*! Optional. A shader's allocator is also used for everything that is made from the shader. */
    ab_allocator allocator;

    /*! Must be zero. */
    uintptr_t reserved[4];
} ab_file_desc;

/*! @brief A value that you give a property, as a script would in Unity. */
typedef struct ab_value {
    /*! The property's name, such as `_SrcBlend`. Letter case counts. */
    const char *name;

    /*! A number takes the first element, and a colour or vector all four. A texture takes its
     * tiling in the first two and its offset in the last two. */
    float value[4];
} ab_value;

/*! @brief Where @ref ab_shader_resolve gets its values. Zeroed, it gives the defaults. */
typedef struct ab_resolve_desc {
    /*! Optional. It overrides the shader's defaults. */
    const ab_material *material;

    /*! Optional. They override the material and the defaults. Of two with one name, the later
     * wins. */
    const ab_value *values;

    /*! The number of `values`. */
    size_t value_count;

    /*! Optional. If `material` is a variant: its parent, then the parent of that, and so on. The
     * variant inherits their values and queue. Without them it gets a warning. */
    const ab_material *const *parents;

    /*! The number of `parents`, at most 64. */
    size_t parent_count;

    /*! Must be zero. */
    uintptr_t reserved[2];
} ab_resolve_desc;

/*! @brief One entry of a `Tags` block. */
typedef struct ab_tag {
    /*! The key. Unity's own keys, such as `LightMode`, are given in Unity's letter case. */
    const char *key;

    /*! The value, as it was written. */
    const char *value;
} ab_tag;

/*! @brief A property's type. */
typedef enum ab_property_type {
    AB_PROPERTY_FLOAT = 0,         /*!< Float, Range or the legacy Int. */
    AB_PROPERTY_INTEGER = 1,       /*!< Integer. */
    AB_PROPERTY_COLOR = 2,         /*!< Color. */
    AB_PROPERTY_VECTOR = 3,        /*!< Vector. */
    AB_PROPERTY_TEXTURE = 4,       /*!< A 2D texture. */
    AB_PROPERTY_OTHER_TEXTURE = 5, /*!< Cube, 3D, an array texture or Any. */
    AB_ENUM_32_BITS(AB_PROPERTY_FLOAT)
} ab_property_type;

/*! @brief What a pass was written as. */
typedef enum ab_pass_kind {
    AB_PASS_REGULAR = 0, /*!< A Pass block. */
    AB_PASS_SURFACE = 1, /*!< The base pass that Unity generates from a surface shader. */
    AB_PASS_USE = 2,     /*!< UsePass, which names a pass of another shader. It has no state. */
    AB_PASS_GRAB = 3,    /*!< GrabPass, which copies the screen. It has no state. */
    AB_ENUM_32_BITS(AB_PASS_REGULAR)
} ab_pass_kind;

/*! @brief The language of a pass's program. */
typedef enum ab_language {
    AB_LANGUAGE_NONE = 0,           /*!< UsePass and GrabPass have no program. */
    AB_LANGUAGE_FIXED_FUNCTION = 1, /*!< Legacy commands such as SetTexture, or none. */
    AB_LANGUAGE_GLSL = 2,           /*!< A GLSLPROGRAM block. */
    AB_LANGUAGE_HLSL = 3,           /*!< Cg or HLSL, which is not compiled: bring your own GLSL. */
    AB_ENUM_32_BITS(AB_LANGUAGE_NONE)
} ab_language;

/*! @brief A property of a resolved shader. */
typedef struct ab_property {
    /*! Its name, such as `_Color`. */
    const char *name;

    /*! Its type. */
    ab_property_type type;

    /*! False if a command uses it but the Properties block lacks it. */
    bool declared;

    /*! The resolved value, laid out as in @ref ab_value::value. */
    float value[4];

    /*! The value that the Properties block declares. */
    float default_value[4];

    /*! The name of a texture property's default texture, such as `white`. Otherwise empty. */
    const char *texture;

    /*! The one colour that fills that default texture. */
    float texture_color[4];
} ab_property;

/*! @brief A pass of a resolved shader. */
typedef struct ab_pass {
    /*! What it was written as. */
    ab_pass_kind kind;

    /*! The language of its program. */
    ab_language language;

    /*! Its `Name`, or empty. For UsePass this is the `Shader/Name/PASS` that it refers to, and for
     * GrabPass the name of its texture. */
    const char *name;

    /*! The line of the file on which it starts, from 1. */
    uint32_t line;

    /*! Its Blend, BlendOp, ColorMask and AlphaToMask. */
    ab_state state;

    /*! Whether it writes depth. */
    bool zwrite;

    /*! True if it has no program, texture, colour, lighting or AlphaTest. Unity draws such a pass
     * white. */
    bool state_only;

    /*! True for a surface shader with `alphatest:`. Copy it to
     * @ref ab_pipeline_desc::alpha_test. */
    bool alpha_test;

    /*! The cutoff of that test. */
    float alpha_cutoff;

    /*! The pass's own tags, without its SubShader's. */
    const ab_tag *tags;

    /*! The number of `tags`. */
    size_t tag_count;

    /*! Private. */
    const struct ab_pass_body *body;

    /*! False if the material's `disabledShaderPasses` has this pass's LightMode. Unity does not
     * draw such a pass, so skip it. Its other members are valid all the same. */
    bool enabled;
} ab_pass;

/*! @brief A SubShader of a resolved shader. */
typedef struct ab_subshader {
    /*! The render queue: the material's, or else that of the Queue tag, or else 2000. */
    int32_t queue;

    /*! The value of the RenderType tag, or empty. */
    const char *render_type;

    /*! Its tags, with those of its Category and the material's overrides. */
    const ab_tag *tags;

    /*! The number of `tags`. */
    size_t tag_count;

    /*! Its passes in the file's order, including any that the material turns off. */
    const ab_pass *const *passes;

    /*! The number of `passes`. */
    size_t pass_count;
} ab_subshader;

/*! @brief Something in a shader or its values that was ignored, assumed or turned off. */
typedef struct ab_warning {
    /*! The line in the shader, from 1; or 0 if the warning has no place there. */
    uint32_t line;

    /*! The column in characters, from 1; or 0. */
    uint32_t column;

    /*! The cause, in English. */
    const char *message;
} ab_warning;

/*! @brief A shader with one set of values, from @ref ab_shader_resolve. */
typedef struct ab_resolved {
    /*! The shader's name. */
    const char *name;

    /*! The name of its Fallback shader, or empty. */
    const char *fallback;

    /*! Its SubShaders, in the file's order. */
    const ab_subshader *const *subshaders;

    /*! The number of `subshaders`. It may be 0, as in a shader that has only a Fallback. */
    size_t subshader_count;

    /*! Its properties in the file's order, followed by the undeclared ones. */
    const ab_property *const *properties;

    /*! The number of `properties`. */
    size_t property_count;

    /*! The first hundred warnings. If there are more, a last entry says so. */
    const ab_warning *const *warnings;

    /*! The number of `warnings`. */
    size_t warning_count;
} ab_resolved;

/*! @brief A uniform of a pass's GLSL that comes from a property. */
typedef struct ab_pass_uniform {
    /*! Its name in the GLSL. */
    const char *name;

    /*! The index of its property in @ref ab_resolved::properties, which is the same for every
     * material. */
    size_t property;

    /*! A sampler's texture unit, from 0; or -1 for a uniform that takes the property's value. */
    int32_t unit;
} ab_pass_uniform;

/*! @brief The GLSL of a pass, from @ref ab_pass_source_create.
 *
 * The vertex shader takes `vec4 a_position` at location 0, `vec2 a_uv` at 1 and `vec4 a_color` at
 * 2. You must set its `uniform mat4 u_transform`, which takes a position to clip space.
 */
typedef struct ab_pass_source {
    /*! The vertex shader, for @ref ab_pipeline_desc::vertex. */
    const char *vertex;

    /*! The fragment shader, for @ref ab_pipeline_desc::fragment. */
    const char *fragment;

    /*! The locations above, for @ref ab_pipeline_desc::attributes. */
    const ab_location *attributes;

    /*! The uniforms that come from properties. */
    const ab_pass_uniform *const *uniforms;

    /*! The number of `uniforms`. */
    size_t uniform_count;
} ab_pass_source;

/*! @brief The pass and the GLSL version for @ref ab_pass_source_create. */
typedef struct ab_pass_source_desc {
    /*! A fixed-function or GLSLPROGRAM pass. */
    const ab_pass *pass;

    /*! The version to write, such as @ref ab_context_info::glsl. 0 means 110, or 100 for ES. */
    int32_t glsl;

    /*! True for GLSL ES, as in @ref ab_context_info::es. */
    bool es;

    /*! How many render targets a fixed-function pass writes. 0 means 1. */
    uint32_t targets;

    /*! Must be zero. */
    uintptr_t reserved[4];
} ab_pass_source_desc;

/*! @brief What @ref ab_sort_draws needs to know about a draw. */
typedef struct ab_sort_key {
    /*! Its render queue, such as @ref ab_subshader::queue. */
    int32_t queue;

    /*! Its distance from the camera, in any unit. */
    float distance;
} ab_sort_key;

/*! @brief Reads a .shader file.
 *
 * Any warnings are kept for @ref ab_shader_resolve to return.
 *
 * @param[in] desc The file's bytes.
 * @param[out] shader Receives the shader, or NULL on failure.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_SYNTAX, with the line and column; @ref AB_ERROR_ARGUMENT,
 * @ref AB_ERROR_LIMIT, @ref AB_ERROR_OUT_OF_MEMORY.
 * @ownership Destroy the shader with @ref ab_shader_destroy. The bytes are not kept.
 * @threads Any thread.
 */
AB_API ab_result ab_shader_read(const ab_file_desc *desc, ab_shader **shader, ab_error *error);

/*! @brief Reads a .mat file that Unity saved as text.
 *
 * The file's references to its shader, its textures and a variant's parent are not followed.
 *
 * @param[in] desc The file's bytes.
 * @param[out] material Receives the material, or NULL on failure.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_SYNTAX, with the line and column, also for a binary material;
 * @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_LIMIT, @ref AB_ERROR_OUT_OF_MEMORY.
 * @ownership Destroy the material with @ref ab_material_destroy. The bytes are not kept.
 * @threads Any thread.
 */
AB_API ab_result ab_material_read(const ab_file_desc *desc, ab_material **material,
                                  ab_error *error);

/*! @brief Works out the state of every pass for one material or set of values.
 *
 * It does not parse the file again.
 *
 * @param[in] shader The shader.
 * @param[in] desc The material and any values, or NULL for the shader's defaults.
 * @param[out] resolved Receives the result, or NULL on failure.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_STATE, with a place in the shader, for a value outside its enum or a state
 * with no meaning; @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_LIMIT, @ref AB_ERROR_OUT_OF_MEMORY.
 * @ownership Destroy the result with @ref ab_resolved_destroy, before you destroy the shader. The
 * materials and the values are not kept.
 * @threads Any thread. Several may share one shader and material, if the allocator is thread-safe.
 */
AB_API ab_result ab_shader_resolve(const ab_shader *shader, const ab_resolve_desc *desc,
                                   ab_resolved **resolved, ab_error *error);

/*! @brief Writes GLSL for a fixed-function or GLSLPROGRAM pass.
 *
 * The GLSL holds no property's value, so it serves every material of the shader.
 *
 * @param[in] desc The pass and the GLSL version.
 * @param[out] source Receives the GLSL, or NULL on failure.
 * @param[out] error Receives the cause of a failure. On success its message is empty, or is a
 * warning about what was left out, such as lighting. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_UNSUPPORTED_SHADER for Cg, HLSL, UsePass, GrabPass or a legacy command that
 * cannot be drawn; @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_OUT_OF_MEMORY.
 * @ownership Destroy the source with @ref ab_pass_source_destroy. It may outlive the shader.
 * @threads Any thread.
 */
AB_API ab_result ab_pass_source_create(const ab_pass_source_desc *desc, ab_pass_source **source,
                                       ab_error *error);

/*! @brief Destroys a shader.
 *
 * @param[in] shader The object, or NULL to do nothing.
 * @errors None.
 * @ownership Destroy everything that was resolved from it first.
 * @threads Any thread, once no other uses the object.
 */
AB_API void ab_shader_destroy(ab_shader *shader);

/*! @brief Destroys a material.
 *
 * @param[in] material The object, or NULL to do nothing.
 * @errors None.
 * @ownership Shaders that were resolved with it stay valid.
 * @threads Any thread, once no other uses the object.
 */
AB_API void ab_material_destroy(ab_material *material);

/*! @brief Destroys a resolved shader.
 *
 * @param[in] resolved The object, or NULL to do nothing.
 * @errors None.
 * @ownership Its SubShaders, passes, properties, tags and warnings are freed with it.
 * @threads Any thread, once no other uses the object.
 */
AB_API void ab_resolved_destroy(ab_resolved *resolved);

/*! @brief Destroys a pass's GLSL.
 *
 * @param[in] source The object, or NULL to do nothing.
 * @errors None.
 * @ownership Its strings and uniforms are freed with it. Pipelines made from it stay valid.
 * @threads Any thread, once no other uses the object.
 */
AB_API void ab_pass_source_destroy(ab_pass_source *source);

/*! @brief Looks up a property by its name.
 *
 * @param[in] resolved The resolved shader.
 * @param[in] name The name. Letter case counts.
 * @return The property, or NULL if there is none.
 * @errors None.
 * @ownership The result belongs to the resolved shader.
 * @threads Any thread.
 */
AB_API const ab_property *ab_find_property(const ab_resolved *resolved, const char *name);

/*! @brief Looks up a pass by its name, as UsePass does.
 *
 * @param[in] resolved The resolved shader.
 * @param[in] name The pass's name, in any letter case and without the shader's.
 * @return The first such pass of any SubShader, or NULL if there is none.
 * @errors None.
 * @ownership The result belongs to the resolved shader.
 * @threads Any thread.
 */
AB_API const ab_pass *ab_find_pass(const ab_resolved *resolved, const char *name);

/*! @brief Looks up a tag's value.
 *
 * @param[in] tags The tags of a pass or a SubShader.
 * @param[in] count The number of tags.
 * @param[in] key The key, in any letter case.
 * @return The value, or NULL if there is no such tag.
 * @errors None.
 * @ownership The result belongs to the resolved shader.
 * @threads Any thread.
 */
AB_API const char *ab_find_tag(const ab_tag *tags, size_t count, const char *key);

/*! @brief Sorts draws into Unity's drawing order.
 *
 * Lower queues come first. Within a queue up to 2500 the nearest draw comes first, and above 2500
 * the farthest. Draws with equal keys keep their order.
 *
 * @param[in] keys One key for each draw.
 * @param[in] count The number of keys.
 * @param[out] order Receives `count` indices into `keys`, in drawing order.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, also for a distance that is NaN.
 * @ownership It allocates nothing and keeps nothing.
 * @threads Any thread.
 */
AB_API ab_result ab_sort_draws(const ab_sort_key *keys, size_t count, uint32_t *order,
                               ab_error *error);

/*! @brief Sets a pass's state for drawing with your own program.
 *
 * It calls @ref ab_apply with the pass's state and `glDepthMask` with its ZWrite. Turn the depth
 * mask on again before you clear depth. A failure changes nothing. It does not look at
 * @ref ab_pass::enabled.
 *
 * @param[in] context The context.
 * @param[in] pass The pass.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, also for UsePass and GrabPass; and those of @ref ab_apply.
 * @ownership The pass is not kept.
 * @threads The context's thread.
 */
AB_API ab_result ab_apply_pass(ab_context *context, const ab_pass *pass, ab_error *error);

/*! @brief Gives a pipeline a pass's state, and binds it.
 *
 * It calls @ref ab_pipeline_set_state, @ref ab_bind and `glDepthMask`. Turn the depth mask on again
 * before you clear depth. It does not look at @ref ab_pass::enabled.
 *
 * @param[in] context The context.
 * @param[in] pipeline A pipeline of that context.
 * @param[in] pass The pass.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, also for UsePass and GrabPass; and those of
 * @ref ab_pipeline_set_state.
 * @ownership The pass is not kept.
 * @threads The context's thread.
 */
AB_API ab_result ab_bind_pass(ab_context *context, ab_pipeline *pipeline, const ab_pass *pass,
                              ab_error *error);

/*! @brief Sets the uniforms that come from properties, on the current GL program.
 *
 * It asks GL for each uniform's name and type, so call it when the values change, not before every
 * draw. It sets the samplers' units but binds no texture.
 *
 * @param[in] context The context.
 * @param[in] source The GLSL that the current program was made from.
 * @param[in] resolved The values, resolved from the same shader as `source`.
 * @param[out] error Receives the cause of a failure. May be NULL.
 * @return @ref AB_OK, or one of the errors below.
 * @errors @ref AB_ERROR_ARGUMENT, @ref AB_ERROR_NOT_BOUND, @ref AB_ERROR_CONTEXT_LOST.
 * @ownership Nothing is kept.
 * @threads The context's thread.
 */
AB_API ab_result ab_set_pass_uniforms(ab_context *context, const ab_pass_source *source,
                                      const ab_resolved *resolved, ab_error *error);

/*! @} */

#ifdef __cplusplus
}
#endif

#endif
