/* Reads vertex arrays of every format into a program's registers. */
#ifndef AB_VERTEX_ATTRIBUTES_H
#define AB_VERTEX_ATTRIBUTES_H

#include "fallback/vertex/program.h"

/* NULL if the array can be read up to that vertex and that instance; or else why not. */
const char *ab_attribute_check(const ab_attribute_data *array, const ab_input_load *load,
                               uint32_t last_vertex, uint32_t last_instance);

/* For the vertices and instances that the fixed registers list. Returns whether any value is
 * irregular. */
bool ab_attribute_load(const ab_attribute_data *array, const ab_input_load *load,
                       bool clamped_snorm, uint32_t *registers, size_t groups);

#endif
