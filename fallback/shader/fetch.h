/* Shaders that read the destination as EXT_shader_framebuffer_fetch has it.
 *
 * Such a shader is lowered to one that any driver compiles: `inout` outputs become `out`, and
 * gl_LastFragData becomes the global AB_LAST_DATA. A wrapper fills those before it calls the
 * shader. */
#ifndef AB_SHADER_FETCH_H
#define AB_SHADER_FETCH_H

#include "fallback/shader/source.h"

typedef struct ab_fetch_options {
    bool define_macro; /* the preprocessor is to see the extension, whatever the driver has */
    bool driver_fetches;
    bool highp; /* ESSL has it in fragment shaders */
} ab_fetch_options;

typedef struct ab_fetch_sources {
    char *plain;  /* needs no extension, and is the one to analyse; NULL if the source will do */
    char *native; /* for a driver that fetches; NULL unless that one does, and `use` is not zero */
    ab_fetch_use use;
} ab_fetch_sources;

/* Only `reflection->compiles` is called. The caller releases both strings, also after a failure.
 * Errors: AB_ERROR_OUT_OF_MEMORY, AB_ERROR_UNSUPPORTED_SHADER. */
ab_result ab_fetch_lower(const ab_heap *heap, const char *source,
                         const ab_shader_reflection *reflection, ab_fetch_options options,
                         ab_fetch_sources *sources, ab_error *error);

#endif
