/* gl_FragColor and gl_FragData, of which a driver's queries say nothing. */

#include "fallback/shader/demote.h"
#include "fallback/shader/outputs.h"

#include <stdio.h>

static void set_output(ab_shader_output *output, const char *expression)
{
    *output = (ab_shader_output){.components = 4, .scalar = AB_SCALAR_FLOAT};
    snprintf(output->expression, sizeof output->expression, "%s", expression);
}

static void set_element(ab_fragment_info *info, uint32_t index)
{
    char expression[32];
    snprintf(expression, sizeof expression, AB_FRAG_DATA "[%u]", (unsigned)index);
    set_output(&info->outputs[index], expression);
}

/* ESSL 1.00 has one draw buffer until the shader enables more. */
static bool has_draw_buffers(ab_analysis *analysis, ab_glsl_version version)
{
    const ab_glsl *glsl = &analysis->glsl;
    bool enabled = !version.es;
    for (uint32_t at = 1; at < glsl->count && !enabled; at++) {
        if (glsl->tokens[at].kind == AB_GLSL_EXTENSION &&
            ab_is_among(ab_glsl_symbol(glsl, at + 2)->name,
                        "GL_EXT_draw_buffers GL_NV_draw_buffers") &&
            !ab_glsl_is(glsl, at + 4, "disable")) {
            glsl->tokens[at + 1].chosen = glsl->tokens[at].branch != 0;
            enabled = glsl->tokens[at].branch == 0 || !ab_probe_compiles(analysis, "error ");
        }
    }
    return enabled;
}

static ab_result find_elements(ab_analysis *analysis, uint32_t targets, ab_fragment_info *info)
{
    if (ab_probe_uses_element(analysis, "gl_FragData", AB_MAX_TARGETS)) {
        return AB_FAIL(analysis->error, AB_ERROR_UNSUPPORTED_SHADER,
                       "the shader writes past gl_FragData[7]; a blend state has eight targets");
    }
    info->computed_index = ab_probe_uses_element(analysis, "gl_FragData", AB_ANY_ELEMENT);
    const uint32_t reached = !info->computed_index                       ? 0
                             : has_draw_buffers(analysis, info->version) ? targets
                                                                         : 1;
    for (uint32_t index = 0; index < AB_MAX_TARGETS; index++) {
        if (index < reached || ab_probe_uses_element(analysis, "gl_FragData", index)) {
            set_element(info, index);
        }
    }
    return AB_OK;
}

ab_result ab_find_legacy_outputs(ab_analysis *analysis, ab_fragment_info *info)
{
    const uint32_t most = analysis->reflection->max_targets;
    const uint32_t targets = most > AB_MAX_TARGETS ? AB_MAX_TARGETS : most > 0 ? most : 1;
    if (ab_probe_uses(analysis, "gl_SecondaryFragColorEXT")) {
        set_output(&info->second_source, AB_SECOND_COLOR);
    } else if (ab_probe_uses(analysis, "gl_SecondaryFragDataEXT")) {
        set_output(&info->second_source, AB_SECOND_DATA "[0]");
    } else if (ab_glsl_find(&analysis->glsl, AB_SECONDARY)->first_use != 0) {
        set_output(&info->second_source, AB_SECONDARY "[0]");
    }
    info->legacy = info->second_source.components != 0;

    if (ab_probe_uses(analysis, "gl_FragColor")) {
        info->legacy = true;
        info->broadcast = has_draw_buffers(analysis, info->version);
        for (uint32_t i = 0; i < (info->broadcast ? targets : 1); i++) {
            set_output(&info->outputs[i], AB_FRAG_COLOR);
        }
    } else if (ab_probe_uses(analysis, "gl_FragData")) {
        info->legacy = true;
        return find_elements(analysis, targets, info);
    }
    return AB_OK;
}
