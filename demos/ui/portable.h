/* The little that differs between GL 2.1, core profiles, ES 2.0 and ES 3, for the demos. */
#ifndef DEMOS_UI_PORTABLE_H
#define DEMOS_UI_PORTABLE_H

#include <anyblend/anyblend.h>
#include <glad/gl.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Returns early with any result but AB_OK. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const ab_result tried = (call);                                                            \
        if (tried != AB_OK) {                                                                      \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

/* ab_pipeline_create for shaders that have no #version and use the macros ATTRIBUTE, VARYING,
 * TEXTURE, TARGETS and OUTPUT(n). */
ab_result portable_pipeline(ab_context *context, ab_pipeline_desc desc, int targets,
                            ab_pipeline **pipeline, ab_error *error);

/* Binds a buffer, and a vertex array where the context has them, and points attributes 0, 1, ...
 * at its interleaved floats. `sizes` holds their numbers of components, and ends with 0. */
typedef struct vertex_buffer {
    GLuint buffer;
    GLuint array;
} vertex_buffer;
void portable_bind_vertices(ab_context *context, vertex_buffer *vertices, const int *sizes);

/* Gives a texture RGBA8 storage, smooth and clamped, and leaves it bound. Makes it where
 * `*texture` is 0. `pixels` may be NULL. */
void portable_texture(GLuint *texture, int width, int height, const void *pixels);

/* Fills `error` as the library would, and returns AB_ERROR_OUT_OF_MEMORY. */
ab_result out_of_memory(ab_error *error);

#endif
