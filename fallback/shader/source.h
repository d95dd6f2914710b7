/* What the caller's GLSL writes, and the same GLSL made into a function that a new main can call.
 *
 * There is no preprocessor here. Whatever depends on macros or #if is asked of the driver. */
#ifndef AB_SHADER_SOURCE_H
#define AB_SHADER_SOURCE_H

#include "fallback/base/text.h"

#include <anyblend/state.h>

typedef enum ab_scalar {
    AB_SCALAR_FLOAT,
    AB_SCALAR_INT,
    AB_SCALAR_UINT
} ab_scalar;

enum {
    AB_SHADER_NAME_SIZE = 272
};

typedef struct ab_shader_output {
    /* The variable after ab_fragment_demote, such as "color", "colors[2]" or "ab_frag_color". */
    char expression[AB_SHADER_NAME_SIZE];
    uint32_t components; /* 0 where the shader has no such output */
    ab_scalar scalar;
} ab_shader_output;

typedef struct ab_glsl_version {
    int32_t number; /* without #version: 100 on ES, 110 elsewhere */
    bool es;
} ab_glsl_version;

/* What a shader does that some route cannot reproduce. */
typedef struct ab_shader_traits {
    bool side_effects; /* image stores, atomics or writable buffer blocks */
    bool subroutines;
    bool primitive_id;    /* reads gl_PrimitiveID */
    bool instance_id;     /* reads gl_InstanceID, in any spelling */
    bool draw_parameters; /* reads gl_BaseInstance, gl_BaseVertex or gl_DrawID */
    bool depth_range;     /* reads gl_DepthRange */
    bool point_size;      /* writes gl_PointSize */
    bool point_coord;     /* reads gl_PointCoord */

    bool feedback_layout;   /* has xfb_ qualifiers, which override glTransformFeedbackVaryings */
    bool origin_upper_left; /* redeclares gl_FragCoord so */
    bool reads_framebuffer; /* has a form of framebuffer fetch that fetch.h does not lower */
    bool selects_layer;     /* writes gl_Layer or gl_ViewportIndex, or is multiview */
} ab_shader_traits;

/* What the driver told the analysis, kept for ab_fragment_demote. */
typedef struct ab_fragment_notes {
    uint32_t inactive[32]; /* `out` tokens in branches that the preprocessor skips */
    uint32_t inactive_count;
} ab_fragment_notes;

/* How a shader reads the destination. Zeroed, it does not. */
typedef struct ab_fetch_use {
    bool outputs;       /* declares them `inout` */
    uint32_t last_data; /* the elements of gl_LastFragData that it may read, as bits */
} ab_fetch_use;

typedef struct ab_fragment_info {
    ab_glsl_version version;
    ab_shader_traits traits;
    ab_shader_output outputs[AB_MAX_TARGETS]; /* by location */
    ab_shader_output second_source;           /* index 1, or gl_SecondaryFragColorEXT */

    bool legacy;    /* writes gl_FragColor or gl_FragData, not outputs of its own */
    bool broadcast; /* gl_FragColor goes to every target: all of `outputs` are the same */

    /* gl_FragData has an index that is no literal, so `outputs` lists all that the driver has,
     * and only running the shader tells which are written. */
    bool computed_index;

    /* These two are not the analysis's: see fetch.h and formula.h. */
    ab_fetch_use fetch;
    bool has_formula;

    ab_fragment_notes notes;
} ab_fragment_info;

typedef struct ab_vertex_info {
    ab_glsl_version version;
    ab_shader_traits traits;
} ab_vertex_info;

/* The driver, which has already compiled and linked the source as it is. */
typedef struct ab_shader_reflection {
    void *user;
    bool es;
    uint32_t max_targets;
    bool reads_outputs; /* they were `inout` before the shader was lowered */

    /* Whether this variation compiles, as the stage that is being analysed. Slow: ask seldom. */
    bool (*compiles)(void *user, const char *source);

    /* glGetFragDataLocation, and glGetFragDataIndex (0 without dual-source blending). Returns
     * false for a name that is no output. NULL below GL 3.0 and ES 3.0. */
    bool (*locate)(void *user, const char *name, uint32_t *location, uint32_t *index);

    /* The program's n-th active output, by interface query: its name as GL gives it, and its
     * type. Returns false past the last. NULL below GL 4.3 and ES 3.1. */
    bool (*list)(void *user, uint32_t n, ab_shader_output *output);
} ab_shader_reflection;

/* The source past any byte-order mark, which drivers reject. */
const char *ab_shader_skip_mark(const char *source);

ab_glsl_version ab_shader_version(const char *source, bool es);

/* Errors: AB_ERROR_OUT_OF_MEMORY, AB_ERROR_UNSUPPORTED_SHADER. */
ab_result ab_fragment_analyse(const ab_heap *heap, const char *source,
                              const ab_shader_reflection *reflection, ab_fragment_info *info,
                              ab_error *error);
ab_result ab_vertex_analyse(const ab_heap *heap, const char *source,
                            const ab_shader_reflection *reflection, ab_vertex_info *info,
                            ab_error *error);

/* The next two append the source to `text`, with `directives` (whole #extension lines) after its
 * #version, and with main renamed ab_main. What they append ends on a fresh line, with all of the
 * caller's macros undefined and the built-in functions of built_ins.c in reach, so that the wrapper
 * can follow. Outputs whose names begin "ab_" are renamed; any other global that clashes with one
 * of the wrapper's fails to compile. A failed allocation sets `text->failed`. */

/* Every colour output becomes a plain global, gl_FragColor and gl_FragData included. Any
 * layout(blend_support_...) is dropped. `first` is code of one line that goes before all of the
 * caller's, or NULL. */
void ab_fragment_demote(ab_text *text, const char *source, const ab_fragment_info *info,
                        const char *directives, const char *first);

/* Where the shader reads gl_InstanceID, `uniform int ab_first_instance` is added to it. */
void ab_vertex_demote(ab_text *text, const char *source, const ab_vertex_info *info,
                      const char *directives);

#endif
