#include "backend/programs/variants.h"

#include "backend/gl/quirks.h"
#include "backend/programs/compile.h"
#include "fallback/shader/fetch.h"
#include "fallback/shader/formula.h"
#include "fallback/shader/wrap.h"

#include <stdio.h>

static void find_internal_uniforms(ab_gl *gl, ab_variant *variant)
{
    static const char *const names[AB_INTERNAL_TEXTURE] = {
        [AB_INTERNAL_CUTOFF] = AB_UNIFORM_CUTOFF,
        [AB_INTERNAL_CONSTANT] = AB_UNIFORM_CONSTANT,
        [AB_INTERNAL_SAMPLE] = AB_UNIFORM_SAMPLE,
        [AB_INTERNAL_SELECT] = AB_UNIFORM_SELECT,
        [AB_INTERNAL_TRANSFER] = AB_UNIFORM_TRANSFER,
        [AB_INTERNAL_WINDOW] = AB_UNIFORM_WINDOW,
        [AB_INTERNAL_READBACK] = AB_UNIFORM_READBACK,
        [AB_INTERNAL_FIRST_INSTANCE] = AB_UNIFORM_FIRST_INSTANCE,
        [AB_INTERNAL_AND_TABLE] = AB_UNIFORM_AND_TABLE,
        [AB_INTERNAL_DUMMY] = AB_UNIFORM_DUMMY,
        [AB_INTERNAL_ALPHA_RANGE] = AB_UNIFORM_ALPHA_RANGE};
    GLint *locations = variant->locations;
    for (int i = 0; i < AB_INTERNAL_TEXTURE; i++) {
        locations[i] = ab_uniform_location(gl, variant->program, names[i]);
    }
    AB_EACH_SLOT (slot, variant->key.slots) {
        char name[32];
        snprintf(name, sizeof name, AB_UNIFORM_TEXTURE, (unsigned)slot);
        locations[AB_INTERNAL_TEXTURE + slot] = ab_uniform_location(gl, variant->program, name);
        snprintf(name, sizeof name, AB_UNIFORM_TEXEL, (unsigned)slot);
        locations[AB_INTERNAL_TEXEL + slot] = ab_uniform_location(gl, variant->program, name);
    }
}

static void bind_given_attributes(ab_gl *gl, const ab_variants *shader, GLuint program)
{
    if (shader->replaced != 0) {
        ab_copy_attributes(gl, shader->replaced, program);
    }
    for (const ab_location *each = shader->attributes; each != NULL && each->name != NULL; each++) {
        GL(gl, BindAttribLocation)(program, each->location, each->name);
    }
}

static ab_result link_as_given(ab_device *device, const ab_pipeline_desc *desc, ab_variants *shader,
                               ab_error *error)
{
    ab_gl *gl = &device->gl;
    GLuint *program = &shader->base.program;
    const char *fragment = shader->base.fragment != NULL ? shader->base.fragment : shader->fragment;
    shader->owns_base = true;
    AB_TRY(ab_program_begin(device, shader->vertex_shader, fragment, program, error));
    bind_given_attributes(gl, shader, *program);
    for (const ab_location *each = desc->outputs; each != NULL && each->name != NULL; each++) {
        GL(gl, BindFragDataLocation)(*program, each->location, each->name);
    }
    return ab_link(device, program, error);
}

/* A shader that cannot be analysed can still be blended by the driver, as if it wrote all. */
static ab_result analyse(ab_device *device, const ab_pipeline_desc *desc, ab_variants *shader,
                         bool reads_outputs, ab_error *error)
{
    ab_reflected_program subject = {&device->gl, shader->base.program, GL_VERTEX_SHADER, false,
                                    reads_outputs ? desc->outputs : NULL};
    ab_shader_reflection reflection = ab_reflection_of(&subject);
    reflection.reads_outputs = reads_outputs;
    const ab_heap *heap = &device->heap;
    ab_error cause;
    const uint32_t mark = ab_silence_debug_output(device);
    ab_result result =
        !shader->owns_base && ab_program_has_other_stages(&device->gl, shader->base.program)
            ? AB_FAIL(&cause, AB_ERROR_UNSUPPORTED_SHADER,
                      "this state needs a shader edit, and the program has a geometry or "
                      "tessellation stage, which its variants would lack")
            : ab_vertex_analyse(heap, shader->vertex, &reflection, &shader->vertex_info, &cause);
    if (result == AB_OK) {
        subject.stage = GL_FRAGMENT_SHADER;
        result = ab_fragment_analyse(heap, shader->fragment, &reflection, &shader->fragment_info,
                                     &cause);
    }
    ab_host_restore(&device->host, mark);
    if (subject.failed) {
        return AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not make a shader");
    }
    if (result != AB_ERROR_UNSUPPORTED_SHADER) {
        return result == AB_OK ? AB_OK : AB_FAIL(error, result, "%s", cause.message);
    }

    shader->fragment_info =
        (ab_fragment_info){.version = ab_shader_version(shader->fragment, device->gl.es),
                           .second_source.components = 4};
    for (int slot = 0; slot < AB_MAX_TARGETS; slot++) {
        shader->fragment_info.outputs[slot].components = 4;
    }
    shader->unwrappable = ab_copy_string(heap, cause.message);
    return shader->unwrappable != NULL ? AB_OK : AB_FAIL_MEMORY(error, "the shader's analysis");
}

/* Leaves the source to analyse in `shader->fragment`, and any other for the base program in that.
 */
static ab_result lower_fetch(ab_device *device, const ab_pipeline_desc *desc, ab_variants *shader,
                             ab_fetch_use *use, ab_error *error)
{
    ab_reflected_program subject = {&device->gl, 0, GL_FRAGMENT_SHADER, false, NULL};
    const ab_shader_reflection reflection = ab_reflection_of(&subject);
    const ab_fetch_options options = {desc->define_fetch_macro, ab_gl_fetches(&device->gl),
                                      device->gl.fragment_floats};
    ab_fetch_sources sources;
    const uint32_t mark = ab_silence_debug_output(device);
    const ab_result result =
        ab_fetch_lower(&device->heap, shader->fragment, &reflection, options, &sources, error);
    ab_host_restore(&device->host, mark);
    if (sources.plain != NULL) {
        ab_release(&device->heap, shader->fragment);
        shader->fragment = sources.plain;
    }
    shader->base.fragment = sources.native;
    *use = sources.use;
    return subject.failed
               ? AB_FAIL(error, AB_ERROR_GL_OUT_OF_MEMORY, "the driver could not make a shader")
               : result;
}

static char *copy_fragment(ab_device *device, const ab_pipeline_desc *desc)
{
    const char *fragment = ab_shader_skip_mark(desc->fragment);
    if (desc->formula == NULL) {
        return ab_copy_string(&device->heap, fragment);
    }
    ab_text text = {.heap = &device->heap};
    ab_append_formula(&text, fragment, ab_shader_skip_mark(desc->formula), device->gl.es);
    return ab_text_finish(&text);
}

static ab_result create(ab_device *device, const ab_pipeline_desc *desc, ab_variants *shader,
                        ab_error *error)
{
    shader->attributes = desc->attributes;
    shader->vertex = ab_copy_string(&device->heap, ab_shader_skip_mark(desc->vertex));
    shader->fragment = copy_fragment(device, desc);
    if (shader->vertex == NULL || shader->fragment == NULL) {
        return AB_FAIL_MEMORY(error, "the shaders' source");
    }
    for (int i = 0; i < AB_INTERNAL_COUNT; i++) {
        shader->base.locations[i] = -1;
    }
    ab_fetch_use fetch;
    AB_TRY(ab_compile(device, GL_VERTEX_SHADER, shader->vertex, &shader->vertex_shader, error));
    AB_TRY(lower_fetch(device, desc, shader, &fetch, error));
    shader->base.program = desc->program;
    if (desc->program == 0) {
        AB_TRY(link_as_given(device, desc, shader, error));
    }
    AB_TRY(analyse(device, desc, shader, fetch.outputs, error));
    shader->fragment_info.fetch = fetch;
    shader->fragment_info.has_formula = desc->formula != NULL;

    /* The program so far never calls the formula, or reads a destination that nothing has set. */
    const bool lowered =
        ab_fetched_slots(&shader->fragment_info) != 0 && shader->base.fragment == NULL;
    if (shader->owns_base && (desc->formula != NULL || lowered)) {
        return ab_variants_promote(device, shader, &(ab_wrap_key){.read = AB_READ_STAND_IN}, error);
    }
    return AB_OK;
}

ab_result ab_variants_create(ab_device *device, const ab_pipeline_desc *desc, ab_variants *shader,
                             ab_error *error)
{
    const ab_result result = create(device, desc, shader, error);
    if (result != AB_ERROR_COMPILE || desc->formula == NULL || error == NULL) {
        return result;
    }

    /* The formula's lines count from 1 as the shader's do, so try the shader without it. */
    ab_pipeline_desc without = *desc;
    without.formula = NULL;
    ab_variants alone = {0};
    const ab_result other = create(device, &without, &alone, error);
    ab_variants_release(device, &alone);
    AB_TRY(other);
    ab_blame_formula(ab_shader_skip_mark(desc->formula), error);
    return result;
}

static void release_variant(ab_device *device, ab_variant *variant)
{
    if (!device->abandoned && variant->program != 0) {
        GL(&device->gl, DeleteProgram)(variant->program);
    }
    ab_release(&device->heap, variant->fragment);
    ab_uniform_cache_release(&device->heap, &variant->cache);
    variant->program = 0;
    variant->fragment = NULL;
}

static void remove_variants(ab_device *device, ab_variants *shader, bool only_failures)
{
    for (ab_variant **link = &shader->others; *link != NULL;) {
        ab_variant *variant = *link;
        if (only_failures && variant->program != 0) {
            link = &variant->next;
            continue;
        }
        *link = variant->next;
        release_variant(device, variant);
        ab_release(&device->heap, variant);
    }
}

void ab_variants_forget_failures(ab_device *device, ab_variants *shader)
{
    remove_variants(device, shader, true);
}

void ab_variants_release(ab_device *device, ab_variants *shader)
{
    remove_variants(device, shader, false);
    shader->base.program = shader->owns_base ? shader->base.program : 0;
    release_variant(device, &shader->base);
    if (!device->abandoned) {
        GL(&device->gl, DeleteShader)(shader->vertex_shader);
    }
    ab_uniforms_release(&device->heap, &shader->uniforms);
    for (size_t i = 0; i < AB_COUNT(shader->evaluators); i++) {
        ab_linked_evaluator_release(&device->heap, &shader->evaluators[i]);
    }
    ab_release(&device->heap, shader->vertex);
    ab_release(&device->heap, shader->fragment);
    ab_release(&device->heap, shader->unwrappable);
}

static ab_result begin_variant(ab_device *device, const ab_variants *shader, ab_variant *variant,
                               ab_error *error)
{
    const ab_wrap_key *key = &variant->key;
    ab_text text = {.heap = &device->heap};
    if (key->job == AB_WRAP_FEEDBACK || key->job == AB_WRAP_READBACK) {
        ab_write_capture_fragment(&text, shader->vertex_info.version, key->job);
    } else {
        ab_wrap_fragment(&text, shader->fragment, &shader->fragment_info, key);
    }
    variant->fragment = ab_text_finish(&text);
    if (variant->fragment == NULL) {
        return AB_FAIL_MEMORY(error, "the rewritten shader");
    }
    if (!ab_vertex_needs_wrapper(&shader->vertex_info, key)) {
        return ab_program_begin(device, shader->vertex_shader, variant->fragment, &variant->program,
                                error);
    }

    ab_wrap_vertex(&text, shader->vertex, &shader->vertex_info, key);
    char *source = ab_text_finish(&text);
    GLuint vertex = 0;
    ab_result result = source != NULL ? ab_compile(device, GL_VERTEX_SHADER, source, &vertex, error)
                                      : AB_FAIL_MEMORY(error, "the rewritten shader");
    ab_release(&device->heap, source);
    if (result == AB_OK) {
        result = ab_program_begin(device, vertex, variant->fragment, &variant->program, error);
        GL(&device->gl, DeleteShader)(vertex);
    }
    return result;
}

/* Binding a name that a shader lacks is allowed, and does nothing. */
static ab_result bind_interface(ab_gl *gl, const ab_variants *shader, ab_variant *variant,
                                ab_error *error)
{
    const GLuint program = variant->program;
    uint32_t taken = 0;
    if (variant->key.read == AB_READ_STAND_IN) {
        bind_given_attributes(gl, shader, program); /* more may be active than in the base */
    } else {
        taken = ab_copy_attributes(gl, shader->base.program, program);
    }
    for (GLuint slot = 0; slot < gl->max_targets && gl->has[AB_HAS_BIND_OUTPUT]; slot++) {
        char name[32];
        snprintf(name, sizeof name, AB_OUTPUT, slot);
        GL(gl, BindFragDataLocation)(program, slot, name);
    }
    if (gl->has[AB_HAS_BIND_OUTPUT_INDEX]) {
        GL(gl, BindFragDataLocationIndexed)(program, 0, 1, AB_OUTPUT_SECOND);
    }

    if (variant->key.job == AB_WRAP_FEEDBACK) {
        const char *const names[] = {"gl_Position", "gl_PointSize"};
        const GLsizei count = variant->key.point_size ? 2 : 1;
        GL(gl, TransformFeedbackVaryings)(program, count, names, GL_INTERLEAVED_ATTRIBS);
    } else if (variant->key.job == AB_WRAP_READBACK) {
        int32_t spare =
            gl->max_attributes < AB_MAX_ATTRIBUTES ? gl->max_attributes : AB_MAX_ATTRIBUTES;
        do {
            spare--;
        } while (spare >= 0 && (taken >> spare & 1U) != 0);
        if (spare < 0) {
            return AB_FAIL(error, AB_ERROR_LINK,
                           "finding overlaps takes one vertex attribute, and all are in use");
        }
        variant->count_location = (GLuint)spare;
        GL(gl, BindAttribLocation)(program, variant->count_location, AB_ATTRIBUTE_COUNT);
    }
    return AB_OK;
}

static ab_result build_variant(ab_device *device, const ab_variants *shader, ab_variant *variant,
                               ab_error *error)
{
    if (shader->unwrappable != NULL) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER, "%s", shader->unwrappable);
    }
    ab_error cause;
    const uint32_t mark = ab_silence_debug_output(device);
    ab_result result = begin_variant(device, shader, variant, &cause);
    result = result != AB_OK ? result : bind_interface(&device->gl, shader, variant, &cause);
    result = result != AB_OK ? result : ab_link(device, &variant->program, &cause);
    ab_host_restore(&device->host, mark);
    if (result == AB_OK) {
        find_internal_uniforms(&device->gl, variant);
        return AB_OK;
    }

    release_variant(device, variant);
    if (result == AB_ERROR_COMPILE || result == AB_ERROR_LINK) {
        return AB_FAIL(
            error, AB_ERROR_UNSUPPORTED_SHADER,
            "the shader is valid, but cannot be wrapped for this state; once wrapped, %s",
            cause.message);
    }
    return AB_FAIL(error, result, "%s", cause.message);
}

ab_result ab_variants_promote(ab_device *device, ab_variants *shader, const ab_wrap_key *key,
                              ab_error *error)
{
    ab_variant promoted = {.key = *key};
    AB_TRY(build_variant(device, shader, &promoted, error));
    release_variant(device, &shader->base);
    shader->base = promoted;
    return AB_OK;
}

/* What a pass-through wrapper adds does no harm where it is not needed, except the alpha test
 * and multiplying by alpha. */
static bool serves(const ab_wrap_key *base, const ab_wrap_key *key)
{
    return key->job == AB_WRAP_PASS && key->alpha_test == base->alpha_test &&
           base->read != AB_READ_STAND_IN && key->premultiply == base->premultiply &&
           key->clamp == base->clamp && !key->fixed_alpha_test && (base->widen || !key->widen) &&
           (!key->advanced_layout || (base->advanced_layout && base->equation == key->equation));
}

static ab_result add_variant(ab_device *device, ab_variants *shader, const ab_wrap_key *key,
                             ab_error *error)
{
    ab_gl *gl = &device->gl;
    const ab_heap *heap = &device->heap;
    if (shader->uniforms.program == 0) {
        AB_TRY(ab_uniforms_list(gl, heap, shader->base.program, &shader->uniforms, error));
    }
    ab_variant *made = ab_allocate(heap, 1, sizeof *made);
    if (made == NULL) {
        return AB_FAIL_MEMORY(error, "a variant of the shader");
    }
    made->key = *key;
    ab_result result = build_variant(device, shader, made, error);
    if (result == AB_OK) {
        result = ab_uniform_cache_create(&device->host, heap, &shader->uniforms, made->program,
                                         &made->cache, error);
    }
    if (result == AB_OK || result == AB_ERROR_UNSUPPORTED_SHADER) {
        made->next = shader->others;
        shader->others = made;
    } else {
        release_variant(device, made);
        ab_release(heap, made);
    }
    return result;
}

ab_result ab_variants_find(ab_device *device, ab_variants *shader, const ab_wrap_key *key,
                           ab_variant **variant, ab_error *error)
{
    const bool bare_fetch = key->read == AB_READ_FETCH && shader->base.key.read != AB_READ_FETCH &&
                            shader->unwrappable == NULL &&
                            ab_gl_quirk(&device->gl, AB_QUIRK_DROPPED_INOUT);
    if (serves(&shader->base.key, key) && !bare_fetch) {
        *variant = &shader->base;
        return AB_OK;
    }
    for (ab_variant *each = shader->others; each != NULL; each = each->next) {
        if (ab_wrap_key_equal(&each->key, key)) {
            *variant = each;
            return each->program != 0 ? AB_OK
                                      : AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER,
                                                "the driver has rejected this shader's wrapper");
        }
    }
    if (shader->vertex_info.traits.subroutines || shader->fragment_info.traits.subroutines) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER,
                       "this state needs a second program, and GL forgets the chosen subroutines "
                       "when the program changes: use a uniform and a branch");
    }
    AB_TRY(add_variant(device, shader, key, error));
    *variant = shader->others;
    return AB_OK;
}

static void send_and_table(ab_gl *gl, GLint location)
{
    float table[256];
    for (uint32_t i = 0; i < AB_COUNT(table); i++) {
        table[i] = (float)(i >> 4 & i);
    }
    GL(gl, Uniform1fv)(location, AB_COUNT(table), table);
}

void ab_variant_prepare(ab_gl *gl, ab_variant *variant, float cutoff, const ab_fixed_state *fixed)
{
    if (variant->locations[AB_INTERNAL_AND_TABLE] >= 0) {
        send_and_table(gl, variant->locations[AB_INTERNAL_AND_TABLE]);
        variant->locations[AB_INTERNAL_AND_TABLE] = -1; /* the program keeps it */
    }
    if (variant->key.alpha_test && variant->cutoff != cutoff) {
        GL(gl, Uniform1fv)(variant->locations[AB_INTERNAL_CUTOFF], 1, &cutoff);
        variant->cutoff = cutoff;
    }

    /* The quirk stale_constants. Mesa hides the advanced equation, and the target's height that
     * gl_FragCoord needs, among a program's uniforms. It misses some changes of those, unless
     * another uniform changes too. */
    const ab_op op = fixed->targets[0].op;
    GLint dummy = variant->key.advanced_layout && ab_op_is_advanced(op) ? (GLint)op : 0;
    if (ab_wrap_reads_texture(&variant->key)) {
        dummy = 1 - variant->dummy;
    }
    if (variant->dummy != dummy) {
        GL(gl, Uniform1iv)(variant->locations[AB_INTERNAL_DUMMY], 1, &dummy);
        variant->dummy = dummy;
    }
}
