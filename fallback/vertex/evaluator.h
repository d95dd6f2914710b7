/* Computes a vertex shader's gl_Position on the CPU, with a bound on how far a GPU's may differ.
 * Whatever cannot be bounded is refused. docs/positions.md has the error model and the limits. */
#ifndef AB_VERTEX_EVALUATOR_H
#define AB_VERTEX_EVALUATOR_H

#include "fallback/overlap/assembly.h"
#include "fallback/overlap/layers.h"

/* The lowest qualifier under which the driver's vertex shaders have 32-bit floats: a precision of
 * 23 from glGetShaderPrecisionFormat. It matters only to shaders in GLSL ES. */
typedef enum ab_full_precision {
    AB_FULL_FROM_HIGHP,
    AB_FULL_FROM_MEDIUMP,
    AB_FULL_FROM_LOWP,
    AB_FULL_NEVER
} ab_full_precision;

typedef struct ab_evaluator_options {
    bool es;            /* the context's API, which decides a source without #version */
    bool compatibility; /* gl_Vertex, gl_ModelViewMatrix and the like may be inputs */
    bool point_size;    /* a fifth float for each vertex: gl_PointSize, or a little more */

    /* From GL 4.2 and ES 3.0 a signed normalized c is max(c / (2^(b-1) - 1), -1). Before them
     * drivers use either that or (2c + 1) / (2^b - 1), and the bound covers both. */
    bool clamped_snorm;
    ab_full_precision full_precision;

    /* Whether a whole vertex shader compiles. It is asked only where an #if tests a macro that the
     * source does not define. If NULL, a reserved macro is refused and any other is undefined. */
    bool (*compiles)(void *user, const char *source);
    void *user;
} ab_evaluator_options;

typedef enum ab_input_kind {
    AB_INPUT_ATTRIBUTE,
    AB_INPUT_UNIFORM,
    AB_INPUT_BLOCK_MEMBER
} ab_input_kind;

typedef enum ab_input_scalar {
    AB_INPUT_FLOAT,
    AB_INPUT_INT,
    AB_INPUT_UINT,
    AB_INPUT_BOOL /* any word but 0 is true */
} ab_input_scalar;

/* One attribute location, or one uniform scalar, vector or matrix, that the position depends on.
 * With `compatibility`, attributes may be gl_Vertex, gl_Normal, gl_Color or gl_MultiTexCoord0 to 7,
 * and uniforms gl_ModelViewMatrix or gl_ProjectionMatrix. */
typedef struct ab_vertex_input {
    ab_input_kind kind;
    const char *name; /* for glGetAttribLocation, glGetUniformLocation or glGetUniformIndices */

    /* For an attribute that is a matrix or an array, the locations past that of `name`. For a block
     * member whose name ends in "[0]", the array strides past its offset. For a uniform, 0. */
    uint32_t element;
    ab_input_scalar scalar;
    uint32_t columns; /* 1 for an attribute */
    uint32_t rows;
} ab_vertex_input;

typedef struct ab_evaluator_info {
    const ab_vertex_input *inputs; /* the attributes come first */
    uint32_t input_count;
    uint32_t attribute_count;
    bool reads_vertex_id;
} ab_evaluator_info;

/* Never changes once it is made, so threads may share it. */
typedef struct ab_evaluator ab_evaluator;

/* `source` is the whole vertex stage, which the driver has compiled. Errors:
 * AB_ERROR_UNSUPPORTED_SHADER, with the cause and its line; AB_ERROR_OUT_OF_MEMORY. */
ab_result ab_evaluator_create(const ab_heap *heap, const char *source,
                              const ab_evaluator_options *options, ab_evaluator **evaluator,
                              ab_error *error);
void ab_evaluator_destroy(const ab_heap *heap, ab_evaluator *evaluator);

/* Lives as long as the evaluator. */
const ab_evaluator_info *ab_evaluator_describe(const ab_evaluator *evaluator);

/* An attribute's array, as glVertexAttribPointer describes it. For an array that is off, point
 * `data` at the current value, with a size of 4, a stride of 0, and GL_FLOAT, or with `integer`
 * GL_INT or GL_UNSIGNED_INT. */
typedef struct ab_attribute_data {
    const void *data; /* element 0, or that of the base instance; at any alignment */
    size_t available; /* bytes from there on; SIZE_MAX for a client array */
    uint32_t stride;  /* in bytes, as it is: 0 does not mean tightly packed */
    uint32_t type;    /* GL's number */
    uint32_t size;    /* 1 to 4, or GL_BGRA */
    uint32_t divisor;
    bool normalized;
    bool integer; /* from glVertexAttribIPointer */
} ab_attribute_data;

typedef struct ab_evaluation_desc {
    const ab_attribute_data *attributes; /* for inputs 0 to attribute_count - 1 */

    /* For each later input in turn: tight, column-major 32-bit words, at any alignment. */
    const void *const *uniforms;

    const ab_vertex_run *runs; /* as in ab_assembly */
    uint32_t run_count;
    int32_t base_vertex;
    uint32_t instance_count; /* at least 1 */
} ab_evaluation_desc;

/* Both go to the members of ab_split_desc that have their names. */
typedef struct ab_evaluation {
    const float *positions; /* with a stride of 4, or of 5 with `point_size` */
    ab_uncertainty uncertainty;
} ab_evaluation;

/* Returns NULL, or a static phrase that says why this draw cannot be computed; lack of memory is
 * one. The results lie in `scratch`, which any evaluator may use again, so that a draw no larger
 * than an earlier one allocates nothing. */
const char *ab_evaluator_run(const ab_evaluator *evaluator, const ab_evaluation_desc *desc,
                             const ab_heap *heap, ab_buffer *scratch, ab_evaluation *evaluation);

#endif
