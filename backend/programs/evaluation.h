/* The evaluator of a shader's positions, with each of its inputs found in the base program. */
#ifndef AB_PROGRAMS_EVALUATION_H
#define AB_PROGRAMS_EVALUATION_H

#include "backend/gl/device.h"
#include "backend/programs/uniforms.h"
#include "fallback/vertex/evaluator.h"

typedef enum ab_input_source {
    AB_FROM_NOWHERE, /* the driver has found it unused */
    AB_FROM_ATTRIBUTE,
    AB_FROM_LEGACY_VERTEX,
    AB_FROM_UNIFORM,
    AB_FROM_LEGACY_MATRIX,
    AB_FROM_BLOCK
} ab_input_source;

typedef struct ab_linked_input {
    ab_input_source source;
    GLuint location;   /* an attribute's; or a legacy matrix's name for glGet */
    const void *value; /* in ab_uniforms: a uniform's, or the binding of a member's block */
    size_t offset;     /* these three place a member in its block */
    size_t matrix_stride;
    bool row_major;
    uint32_t words[16]; /* room for a value that must be gathered */
} ab_linked_input;

/* Zeroed, it has not been tried. */
typedef struct ab_linked_evaluator {
    ab_evaluator *evaluator;
    char *refusal; /* why there is none */

    /* The last two are filled in for each draw, as ab_evaluation_desc takes them. */
    ab_linked_input *inputs;
    ab_attribute_data *attributes;
    const void **uniforms;
} ab_linked_evaluator;

/* Leaves either an evaluator or a refusal, unless memory runs out. `uniforms` has been listed. */
ab_result ab_link_evaluator(ab_device *device, const char *source, const ab_uniforms *uniforms,
                            bool point_size, ab_linked_evaluator *linked, ab_error *error);
void ab_linked_evaluator_release(const ab_heap *heap, ab_linked_evaluator *linked);

#endif
