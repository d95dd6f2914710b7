/* A material with its parents, and what it inherits from them.
 *
 * Unity saves a variant's values and queue only where they differ from its parent's. Its tags and
 * disabled passes are saved in full, so those of a parent count only where the key is missing. */
#ifndef AB_SHADERLAB_MATERIAL_CHAIN_H
#define AB_SHADERLAB_MATERIAL_CHAIN_H

#include "backend/shaderlab/material.h"

enum {
    AB_MAX_PARENTS = 64
};

/* The material, then its parents from the nearest to the farthest. It may be empty. */
typedef struct ab_material_chain {
    const ab_material *items[1 + AB_MAX_PARENTS];
    size_t count;
} ab_material_chain;

/* Checks and collects a descriptor's materials. */
ab_result ab_chain_from(const ab_resolve_desc *desc, ab_material_chain *chain, ab_error *error);

/* Warns where a parent is missing, or follows a material that is no variant. */
ab_result ab_chain_warn(const ab_material_chain *chain, ab_arena *arena, ab_warnings *warnings);

/* Whether an ancestor of item `index` has locked a property, so that the item's value is void. */
bool ab_chain_is_locked(const ab_material_chain *chain, size_t index, const char *property);

/* -1 where the shader's queue holds. */
int32_t ab_chain_queue(const ab_material_chain *chain);

/* The first of the tags that override the shader's, or NULL. */
const ab_tag_item *ab_chain_tags(const ab_material_chain *chain);

bool ab_chain_disables(const ab_material_chain *chain, const char *light_mode);

#endif
