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
    ab_tag_list tags;
    int32_t queue; /* -1: the shader's */
    bool variant;  /* it holds only what differs from a parent material */
};

#endif
