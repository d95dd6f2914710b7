/* Which program is current, and how long each lives. */
#ifndef AB_LAYER_PROGRAMS_H
#define AB_LAYER_PROGRAMS_H

#include "backend/layer/layer.h"

/* Notes that the program is now current, and deletes the last one if that was held back. */
void ab_layer_take_program(ab_layer *layer, GLuint program);

/* Gives the program's record what it was just linked from, and takes over the strings. */
void ab_layer_record_link(ab_layer *layer, GLuint program, ab_linked *linked);

/* Whether the draw's fragment shader is in a pipeline object, and has `lowered_fetch`. Clears
 * `cacheable` if the answer may change unseen. */
bool ab_layer_pipeline_object_fetches(ab_layer *layer, bool *cacheable);

/* 0 for a name that is no program, with no GL error. */
GLint ab_program_integer(ab_gl *gl, GLuint program, GLenum name);

#endif
