/* The desktop demos' files. An error has the cause, without the file's name. */
#ifndef DEMOS_WINDOW_FILES_H
#define DEMOS_WINDOW_FILES_H

#include "demos/common/bitmap.h"
#include "demos/ui/portable.h"

/* Fills `error` with AB_ERROR_ARGUMENT and "what: why", and returns that result. */
ab_result file_error(ab_error *error, const char *what, const char *why);

/* Whether a name ends in `extension`, in any letter case. */
bool file_is(const char *path, const char *extension);

/* The last part of a path. */
const char *file_name(const char *path);

/* Plain files only: waiting on a pipe would freeze the window. Start with `*data` NULL, and free it
 * even after a failure. */
ab_result file_read(const char *path, void **data, size_t *size, ab_error *error);

ab_result file_read_shader(const char *path, ab_shader **shader, ab_error *error);

/* The caller frees `picture->pixels`. */
ab_result file_read_png(const char *path, bitmap *picture, ab_error *error);

/* Saves the bound framebuffer's colours. */
ab_result file_write_screenshot(const char *path, int width, int height, ab_error *error);

#endif
