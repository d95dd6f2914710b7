/* What a wrapper is asked to do, and the names that it declares. */
#ifndef AB_SHADER_WRAP_KEY_H
#define AB_SHADER_WRAP_KEY_H

#include "fallback/base/blend.h"
#include "fallback/base/slots.h"
#include "fallback/shader/source.h"

/* Those that end in a number have one for each target. */
#define AB_UNIFORM_CUTOFF "ab_alpha_cutoff"     /* float */
#define AB_UNIFORM_ALPHA_RANGE "ab_alpha_range" /* vec3: see write_discards */
#define AB_UNIFORM_CONSTANT "ab_constant"       /* vec4 */
#define AB_UNIFORM_SAMPLE "ab_sample"           /* int: the sample that this pass draws */
#define AB_UNIFORM_SELECT "ab_select" /* int: the output, or the coordinate, that is read back */
#define AB_UNIFORM_TRANSFER "ab_transfer"             /* vec4[3]: see transfer.glsl */
#define AB_UNIFORM_WINDOW "ab_window"                 /* vec4: see write_pixel */
#define AB_UNIFORM_READBACK "ab_readback"             /* vec4: see readback.glsl */
#define AB_UNIFORM_FIRST_INSTANCE "ab_first_instance" /* int */
#define AB_UNIFORM_DUMMY "ab_dummy"                   /* int, not negative: see has_dummy_uniform */
#define AB_UNIFORM_TEXTURE "ab_texture%u"             /* the destination, or the finished pixels */
#define AB_UNIFORM_TEXEL "ab_texel%u"                 /* vec2: one over that texture's size */
#define AB_UNIFORM_AND_TABLE "ab_and_table"           /* float[256]: see and_table.glsl */
#define AB_VARYING_TEXEL "ab_position%u"              /* vec4: where to read that texture */
#define AB_OUTPUT "ab_output%u"
#define AB_OUTPUT_SECOND "ab_second_output"
#define AB_ATTRIBUTE_COUNT "ab_count" /* float: the vertex's index */
#define AB_ATTRIBUTE_BYTES "ab_bytes"

/* AB_WRAP_CPU's values of AB_UNIFORM_SELECT, besides a slot. */
enum {
    AB_SELECT_RESULT = -1,
    AB_SELECT_SECOND_SOURCE = AB_MAX_TARGETS
};

typedef enum ab_wrap_job {
    AB_WRAP_PASS,  /* writes the caller's outputs, for the driver to blend */
    AB_WRAP_BLEND, /* blends them itself */
    AB_WRAP_CPU,   /* writes one of them for the CPU to read, or the CPU's result from a texture */
    AB_WRAP_FEEDBACK, /* only runs the vertex shader, for transform feedback */
    AB_WRAP_READBACK  /* draws each vertex's position as the colours of some pixels */
} ab_wrap_job;

/* How a wrapper gets the destination. */
typedef enum ab_wrap_read {
    AB_READ_NOTHING,
    AB_READ_FETCH,
    AB_READ_FETCH_NONCOHERENT,
    AB_READ_FETCH_ARM,
    AB_READ_TEXTURE,
    AB_READ_SAMPLES,

    /* A uniform stands for it. Such a program never draws: it has every uniform active that the
     * real ones need, for the caller to set. */
    AB_READ_STAND_IN
} ab_wrap_read;

/* All that a wrapper depends on, besides the caller's source. Zeroed, it asks for none. */
typedef struct ab_wrap_key {
    ab_wrap_job job;
    ab_wrap_read read;
    uint32_t slots; /* unused by AB_WRAP_PASS, which writes all that the caller does */
    ab_target_blend targets[AB_MAX_TARGETS]; /* normalized */
    ab_surface surfaces[AB_MAX_TARGETS];

    /* Sets of slots. */
    uint32_t premultiply; /* AB_WRAP_PASS multiplies their colour by alpha */
    uint32_t clamp;       /* after clamping these */
    uint32_t snap;        /* see snap.glsl */

    uint32_t coverage_samples; /* not 0: does AlphaToMask itself, in a pass for each sample */
    ab_op equation;            /* not 0: the only one that `advanced_layout` allows */
    bool alpha_test;
    bool fixed_alpha_test; /* does what the host has set with glAlphaFunc */
    bool edits_only;       /* AB_WRAP_BLEND blends onto transparent black, whatever it reads */
    bool widen;            /* gives a narrow output its missing components: 0, 0, 1 */
    bool advanced_layout;  /* allows the driver's advanced equations */
    bool source_alpha;     /* leaves target 0's alpha for the driver to blend */
    bool position_varying; /* does not trust gl_FragCoord */
    bool projected;        /* instead, reads the texture straight at a varying: see wrap_vertex.c */
    bool half_floats;      /* the fragment shader's floats have 16 bits, whatever it declares */
    bool and_table;        /* see and_table.glsl; it also avoids floor() */
    bool frag_coord_first; /* uses gl_FragCoord before the caller's code does anything */
    bool point_size;       /* captures gl_PointSize too */

    bool float_bits;    /* AB_WRAP_CPU can write a float's bits, and not only round it */
    bool second_source; /* AB_WRAP_CPU can write the second source */
} ab_wrap_key;

bool ab_wrap_key_equal(const ab_wrap_key *a, const ab_wrap_key *b);

static inline bool ab_wrap_reads_texture(const ab_wrap_key *key)
{
    return key->read == AB_READ_TEXTURE || key->read == AB_READ_SAMPLES;
}

/* The slots that the shader writes, as bits. */
uint32_t ab_fragment_slots(const ab_fragment_info *info);

/* The slots whose destination the shader's own code may read. */
uint32_t ab_fetched_slots(const ab_fragment_info *info);

/* The output that the dual-source factors read: the one at index 1, or else output 1. */
const ab_shader_output *ab_second_source(const ab_fragment_info *info);

/* GLSL 1.30 and ESSL 3.00 brought integers, texelFetch, `in` and `out`. */
static inline bool ab_glsl_is_modern(ab_glsl_version version)
{
    return version.number >= 130;
}

/* Declares a vec4 that a wrapper passes from the vertex to the fragment shader. */
void ab_declare_varying(ab_text *text, ab_glsl_version version, bool in_vertex, const char *name);
void ab_declare_texel_varying(ab_text *text, ab_glsl_version version, bool in_vertex,
                              uint32_t slot);

#endif
