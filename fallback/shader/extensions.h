/* The GLSL of KHR_blend_equation_advanced and of dual-source blending, for a driver without them.
 * Framebuffer fetch is in fetch.h.
 *
 * The blend_support qualifiers are dropped. A second source moves from index 1 to location 1, and
 * ESSL 1.00's becomes the global array AB_SECONDARY. Lines keep their numbers. */
#ifndef AB_SHADER_EXTENSIONS_H
#define AB_SHADER_EXTENSIONS_H

#include "fallback/shader/source.h"

/* A name as glBindFragDataLocationIndexed takes it. */
typedef struct ab_output_binding {
    char name[AB_SHADER_NAME_SIZE];
    uint32_t location;
    uint32_t index;
} ab_output_binding;

typedef struct ab_extension_options {
    bool es;
    bool advanced; /* these two say what to lower */
    bool dual_source;

    /* ESSL has no calls to bind outputs without the extension, so they become layouts. */
    const ab_output_binding *bindings;
    size_t binding_count;
} ab_extension_options;

/* What the shader says in any branch of an #if, lowered or not. */
typedef struct ab_extension_use {
    bool advanced;      /* it enables the extension, or has one of its qualifiers */
    uint32_t equations; /* those that it declares; bit 0 is Multiply */
    char second_source[AB_SHADER_NAME_SIZE]; /* the output that moved to location 1, or empty */
} ab_extension_use;

/* Appends the lowered source. A failed allocation sets `text->failed`. */
void ab_lower_extensions(ab_text *text, const char *source, const ab_extension_options *options,
                         ab_extension_use *use);

/* Appends a lowered and analysed shader with a main of its own, so that the driver drops nothing
 * that only the destination or AB_SECONDARY makes matter. It adds no input or uniform. Unless the
 * shader reads the destination, it draws the same. */
void ab_keep_interface(ab_text *text, const char *source, const ab_fragment_info *info);

#endif
