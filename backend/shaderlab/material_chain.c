#include "backend/shaderlab/material_chain.h"

ab_result ab_chain_from(const ab_resolve_desc *desc, ab_material_chain *chain, ab_error *error)
{
    if (desc->parent_count > 0 && (desc->material == NULL || desc->parents == NULL)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "`parent_count` is %zu, but `%s` is NULL",
                       desc->parent_count, desc->material == NULL ? "material" : "parents");
    }
    if (desc->parent_count > AB_MAX_PARENTS) {
        return AB_FAIL(error, AB_ERROR_LIMIT, "the material has %zu parents; the limit is %d",
                       desc->parent_count, AB_MAX_PARENTS);
    }
    *chain = (ab_material_chain){.items = {desc->material}, .count = desc->material != NULL};
    for (size_t i = 0; i < desc->parent_count; i++) {
        if (desc->parents[i] == NULL) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "parent %zu of the material is NULL", i);
        }
        chain->items[chain->count++] = desc->parents[i];
    }
    return AB_OK;
}

ab_result ab_chain_warn(const ab_material_chain *chain, ab_arena *arena, ab_warnings *warnings)
{
    const ab_place nowhere = {0, 0};
    for (size_t i = 0; i + 1 < chain->count; i++) {
        if (!chain->items[i]->variant) {
            AB_TRY(ab_warn(arena, warnings, nowhere,
                           "material %zu of %zu is no variant, yet a parent follows it: give the "
                           "variant first, then its parents",
                           i + 1, chain->count));
        }
    }
    if (chain->count > 0 && chain->items[chain->count - 1]->variant) {
        return ab_warn(arena, warnings, nowhere,
                       "the %s is a variant, and its parent's values are missing: give that parent "
                       "too",
                       chain->count == 1 ? "material" : "last parent");
    }
    return AB_OK;
}

bool ab_chain_is_locked(const ab_material_chain *chain, size_t index, const char *property)
{
    for (size_t i = index + 1; i < chain->count; i++) {
        if (ab_names_find(&chain->items[i]->locked, ab_span_of(property), AB_EXACT_CASE) != NULL) {
            return true;
        }
    }
    return false;
}

int32_t ab_chain_queue(const ab_material_chain *chain)
{
    int32_t queue = -1;
    for (size_t i = chain->count; i-- > 0;) {
        const ab_material *material = chain->items[i];
        if (i + 1 == chain->count || material->own_queue) {
            queue = material->queue;
        }
        if (material->locks_queue) {
            break;
        }
    }
    return queue;
}

const ab_tag_item *ab_chain_tags(const ab_material_chain *chain)
{
    for (size_t i = 0; i < chain->count; i++) {
        if (chain->items[i]->has_tags) {
            return chain->items[i]->tags.items.first;
        }
    }
    return NULL;
}

bool ab_chain_disables(const ab_material_chain *chain, const char *light_mode)
{
    for (size_t i = 0; i < chain->count; i++) {
        const ab_material *material = chain->items[i];
        if (material->has_disabled_passes) {
            return ab_names_find(&material->disabled_passes, ab_span_of(light_mode), AB_ANY_CASE) !=
                   NULL;
        }
    }
    return false;
}
