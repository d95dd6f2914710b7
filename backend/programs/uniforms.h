/* Carries the uniforms that the caller sets on one program over to its variants. */
#ifndef AB_PROGRAMS_UNIFORMS_H
#define AB_PROGRAMS_UNIFORMS_H

#include "backend/gl/host.h"
#include "fallback/base/memory.h"

/* The caller's program: one entry for each array element, and one for each block's binding. */
typedef struct ab_uniforms {
    GLuint program; /* 0 until listed */
    ab_buffer entries;
    uint32_t count;
    ab_buffer names;
    size_t names_size;
    uint64_t *values; /* as last read; each starts on a word, so that doubles are aligned */
    size_t words;
    uint64_t version; /* goes up when they may have changed */
    bool tracked;     /* they are up to date, and every change comes to ab_uniforms_set */
} ab_uniforms;

/* A variant's locations for the same entries, and the values that it holds. */
typedef struct ab_uniform_cache {
    GLint *locations;
    uint64_t *values;
    uint64_t version;
} ab_uniform_cache;

/* The arguments of a glUniform call; for a block's binding, `location` is its index. */
typedef struct ab_uniform_call {
    ab_uniform_kind kind;
    uint8_t columns; /* 1 for a vector */
    uint8_t rows;
    bool transposed;
    GLint location;
    GLsizei count;
    const void *values;
} ab_uniform_call;

ab_result ab_uniforms_list(ab_gl *gl, const ab_heap *heap, GLuint program, ab_uniforms *uniforms,
                           ab_error *error);
void ab_uniforms_release(const ab_heap *heap, ab_uniforms *uniforms);

void ab_uniforms_read(ab_host *host, ab_uniforms *uniforms);

/* Follows a call. Unless it is certainly valid, the values are read again before the next draw. */
void ab_uniforms_set(const ab_gl *gl, ab_uniforms *uniforms, const ab_uniform_call *call);

/* Where the reads leave a value, or NULL if there is none of that shape in 32-bit words. */
const void *ab_uniforms_value(const ab_uniforms *uniforms, GLint location, uint32_t columns,
                              uint32_t rows);
const void *ab_uniforms_block_binding(const ab_uniforms *uniforms, GLint block);

/* Whether a sampler, as last read, is set to this texture unit. */
bool ab_uniforms_use_unit(const ab_uniforms *uniforms, GLuint unit);

ab_result ab_uniform_cache_create(ab_host *host, const ab_heap *heap, const ab_uniforms *uniforms,
                                  GLuint program, ab_uniform_cache *cache, ab_error *error);
void ab_uniform_cache_release(const ab_heap *heap, ab_uniform_cache *cache);

/* Sends the values that differ from the last read to `program`, which is current. */
void ab_uniform_cache_update(ab_gl *gl, const ab_uniforms *uniforms, GLuint program,
                             ab_uniform_cache *cache);

#endif
