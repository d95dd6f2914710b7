#include "fallback/shader/wrap_key.h"

#include <stdio.h>

bool ab_wrap_key_equal(const ab_wrap_key *a, const ab_wrap_key *b)
{
    if (a->job != b->job || a->read != b->read || a->slots != b->slots ||
        a->coverage_samples != b->coverage_samples || a->alpha_test != b->alpha_test ||
        a->widen != b->widen || a->advanced_layout != b->advanced_layout ||
        a->source_alpha != b->source_alpha || a->position_varying != b->position_varying ||
        a->float_bits != b->float_bits || a->frag_coord_first != b->frag_coord_first ||
        a->second_source != b->second_source || a->point_size != b->point_size ||
        a->fixed_alpha_test != b->fixed_alpha_test || a->premultiply != b->premultiply ||
        a->clamp != b->clamp || a->snap != b->snap || a->edits_only != b->edits_only ||
        a->equation != b->equation || a->projected != b->projected ||
        a->half_floats != b->half_floats || a->and_table != b->and_table) {
        return false;
    }
    AB_EACH_SLOT (slot, a->slots) {
        if (!ab_target_equal(&a->targets[slot], &b->targets[slot]) ||
            !ab_surface_equal(&a->surfaces[slot], &b->surfaces[slot])) {
            return false;
        }
    }
    return true;
}

const ab_shader_output *ab_second_source(const ab_fragment_info *info)
{
    return info->second_source.components > 0 ? &info->second_source : &info->outputs[1];
}

uint32_t ab_fragment_slots(const ab_fragment_info *info)
{
    uint32_t slots = 0;
    for (uint32_t slot = 0; slot < AB_MAX_TARGETS; slot++) {
        slots |= info->outputs[slot].components > 0 ? 1U << slot : 0;
    }
    return slots;
}

uint32_t ab_fetched_slots(const ab_fragment_info *info)
{
    return info->fetch.last_data | (info->fetch.outputs ? ab_fragment_slots(info) : 0);
}

/* `#pragma STDGL invariant(all)` in the caller's vertex shader would make it invariant there, and
 * up to GLSL 4.10 and in ESSL 1.00 the two stages must agree. So it is invariant in both. */
void ab_declare_varying(ab_text *text, ab_glsl_version version, bool in_vertex, const char *name)
{
    const bool invariant =
        version.es ? version.number < 300 : version.number >= 120 && version.number < 420;
    ab_text_format(text, "%s%s vec4 %s;\n", invariant ? "invariant " : "",
                   !ab_glsl_is_modern(version) ? "varying"
                   : in_vertex                 ? "out"
                                               : "in",
                   name);
}

void ab_declare_texel_varying(ab_text *text, ab_glsl_version version, bool in_vertex, uint32_t slot)
{
    char name[32];
    snprintf(name, sizeof name, AB_VARYING_TEXEL, (unsigned)slot);
    ab_declare_varying(text, version, in_vertex, name);
}
