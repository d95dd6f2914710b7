#include "backend/shaderlab/shader.h"

const ab_symbol *ab_symbol_find(const ab_shader *shader, ab_span name)
{
    return (const ab_symbol *)ab_names_find(&shader->names, name, AB_EXACT_CASE);
}

ab_fixed ab_fixed_inherit(const ab_scope *scope)
{
    ab_fixed fixed = scope->fixed;
    for (scope = scope->parent; scope != NULL; scope = scope->parent) {
        const ab_fixed *outer = &scope->fixed;
        fixed.color = fixed.color != NULL ? fixed.color : outer->color;
        fixed.alpha_test = fixed.alpha_test != NULL ? fixed.alpha_test : outer->alpha_test;
        fixed.lighting = fixed.lighting != AB_INHERITED ? fixed.lighting : outer->lighting;
        fixed.fog = fixed.fog != AB_INHERITED ? fixed.fog : outer->fog;
        fixed.vertex_color = fixed.vertex_color || outer->vertex_color;
        fixed.fault = fixed.fault != NULL ? fixed.fault : outer->fault;
        fixed.stages = fixed.stages.count > 0 ? fixed.stages : outer->stages;
    }
    return fixed;
}
