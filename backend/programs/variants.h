/* The caller's GLSL as GL programs: the one that the caller sets uniforms on, and its variants. */
#ifndef AB_PROGRAMS_VARIANTS_H
#define AB_PROGRAMS_VARIANTS_H

#include "backend/programs/evaluation.h"
#include "fallback/shader/wrap_key.h"

#include <anyblend/pipeline.h>

/* The wrappers' own uniforms. */
typedef enum ab_internal_uniform {
    AB_INTERNAL_CUTOFF,
    AB_INTERNAL_CONSTANT,
    AB_INTERNAL_SAMPLE,
    AB_INTERNAL_SELECT,
    AB_INTERNAL_TRANSFER,
    AB_INTERNAL_WINDOW,
    AB_INTERNAL_READBACK,
    AB_INTERNAL_FIRST_INSTANCE,
    AB_INTERNAL_AND_TABLE,
    AB_INTERNAL_DUMMY,
    AB_INTERNAL_ALPHA_RANGE,
    AB_INTERNAL_TEXTURE, /* plus the slot */
    AB_INTERNAL_TEXEL = AB_INTERNAL_TEXTURE + AB_MAX_TARGETS,
    AB_INTERNAL_COUNT = AB_INTERNAL_TEXEL + AB_MAX_TARGETS
} ab_internal_uniform;

typedef struct ab_variant {
    struct ab_variant *next;
    ab_wrap_key key;
    GLuint program; /* 0 where the driver rejected the wrapper */
    char *fragment;
    GLint locations[AB_INTERNAL_COUNT];
    float cutoff;                     /* as the program holds it */
    GLint dummy;                      /* likewise */
    float window[4];                  /* likewise */
    GLint sampled[AB_MAX_TARGETS][3]; /* likewise: each texture's unit plus 1, and its size */
    GLuint count_location;            /* AB_WRAP_READBACK's extra attribute */
    ab_uniform_cache cache;           /* empty on the base program */
} ab_variant;

typedef struct ab_variants {
    char *vertex;
    char *fragment;                /* with any formula, and any framebuffer fetch lowered */
    const ab_location *attributes; /* the descriptor's */
    GLuint
        replaced; /* set before ab_variants_create: a program whose attribute locations to keep */
    GLuint vertex_shader; /* the caller's, compiled once for all variants */

    ab_vertex_info vertex_info;
    ab_fragment_info fragment_info;
    char *unwrappable; /* why the source cannot be wrapped, or NULL */

    ab_variant base;
    bool owns_base;
    ab_variant *others;
    ab_uniforms uniforms;              /* the base program's */
    ab_linked_evaluator evaluators[2]; /* without gl_PointSize, and with it */
} ab_variants;

/* Builds and analyses the caller's GLSL. `desc->attributes` must outlive the shader. After a
 * failure, still release the shader. */
ab_result ab_variants_create(ab_device *device, const ab_pipeline_desc *desc, ab_variants *shader,
                             ab_error *error);
void ab_variants_release(ab_device *device, ab_variants *shader);

/* Makes a pass-through wrapper the base program, before the caller has seen that, so that the
 * native route has no uniforms to carry. */
ab_result ab_variants_promote(ab_device *device, ab_variants *shader, const ab_wrap_key *key,
                              ab_error *error);

/* Finds or builds a variant. AB_ERROR_UNSUPPORTED_SHADER where the driver rejects it, which is
 * remembered until ab_variants_forget_failures. */
ab_result ab_variants_find(ab_device *device, ab_variants *shader, const ab_wrap_key *key,
                           ab_variant **variant, ab_error *error);
void ab_variants_forget_failures(ab_device *device, ab_variants *shader);

/* Readies a variant that is current for drawing with this cutoff and state. Only what it does not
 * hold already is sent. */
void ab_variant_prepare(ab_gl *gl, ab_variant *variant, float cutoff, const ab_fixed_state *fixed);

#endif
