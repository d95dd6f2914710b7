/* A .mat file as it was read. */
#ifndef AB_SHADERLAB_MATERIAL_H
#define AB_SHADERLAB_MATERIAL_H

#include "backend/shaderlab/shader.h"

typedef struct ab_saved_value {
    struct ab_saved_value *next;
    const char *name;
    ab_property_type type; /* FLOAT, INTEGER, COLOR or TEXTURE: the list that it was in */
    float value[4];
} ab_saved_value;

struct ab_material {
    ab_arena arena;
    AB_LIST(ab_saved_value) values;
    ab_names locked; /* properties that its variants cannot override */
    bool variant;    /* it has a parent, and holds only the values that differ */

    int32_t queue;  /* -1: the shader's */
    bool own_queue; /* false: a variant takes its parent's */
    bool locks_queue;

    bool has_tags; /* false where the file lacks the key, and likewise below */
    ab_tag_list tags;
    bool has_disabled_passes;
    ab_names disabled_passes; /* LightMode values, in any letter case */
};

#endif
