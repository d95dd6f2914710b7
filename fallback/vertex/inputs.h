/* Lists the attributes and uniforms that a program reads, by the names that GL knows them by. */
#ifndef AB_VERTEX_INPUTS_H
#define AB_VERTEX_INPUTS_H

#include "fallback/vertex/program.h"
#include "fallback/vertex/types.h"

/* Consecutive inputs: one, or all that a computed index may pick. */
typedef struct ab_input_group {
    ab_input_word start; /* the first word of the first */
    ab_type type;
    uint32_t first; /* among the attributes, or among the uniforms */
    ab_input_load *load;
    struct ab_input_group *next;
} ab_input_group;

/* Start one with its `compilation`. */
typedef struct ab_input_list {
    ab_compilation *compilation;
    ab_input_group *groups;
    uint32_t group_count;
    uint32_t attribute_count;
    uint32_t uniform_count;
} ab_input_list;

/* The group that holds `word`, which is added if it is new. NULL with an error. */
ab_input_group *ab_input_list_find(ab_input_list *list, ab_input_word word);

/* Gives the evaluator its inputs and their names. */
void ab_input_list_describe(const ab_input_list *list, ab_evaluator *evaluator);

#endif
