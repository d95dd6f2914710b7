/* Turns any topology into a plain list, and finds the vertices that the list uses. */
#ifndef AB_OVERLAP_ASSEMBLY_H
#define AB_OVERLAP_ASSEMBLY_H

#include "fallback/overlap/overlap.h"

typedef struct ab_assembler {
    ab_assembly assembly;
    ab_buffer indices;  /* the caller's, widened; then room for sorting */
    ab_buffer vertices; /* of the assembly */
    ab_buffer sorted;
    ab_buffer runs;
    ab_buffer run_starts; /* for each run, the positions of one instance before it */
} ab_assembler;

/* A failure leaves an empty assembly. */
bool ab_assembler_run(ab_assembler *assembler, const ab_heap *heap, const ab_assembly_desc *desc);
void ab_assembler_release(ab_assembler *assembler, const ab_heap *heap);

/* For each corner of each primitive of each instance, its place in ab_split_desc's positions. */
void ab_assembler_locate(const ab_assembler *assembler, uint32_t instance_count, uint32_t *places);

#endif
