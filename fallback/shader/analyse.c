/* What a shader does, and whether it can be wrapped. */
#include "fallback/shader/declarations.h"
#include "fallback/shader/demote.h"
#include "fallback/shader/outputs.h"

static ab_result check_names(const ab_inquiry *inquiry)
{
    const ab_glsl *glsl = &inquiry->glsl;
    for (uint32_t i = 1; i < glsl->symbol_count; i++) {
        const ab_symbol *symbol = &glsl->symbols[i];
        if (ab_starts_with(symbol->name, "ab_") && ab_is_among(symbol->name, AB_RESERVED_NAMES)) {
            return AB_FAIL_AT(
                inquiry->error, AB_ERROR_UNSUPPORTED_SHADER, glsl->tokens[symbol->first_use].line,
                0, "the shader uses the name `%s`, which anyblend needs; rename it", symbol->name);
        }
    }
    return AB_OK;
}

/* A name such as `gl_Frag ## Color` would be neither noticed nor replaced. */
static ab_result check_pasting(ab_inquiry *inquiry)
{
    const ab_glsl *glsl = &inquiry->glsl;
    for (uint32_t at = 1; at < glsl->count; at++) {
        ab_glsl_token *token = &glsl->tokens[at];
        const char *name = ab_glsl_symbol(glsl, at)->name;
        if (token->place != AB_PLACE_BODY || token[1].kind != AB_GLSL_PASTE ||
            !ab_is_among(name, "gl_ gl_Frag* gl_Instance*")) {
            continue;
        }
        token->chosen = true;
        if (ab_probe_sees_chosen(inquiry)) {
            return AB_FAIL_AT(inquiry->error, AB_ERROR_UNSUPPORTED_SHADER, token->line, 0,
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
static bool writes_buffer(ab_inquiry *inquiry, ab_glsl_version version)
{
    ab_glsl *glsl = &inquiry->glsl;
    if (version.number < (version.es ? 310 : 430) &&
        ab_glsl_find(glsl, "GL_ARB_shader_storage_buffer_object")->first_use == 0) {
        return false;
    }
    for (uint32_t at = ab_glsl_find(glsl, "buffer")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        ab_glsl_token *token = &glsl->tokens[at];
        token->chosen = token->place != AB_PLACE_DIRECTIVE && !is_read_only(glsl, at);
    }
    return !ab_probe_compiles(inquiry, "readonly ");
}

static bool has_side_effects(ab_inquiry *inquiry, ab_glsl_version version)
{
    return ab_probe_uses(inquiry, "imageStore imageAtomic* atomicCounterIncrement "
                                  "atomicCounterDecrement atomicCounterAdd* atomicCounterSubtract* "
                                  "atomicCounterM* atomicCounterAnd* atomicCounterOr* "
                                  "atomicCounterXor* atomicCounterExchange* atomicCounterCompSwap* "
                                  "atomicAdd atomicMin atomicMax atomicAnd atomicOr atomicXor "
                                  "atomicExchange atomicCompSwap") ||
           writes_buffer(inquiry, version);
}

static bool declares_inout(ab_inquiry *inquiry)
{
    ab_glsl *glsl = &inquiry->glsl;
    for (uint32_t at = 1; at < glsl->count; at++) {
        ab_glsl_token *token = &glsl->tokens[at];
        token->chosen = token->place == AB_PLACE_CODE && (token->marks & AB_MARK_OUTER) != 0 &&
                        (ab_glsl_symbol(glsl, at)->marks & AB_GIVES_INOUT) != 0;
    }
    return ab_probe_sees_chosen(inquiry);
}

static bool reads_framebuffer(ab_inquiry *inquiry)
{
    const ab_glsl *glsl = &inquiry->glsl;
    const bool may_declare =
        ab_glsl_find(glsl, "GL_EXT_shader_framebuffer_fetch")->first_use != 0 ||
        ab_glsl_find(glsl, "GL_EXT_shader_framebuffer_fetch_non_coherent")->first_use != 0;
    return ab_probe_uses(inquiry, "gl_LastFrag* __pixel_local*") ||
           (may_declare && declares_inout(inquiry));
}

static ab_result find_dormant(ab_inquiry *inquiry, ab_fragment_notes *notes)
{
    ab_glsl *glsl = &inquiry->glsl;
    ab_mark_declarations(glsl, notes);
    for (uint32_t at = ab_glsl_find(glsl, "out")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        ab_glsl_token *token = &glsl->tokens[at];
        token->chosen = (token->marks & AB_MARK_DOUBT) != 0 && token->branch != 0;
        if (!token->chosen || ab_probe_sees_chosen(inquiry)) {
            continue;
        }
        if (notes->dormant_count == AB_COUNT(notes->dormant)) {
            return AB_FAIL_AT(inquiry->error, AB_ERROR_UNSUPPORTED_SHADER, token->line, 0,
                              "over %d skipped branches hold an `out` apart from its layout; "
                              "write the two together",
                              (int)AB_COUNT(notes->dormant));
        }
        notes->dormant[notes->dormant_count++] = at;
    }
    if (notes->dormant_count > 0) {
        ab_mark_declarations(glsl, notes);
    }
    return AB_OK;
}

/* An output that starts past the first component would be blended in the wrong channels. */
static ab_result check_components(ab_inquiry *inquiry)
{
    ab_glsl *glsl = &inquiry->glsl;
    for (uint32_t at = ab_glsl_find(glsl, "component")->first_use; at != 0;
         at = glsl->tokens[at].next_use) {
        ab_glsl_token *token = &glsl->tokens[at];
        uint32_t first = 1;
        ab_glsl_integer(glsl->source, token + 2, &first);
        token->chosen = (token->marks & AB_MARK_DROP) != 0 && first != 0;
    }
    if (ab_probe_sees_chosen(inquiry)) {
        return AB_FAIL(inquiry->error, AB_ERROR_UNSUPPORTED_SHADER,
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

static ab_result analyse_fragment(ab_inquiry *inquiry, ab_fragment_info *info)
{
    AB_TRY(check_names(inquiry));
    AB_TRY(check_pasting(inquiry));
    AB_TRY(find_dormant(inquiry, &info->notes));
    AB_TRY(check_components(inquiry));
    AB_TRY(ab_find_declared_outputs(inquiry, info));
    if (!has_outputs(info)) {
        AB_TRY(ab_find_legacy_outputs(inquiry, info));
    }
    ab_shader_traits *traits = &info->traits;
    traits->side_effects = has_side_effects(inquiry, info->version);
    traits->subroutines = ab_probe_uses(inquiry, "subroutine");
    traits->depth_range = ab_probe_uses(inquiry, "gl_DepthRange");
    traits->primitive_id = ab_probe_uses(inquiry, "gl_PrimitiveID");
    traits->origin_upper_left = ab_probe_uses(inquiry, "origin_upper_left");
    traits->reads_framebuffer = reads_framebuffer(inquiry);
    traits->selects_layer = ab_probe_uses(inquiry, "gl_ViewID_OVR");
    return AB_OK;
}

static ab_result analyse_vertex(ab_inquiry *inquiry, ab_vertex_info *info)
{
    AB_TRY(check_names(inquiry));
    AB_TRY(check_pasting(inquiry));
    ab_shader_traits *traits = &info->traits;
    traits->side_effects = has_side_effects(inquiry, info->version);
    traits->subroutines = ab_probe_uses(inquiry, "subroutine");
    traits->depth_range = ab_probe_uses(inquiry, "gl_DepthRange");
    traits->instance_id = ab_probe_uses(inquiry, "gl_InstanceID*");
    traits->draw_parameters = ab_probe_uses(inquiry, "gl_BaseInstance* gl_BaseVertex* gl_DrawID*");
    traits->point_size = ab_probe_uses(inquiry, "gl_PointSize");
    traits->selects_layer =
        ab_probe_uses(inquiry, "gl_Layer gl_ViewportIndex gl_ViewportMask gl_ViewID_OVR") ||
        ab_probe_uses(inquiry, "num_views");
    return AB_OK;
}

static ab_result conclude(ab_inquiry *inquiry, ab_result result)
{
    ab_glsl_release(&inquiry->glsl);
    if (inquiry->out_of_memory) {
        return AB_FAIL_MEMORY(inquiry->error, "reading the shader");
    }
    return result;
}

ab_result ab_fragment_analyse(const ab_heap *heap, const char *source,
                              const ab_shader_oracle *oracle, ab_fragment_info *info,
                              ab_error *error)
{
    ab_inquiry inquiry = {.oracle = oracle, .error = error};
    ab_fragment_info found = {.version = ab_shader_version(source, oracle->es)};
    inquiry.out_of_memory = !ab_glsl_scan(heap, source, &inquiry.glsl);
    AB_TRY(conclude(&inquiry, inquiry.out_of_memory ? AB_OK : analyse_fragment(&inquiry, &found)));
    *info = found;
    return AB_OK;
}

ab_result ab_vertex_analyse(const ab_heap *heap, const char *source, const ab_shader_oracle *oracle,
                            ab_vertex_info *info, ab_error *error)
{
    ab_inquiry inquiry = {.oracle = oracle, .error = error};
    ab_vertex_info found = {.version = ab_shader_version(source, oracle->es)};
    inquiry.out_of_memory = !ab_glsl_scan(heap, source, &inquiry.glsl);
    AB_TRY(conclude(&inquiry, inquiry.out_of_memory ? AB_OK : analyse_vertex(&inquiry, &found)));
    *info = found;
    return AB_OK;
}
