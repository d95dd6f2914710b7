/* A property's value: the caller's, else the material's, else its default, else 0. */
#ifndef AB_SHADERLAB_VALUES_H
#define AB_SHADERLAB_VALUES_H

#include "backend/shaderlab/material_chain.h"

/* Where a property's value came from, weakest first. */
typedef enum ab_origin {
    AB_FROM_DEFAULT,
    AB_FROM_OTHER_LIST, /* the material has it as a float where it is an integer, or the reverse */
    AB_FROM_MATERIAL,
    AB_FROM_CALLER
} ab_origin;

typedef struct ab_slot {
    ab_property property;
    ab_origin origin;
    const ab_material *material; /* the one that gave the value; only while resolving */
} ab_slot;

typedef struct ab_resolution {
    ab_resolved resolved; /* first, so that the caller's pointer is this one */
    ab_arena arena;
    const ab_shader *shader;
    const ab_material_chain *materials; /* only while resolving */
    ab_slot *slots;
    const ab_subshader **subshaders;
    size_t tag_count;
    ab_warnings warnings;
} ab_resolution;

#define AB_RESOLUTION_WARN(resolution, place, ...)                                                 \
    ab_warn(&(resolution)->arena, &(resolution)->warnings, place, __VA_ARGS__)

/* Gives every property its value. */
ab_result ab_resolve_properties(ab_resolution *resolution, const ab_resolve_desc *desc);

/* The value of a command's argument, which must be in the command's enum. */
ab_result ab_resolve_argument(const ab_resolution *resolution, ab_command_kind kind,
                              const ab_scalar *argument, uint32_t *value);

#endif
