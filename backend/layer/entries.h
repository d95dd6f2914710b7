/* What the generated entry points stand on. calls.txt lists them. */
#ifndef AB_LAYER_ENTRIES_H
#define AB_LAYER_ENTRIES_H

#include "backend/layer/layer.h"
#include "backend/layer/threads.h"

typedef struct ab_entry {
    const char *name;
    ab_gl_function function;
    bool supplied; /* it works where the driver has no such function */
} ab_entry;

/* In the order of their names. */
extern const ab_entry ab_entries[AB_CALL_COUNT];

/* Makes these the functions that are called while no layer is current. */
void ab_set_default_functions(const ab_gl_function functions[AB_CALL_COUNT]);

/* Finds those instead, for a process whose GL calls may come before any layer. */
void ab_set_default_finder(ab_gl_function (*find)(ab_call call));

typedef struct ab_target_of_call {
    ab_layer *layer;     /* the thread's, or NULL */
    ab_gl_function next; /* the driver's, or NULL */
} ab_target_of_call;

ab_target_of_call ab_find_target(ab_call call);

#endif
