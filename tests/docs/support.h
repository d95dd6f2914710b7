/* What the tests of the manual's programs and pictures share. */
#ifndef TESTS_DOCS_SUPPORT_H
#define TESTS_DOCS_SUPPORT_H

#include "demos/common/bitmap.h"

#include <stdbool.h>
#include <stdio.h>

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* The caller frees `pixels`. */
bitmap new_picture(int32_t width, int32_t height);
bitmap read_picture(const char *path);
void write_picture(const char *path, const bitmap *picture);

/* Return the rest of a stream, or a whole file, as a string that the caller frees. */
char *read_stream(FILE *stream);
char *read_file(const char *path);

/* Blends a shader's colour, from 0 to 1, into an RGBA8 pixel with the reference blender. */
void blend_expected(const char *state_text, const double source[4], double pixel[4]);

/* Whether red, green and blue are each within `steps` of what is expected. */
bool is_near(const uint8_t actual[3], const double expected[3], int steps);

#endif
