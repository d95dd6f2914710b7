/* What the layer knows of the shaders, programs and buffers that several contexts share. The caller
 * of each function here holds the lock. */
#ifndef AB_LAYER_GROUP_H
#define AB_LAYER_GROUP_H

#include "backend/layer/buffer_store.h"
#include "backend/layer/threads.h"
#include "fallback/shader/extensions.h"

/* Only for a shader that got another source after it was compiled. The driver keeps the rest. */
typedef struct ab_shader_record {
    uint32_t name;
    char *compiled;
} ab_shader_record;

/* What a draw needs to know of a program before it may go straight to the driver. */
typedef struct ab_program_traits {
    bool lowered_fetch; /* it reads the destination, which only emulation can give it */
    bool drivers_fetch; /* it may read the destination, with the driver's extension */
    bool may_store;     /* its source has a word that goes with stores to memory */
    bool advanced;      /* these two as in ab_extension_use */
    uint32_t equations;
} ab_program_traits;

/* Why a program has no sources that variants could be made from. */
typedef enum ab_program_fault {
    AB_PROGRAM_WHOLE,
    AB_PROGRAM_UNSEEN,
    AB_PROGRAM_STAGES,
    AB_PROGRAM_RELINK,
    AB_PROGRAM_FAULT_COUNT
} ab_program_fault;

/* What a program was last linked from. */
typedef struct ab_linked {
    char *vertex;   /* both or neither */
    char *fragment; /* after ab_lower_extensions */
    ab_program_fault fault;
    ab_program_traits traits;
    char second_source[AB_SHADER_NAME_SIZE];
} ab_linked;

typedef struct ab_program_record {
    uint32_t name;
    uint64_t serial; /* of the last link; 0 before the first */
    ab_linked linked;
    bool usable; /* glUseProgram has taken it since then */

    /* An emulated draw changes programs, which would destroy a current one that is deleted. So the
     * layer holds the deletion back while any context has the program current. */
    uint32_t users;
    bool deleted;

    ab_buffer bindings; /* of ab_output_binding, for the next link */
    size_t binding_count;
} ab_program_record;

/* What one context can change under the others. */
typedef enum ab_change_kind {
    AB_CHANGED_UNIFORMS,
    AB_CHANGED_IMAGES, /* their formats or sizes */
    AB_CHANGED_PIXELS,
    AB_CHANGE_KINDS
} ab_change_kind;

typedef struct ab_group {
    ab_heap heap;
    uint32_t layers;
    ab_table shaders;
    ab_table programs;
    ab_table lists; /* of ab_changes */
    ab_buffer_store buffers;
    ab_count changes[AB_CHANGE_KINDS]; /* these need no lock */
    uint64_t links;
    uint32_t lists_forget;
    bool lists_call_lists;
    bool lists_need_layer;   /* some list has had a change that the driver lacks */
    bool lists_change_state; /* some display list sets blend state, or the program */
    bool separable_fetch;    /* a program for a pipeline object has had `lowered_fetch` */
} ab_group;

ab_group *ab_group_create(const ab_allocator *allocator);

/* Destroys the group with its last layer. */
void ab_group_leave(ab_group *group);

void ab_group_forget_shader(ab_group *group, uint32_t name);
void ab_group_forget_program(ab_group *group, ab_program_record *program);
void ab_linked_release(const ab_heap *heap, ab_linked *linked);

/* `seen` is the layer's own idea of the counts, which then still holds. It needs no lock. */
static inline void ab_group_announce(ab_group *group, uint32_t seen[], ab_change_kind kind)
{
    ab_count_up(&group->changes[kind]);
    seen[kind]++;
}

static inline ab_program_record *ab_group_program(const ab_group *group, uint32_t name)
{
    return ab_table_find(&group->programs, name);
}

#endif
