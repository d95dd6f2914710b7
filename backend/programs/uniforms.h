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
} ab_uniforms;

/* A variant's locations for the same entries, and the values that it holds. */
typedef struct ab_uniform_cache {
    GLint *locations;
    uint64_t *values;
} ab_uniform_cache;

ab_result ab_uniforms_list(ab_gl *gl, const ab_heap *heap, GLuint program, ab_uniforms *uniforms,
                           ab_error *error);
void ab_uniforms_release(const ab_heap *heap, ab_uniforms *uniforms);

void ab_uniforms_read(ab_host *host, ab_uniforms *uniforms);

/* Whether a sampler, as last read, is set to this texture unit. */
bool ab_uniforms_use_unit(const ab_uniforms *uniforms, GLuint unit);

ab_result ab_uniform_cache_create(ab_host *host, const ab_heap *heap, const ab_uniforms *uniforms,
                                  GLuint program, ab_uniform_cache *cache, ab_error *error);
void ab_uniform_cache_release(const ab_heap *heap, ab_uniform_cache *cache);

/* Sends the values that differ from the last read to `program`, which is current. */
void ab_uniform_cache_update(ab_gl *gl, const ab_uniforms *uniforms, GLuint program,
                             ab_uniform_cache *cache);

#endif
