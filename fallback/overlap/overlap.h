/* Splits a draw into layers, in each of which no sample is drawn twice.
 *
 * The caller assembles the draw's primitives, finds the positions of the vertices that the
 * assembly asks for, and splits. Drawing the layers in order then gives what drawing the
 * primitives one by one would. All results live in the ab_overlap until its next use.
 *
 * Two primitives that may share a sample are in different layers, the earlier one lower. The work
 * is near-linear, memory grows only with the draw, and there are at most two rectangles for each
 * primitive. Antialiased primitives and polygon modes other than fill are not modelled. */
#ifndef AB_OVERLAP_OVERLAP_H
#define AB_OVERLAP_OVERLAP_H

#include "fallback/overlap/assembly.h"
#include "fallback/overlap/layers.h"

/* Scratch memory, reused so that a draw seen before allocates nothing. */
typedef struct ab_overlap ab_overlap;

/* Keeps the pointer to `heap`. NULL where there is no memory. */
ab_overlap *ab_overlap_create(const ab_heap *heap);
void ab_overlap_destroy(ab_overlap *overlap);

/* Both return false where there is no memory. Splitting takes the last assembly, which stays
 * valid; its primitives times the instances must fit in 31 bits. */
bool ab_overlap_assemble(ab_overlap *overlap, const ab_assembly_desc *desc, ab_assembly *assembly);
bool ab_overlap_split(ab_overlap *overlap, const ab_split_desc *desc, ab_layers *layers);

/* The steps that the last split's search took, by which tests hold it near-linear. */
uint64_t ab_overlap_work(const ab_overlap *overlap);

#endif
