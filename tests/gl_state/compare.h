/* Draws a scene with plain GL and with each of the library's techniques, and compares. */
#ifndef TESTS_GL_STATE_COMPARE_H
#define TESTS_GL_STATE_COMPARE_H

#include "scene.h"

/* Checks a scene of one row: its effect, and each technique, which must refuse where the row says
 * so. False where EGL has no such window. */
bool compare_row(scene *self);

/* Checks one technique, chosen by `choice`, which may refuse where any row says so. Returns whether
 * it drew. */
bool compare_sample(scene *self, uint32_t choice);

#endif
