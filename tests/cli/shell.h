/* Runs the program as a user would: through a shell, in a temporary directory, on real files. */
#ifndef TESTS_CLI_SHELL_H
#define TESTS_CLI_SHELL_H

#include "reference.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cJSON.h>
#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* What goes before "anyblend" for a real old context, and what --api it needs. */
#define ON_GL21 "MESA_GL_VERSION_OVERRIDE=2.1 MESA_GLSL_VERSION_OVERRIDE=120 anyblend "
#define ON_ES20 "MESA_GLES_VERSION_OVERRIDE=2.0 anyblend "

/* The files that every suite starts with, and the usual way to name them. */
#define FILES " --src src.png --dst dst.png -o out.png "

enum {
    IMAGE_MAX_PIXELS = 2048
};

typedef struct image {
    int width;
    int height;
    uint8_t pixels[IMAGE_MAX_PIXELS][4];
} image;

/* What src.png and dst.png hold: random pixels, of one odd size. */
extern image source;
extern image destination;

/* The last command's two streams. */
extern char printed[65536];
extern char complained[65536];

/* Makes the directory and its two files. Without a GL driver it exits with 77, or under CI with 1.
 */
void shell_start(void);

/* Runs a shell command, and fails the test unless it exits with `status`. */
void run(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

void assert_holds(const char *text, const char *part);

/* Standard error has one line, which holds `part`, and standard output is empty. */
void assert_one_complaint(const char *part);

/* Standard output as one line of JSON; valid until the next call. */
const cJSON *printed_json(void);
const char *json_string(const cJSON *object, const char *name);
int json_number(const cJSON *object, const char *name);

void write_file(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

image random_image(int width, int height, uint64_t seed);
void write_image(const char *path, const image *picture);
image read_image(const char *path);

/* Fails unless a PNG is `expected` to within `steps` in every channel. */
void assert_image(const char *path, const image *expected, int steps);

/* Blends `over` onto an RGBA8 `picture` with its top-left corner at x, y, by the reference. */
void blend_image(const ab_state *state, int target, const image *over, int x, int y,
                 image *picture);

/* One state on all targets. */
ab_state state_of(ab_factor src, ab_factor dst, ab_op op);

/* `destination` after one such blend of `source`. */
image blended(ab_factor src, ab_factor dst, ab_op op);

/* ANGLE's directory; without one the test is skipped. */
const char *angle_directory(void);

#endif
