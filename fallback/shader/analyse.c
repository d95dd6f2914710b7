/* What a shader does, and whether it can be wrapped. */
#include "fallback/shader/declarations.h"
#include "fallback/shader/demote.h"
#include "fallback/shader/outputs.h"

static ab_result check_names(const ab_analysis *analysis)
{
    const ab_glsl *glsl = &analysis->glsl;
    for (uint32_t i = 1; i < glsl->symbol_count; i++) {
        const ab_symbol *symbol = &glsl->symbols[i];
        if (ab_starts_with(symbol->name, "ab_") && ab_is_among(symbol->name, AB_RESERVED_NAMES)) {
            return AB_FAIL_AT(
                analysis->error, AB_ERROR_UNSUPPORTED_SHADER, glsl->tokens[symbol->first_use].line,
                0, "the shader uses the name `%s`, which anyblend needs; rename it", symbol->name);
        }
    }
    return AB_OK;
}

/* A name such as `gl_Frag ## Color` would be neither noticed nor replaced. */
static ab_result check_pasting(ab_analysis *analysis)
{
    const ab_glsl *glsl = &analysis->glsl;
    for (uint32_t at = 1; at < glsl->count; at++) {
        ab_glsl_token *token = &glsl->tokens[at];
        const char *name = ab_glsl_symbol(glsl, at)->name;
        if (token->place != AB_PLACE_BODY || token[1].kind != AB_GLSL_PASTE ||
            !ab_is_among(name, "gl_ gl_Frag* gl_Instance*")) {
            continue;
        }
        token->chosen = true;
        if (ab_probe_sees_chosen(analysis)) {
            return AB_FAIL_AT(analysis->error, AB_ERROR_UNSUPPORTED_SHADER, token->line, 0,
                              "a macro pastes a built-in name together from `%s`; write it out",
                              name);
        }
    }
    return AB_OK;
}

static bool is_read_only(const ab_glsl *glsl, uint32_t buffer)
{
    uint32_t at = buffer;
    do {
        at = ab_glsl_before(glsl, buffer, at);
    } while (ab_is_among(ab_glsl_symbol(glsl, at)->name, "restrict coherent volatile"));
    return (ab_glsl_is(glsl, at, "readonly") && glsl->tokens[at].branch == 0) ||
           ab_glsl_is(glsl, buffer + 1, "readonly");
}

/* Many shaders only read a block that they have not marked so. */
static bool writes_buffer(ab_analysis *analysis, ab_glsl_version version)
{
    ab_glsl *glsl = &analysis->glsl;
    if (version.number < (version.es ? 310 : 430) &&
        ab_glsl_find(glsl, "GL_ARB_shader_storage_buffer_object")->first_use == 0) {
        return false;
    }
    for (uint32_t at = ab_glsl_find(glsl, "buffer")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        ab_glsl_token *token = &glsl->tokens[at];
        token->chosen = token->place != AB_PLACE_DIRECTIVE && !is_read_only(glsl, at);
    }
    return !ab_probe_compiles(analysis, "readonly ");
}

static bool has_side_effects(ab_analysis *analysis, ab_glsl_version version)
{
    return ab_probe_uses(analysis,
                         "imageStore imageAtomic* atomicCounterIncrement "
                         "atomicCounterDecrement atomicCounterAdd* atomicCounterSubtract* "
                         "atomicCounterM* atomicCounterAnd* atomicCounterOr* "
                         "atomicCounterXor* atomicCounterExchange* atomicCounterCompSwap* "
                         "atomicAdd atomicMin atomicMax atomicAnd atomicOr atomicXor "
                         "atomicExchange atomicCompSwap") ||
           writes_buffer(analysis, version);
}

static bool declares_inout(ab_analysis *analysis)
{
    ab_glsl *glsl = &analysis->glsl;
    for (uint32_t at = 1; at < glsl->count; at++) {
        ab_glsl_token *token = &glsl->tokens[at];
        token->chosen = token->place == AB_PLACE_CODE && (token->marks & AB_MARK_OUTER) != 0 &&
                        (ab_glsl_symbol(glsl, at)->marks & AB_GIVES_INOUT) != 0;
    }
    return ab_probe_sees_chosen(analysis);
}

static bool reads_framebuffer(ab_analysis *analysis)
{
    const ab_glsl *glsl = &analysis->glsl;
    const bool may_declare =
        ab_glsl_find(glsl, "GL_EXT_shader_framebuffer_fetch")->first_use != 0 ||
        ab_glsl_find(glsl, "GL_EXT_shader_framebuffer_fetch_non_coherent")->first_use != 0;
    return ab_probe_uses(analysis, "gl_LastFrag* __pixel_local*") ||
           (may_declare && declares_inout(analysis));
}

static ab_result find_inactive(ab_analysis *analysis, ab_fragment_notes *notes)
{
    ab_glsl *glsl = &analysis->glsl;
    ab_mark_declarations(glsl, notes);
    for (uint32_t at = ab_glsl_find(glsl, "out")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        ab_glsl_token *token = &glsl->tokens[at];
        token->chosen = (token->marks & AB_MARK_NEEDS_PROBE) != 0 && token->branch != 0;
        if (!token->chosen || ab_probe_sees_chosen(analysis)) {
            continue;
        }
        if (notes->inactive_count == AB_COUNT(notes->inactive)) {
            return AB_FAIL_AT(analysis->error, AB_ERROR_UNSUPPORTED_SHADER, token->line, 0,
                              "over %d skipped branches hold an `out` apart from its layout; "
                              "write the two together",
                              (int)AB_COUNT(notes->inactive));
        }
        notes->inactive[notes->inactive_count++] = at;
    }
    if (notes->inactive_count > 0) {
        ab_mark_declarations(glsl, notes);
    }
    return AB_OK;
}

/* An output that starts past the first component would be blended in the wrong channels. */
static ab_result check_components(ab_analysis *analysis)
{
    ab_glsl *glsl = &analysis->glsl;
    for (uint32_t at = ab_glsl_find(glsl, "component")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        ab_glsl_token *token = &glsl->tokens[at];
        uint32_t first = 1;
        ab_glsl_integer(glsl->source, token + 2, &first);
        token->chosen = (token->marks & AB_MARK_DROP) != 0 && first != 0;
    }
    if (ab_probe_sees_chosen(analysis)) {
        return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                       "an output has layout(component); declare one vector for each location");
    }
    return AB_OK;
}

static bool has_outputs(const ab_fragment_info *info)
{
    bool any = info->second_source.components != 0;
    for (size_t i = 0; i < AB_MAX_TARGETS; i++) {
        any |= info->outputs[i].components != 0;
    }
    return any;
}

static ab_result analyse_fragment(ab_analysis *analysis, ab_fragment_info *info)
{
    AB_TRY(check_names(analysis));
    AB_TRY(check_pasting(analysis));
    AB_TRY(find_inactive(analysis, &info->notes));
    AB_TRY(check_components(analysis));
    AB_TRY(ab_find_declared_outputs(analysis, info));
    if (!has_outputs(info)) {
        AB_TRY(ab_find_legacy_outputs(analysis, info));
    }
    ab_shader_traits *traits = &info->traits;
    traits->side_effects = has_side_effects(analysis, info->version);
    traits->subroutines = ab_probe_uses(analysis, "subroutine");
    traits->depth_range = ab_probe_uses(analysis, "gl_DepthRange");
    traits->primitive_id = ab_probe_uses(analysis, "gl_PrimitiveID");
    traits->point_coord = ab_probe_uses(analysis, "gl_PointCoord");
    traits->origin_upper_left = ab_probe_uses(analysis, "origin_upper_left");
    traits->reads_framebuffer = reads_framebuffer(analysis);
    traits->selects_layer = ab_probe_uses(analysis, "gl_ViewID_OVR");
    return AB_OK;
}

static ab_result analyse_vertex(ab_analysis *analysis, ab_vertex_info *info)
{
    AB_TRY(check_names(analysis));
    AB_TRY(check_pasting(analysis));
    ab_shader_traits *traits = &info->traits;
    traits->side_effects = has_side_effects(analysis, info->version);
    traits->subroutines = ab_probe_uses(analysis, "subroutine");
    traits->depth_range = ab_probe_uses(analysis, "gl_DepthRange");
    traits->instance_id = ab_probe_uses(analysis, "gl_InstanceID*");
    traits->draw_parameters = ab_probe_uses(analysis, "gl_BaseInstance* gl_BaseVertex* gl_DrawID*");
    traits->point_size = ab_probe_uses(analysis, "gl_PointSize");

    traits->feedback_layout = ab_probe_uses(analysis, "xfb_offset xfb_stride xfb_buffer");
    traits->selects_layer =
        ab_probe_uses(analysis, "gl_Layer gl_ViewportIndex gl_ViewportMask gl_ViewID_OVR") ||
        ab_probe_uses(analysis, "num_views");
    return AB_OK;
}

static ab_result conclude(ab_analysis *analysis, ab_result result)
{
    ab_glsl_release(&analysis->glsl);
    if (analysis->out_of_memory) {
        return AB_FAIL_MEMORY(analysis->error, "reading the shader");
    }
    return result;
}

ab_result ab_fragment_analyse(const ab_heap *heap, const char *source,
                              const ab_shader_reflection *reflection, ab_fragment_info *info,
                              ab_error *error)
{
    ab_analysis analysis = {.reflection = reflection, .error = error};
    ab_fragment_info found = {.version = ab_shader_version(source, reflection->es)};
    analysis.out_of_memory = !ab_glsl_scan(heap, source, &analysis.glsl);
    AB_TRY(
        conclude(&analysis, analysis.out_of_memory ? AB_OK : analyse_fragment(&analysis, &found)));
    *info = found;
    return AB_OK;
}

ab_result ab_vertex_analyse(const ab_heap *heap, const char *source,
                            const ab_shader_reflection *reflection, ab_vertex_info *info,
                            ab_error *error)
{
    ab_analysis analysis = {.reflection = reflection, .error = error};
    ab_vertex_info found = {.version = ab_shader_version(source, reflection->es)};
    analysis.out_of_memory = !ab_glsl_scan(heap, source, &analysis.glsl);
    AB_TRY(conclude(&analysis, analysis.out_of_memory ? AB_OK : analyse_vertex(&analysis, &found)));
    *info = found;
    return AB_OK;
}
