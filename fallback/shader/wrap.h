/* The shaders that stand around the caller's: each is the caller's source, demoted, and a new
 * main. */
#ifndef AB_SHADER_WRAP_H
#define AB_SHADER_WRAP_H

#include "fallback/base/slots.h"
#include "fallback/base/surface.h"
#include "fallback/shader/source.h"

/* What a wrapper declares. Those that end in a number have one for each target. */
#define AB_UNIFORM_CUTOFF "ab_alpha_cutoff"           /* float */
#define AB_UNIFORM_CONSTANT "ab_constant"             /* vec4 */
#define AB_UNIFORM_SAMPLE "ab_sample"                 /* int: the sample that this pass draws */
#define AB_UNIFORM_SELECT "ab_select"                 /* int: the output that goes aside */
#define AB_UNIFORM_PART "ab_part"                     /* int: an ab_wrap_part */
#define AB_UNIFORM_WINDOW "ab_window"                 /* vec4: see write_pixel */
#define AB_UNIFORM_PLOT "ab_plot"                     /* vec4: see plot.glsl */
#define AB_UNIFORM_FIRST_INSTANCE "ab_first_instance" /* int */
#define AB_UNIFORM_NUDGE "ab_nudge"       /* float: moves the vertices up, in clip space */
#define AB_UNIFORM_DUMMY "ab_dummy"       /* int, not negative: see has_dummy_uniform */
#define AB_UNIFORM_TEXTURE "ab_texture%u" /* the destination, or the finished pixels */
#define AB_UNIFORM_TEXEL "ab_texel%u"     /* vec2: one over that texture's size */
#define AB_OUTPUT "ab_output%u"
#define AB_OUTPUT_SECOND "ab_second_output"
#define AB_ATTRIBUTE_COUNT "ab_count" /* float: the vertex's index */
#define AB_ATTRIBUTE_BYTES "ab_bytes"

/* Stands for the second source among slots. */
enum {
    AB_SECOND_SLOT = AB_MAX_TARGETS
};

typedef enum ab_wrap_job {
    AB_WRAP_PASS,       /* writes the caller's outputs, for the driver to blend */
    AB_WRAP_BLEND,      /* blends them itself */
    AB_WRAP_ASIDE,      /* writes one of them to a single target */
    AB_WRAP_WRITE_BACK, /* writes pixels from a texture wherever the caller's shader would draw */
    AB_WRAP_FEEDBACK,   /* only runs the vertex shader, for transform feedback */
    AB_WRAP_PLOT        /* draws each vertex's position as the colours of some pixels */
} ab_wrap_job;

/* How a wrapper gets the destination. */
typedef enum ab_wrap_read {
    AB_READ_NOTHING,
    AB_READ_FETCH,
    AB_READ_FETCH_NONCOHERENT,
    AB_READ_FETCH_ARM,
    AB_READ_TEXTURE,
    AB_READ_SAMPLES
} ab_wrap_read;

/* Without float targets, a colour goes aside in two bytes: s = (high + low / 255) / 255. */
typedef enum ab_wrap_part {
    AB_PART_WHOLE,
    AB_PART_HIGH,
    AB_PART_LOW
} ab_wrap_part;

/* All that a wrapper depends on, besides the caller's source. Zeroed, it asks for none. */
typedef struct ab_wrap_key {
    ab_wrap_job job;
    ab_wrap_read read;
    uint32_t slots; /* unused by AB_WRAP_PASS, which writes all that the caller does */
    ab_target_state targets[AB_MAX_TARGETS]; /* normalized */
    ab_surface surfaces[AB_MAX_TARGETS];

    uint32_t coverage_samples; /* not 0: does AlphaToMask itself, in a pass for each sample */
    bool alpha_test;
    bool widen;            /* gives a narrow output its missing components: 0, 0, 1 */
    bool advanced_layout;  /* allows the driver's advanced equations */
    bool source_alpha;     /* leaves target 0's alpha for the driver to blend */
    bool position_varying; /* does not trust gl_FragCoord */
    bool point_size;       /* captures gl_PointSize too */

    /* What goes aside. */
    bool words; /* integer outputs, not floats */
    bool in_parts;
    bool nudged; /* has AB_UNIFORM_NUDGE */
    bool second_source;
} ab_wrap_key;

bool ab_wrap_key_equal(const ab_wrap_key *a, const ab_wrap_key *b);

static inline bool ab_wrap_reads_texture(const ab_wrap_key *key)
{
    return key->read == AB_READ_TEXTURE || key->read == AB_READ_SAMPLES;
}

/* The slots that the shader writes, as bits. */
uint32_t ab_fragment_slots(const ab_fragment_info *info);

/* The output that the dual-source factors read: the one at index 1, or else output 1. */
const ab_shader_output *ab_second_source(const ab_fragment_info *info);

/* GLSL 1.30 and ESSL 3.00 brought integers, texelFetch, `in` and `out`. */
static inline bool ab_glsl_is_modern(ab_glsl_version version)
{
    return version.number >= 130;
}

void ab_wrap_fragment(ab_text *text, const char *source, const ab_fragment_info *info,
                      const ab_wrap_key *key);

/* Whether the caller's vertex shader will not do as it is. */
bool ab_vertex_needs_wrapper(const ab_vertex_info *info, const ab_wrap_key *key);
void ab_wrap_vertex(ab_text *text, const char *source, const ab_vertex_info *info,
                    const ab_wrap_key *key);

/* The fragment shader of AB_WRAP_FEEDBACK and AB_WRAP_PLOT. */
void ab_write_capture_fragment(ab_text *text, ab_glsl_version version, ab_wrap_job job);

/* An ESSL 1.00 vertex shader that plots the attribute AB_ATTRIBUTE_BYTES. */
void ab_write_byte_plotter(ab_text *text);

#endif
