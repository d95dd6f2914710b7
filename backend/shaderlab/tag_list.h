/* The tags of a scope or a material, in the file's order. Keys match in any letter case. */
#ifndef AB_SHADERLAB_TAG_LIST_H
#define AB_SHADERLAB_TAG_LIST_H

#include "backend/shaderlab/file.h"
#include "backend/shaderlab/names.h"

typedef struct ab_tag_item {
    ab_name key;
    struct ab_tag_item *next;
    const char *value;
} ab_tag_item;

typedef struct ab_tag_list {
    ab_names keys;
    AB_LIST(ab_tag_item) items;
} ab_tag_list;

/* Adds a tag to a shader's or material's list, or replaces the one with its key. */
ab_result ab_tag_set(ab_arena *arena, ab_tag_list *list, ab_place place, ab_span key,
                     ab_span value);

#endif
