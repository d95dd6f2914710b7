/* GLSL's types, and variables. A value is a flat list of scalars, with matrices by column. */
#ifndef AB_VERTEX_TYPES_H
#define AB_VERTEX_TYPES_H

#include "fallback/vertex/terms.h"

enum {
    AB_MAX_VALUE_SIZE = 1024, /* scalars; a uniform may have more, but is read in parts */
    AB_MAX_TYPE_SIZE = 1 << 16
};

/* In the order of implicit conversions, from AB_BASE_INT to AB_BASE_FLOAT. */
typedef enum ab_base {
    /* Whatever is not modelled: a sampler, a double, an array of arrays or of no known length, or
     * the result of an unknown function. It is one unknown scalar, and converts to any type. */
    AB_BASE_UNKNOWN,
    AB_BASE_STRUCT,
    AB_BASE_BOOL,
    AB_BASE_INT,
    AB_BASE_UINT,
    AB_BASE_FLOAT
} ab_base;

typedef struct ab_type {
    ab_base base;
    uint8_t columns;
    uint8_t rows;
    bool reduced;    /* its precision may be under 32 bits */
    uint32_t length; /* 0 unless it is an array */
    const struct ab_struct *structure;
    const ab_word *name; /* of an unknown type, where it has one */
} ab_type;

typedef struct ab_member {
    ab_word *name;
    ab_type type;
    uint32_t offset;
    struct ab_member *next;
} ab_member;

typedef struct ab_struct {
    ab_member *members;
    uint32_t size;
    uint32_t depth;
} ab_struct;

typedef struct ab_symbol {
    const ab_word *name;
    ab_type type;
    bool is_type;

    ab_term **cells;      /* what it holds now; NULL for a uniform */
    ab_input_kind kind;   /* of an input */
    const ab_word *block; /* the name that GL knows a block's instance by */

    uint32_t serial;             /* rises with each declaration */
    const ab_term *declared_for; /* the vertices that were active then */
    const struct ab_symbol *outer;
} ab_symbol;

static inline ab_type ab_type_make(ab_base base, uint32_t columns, uint32_t rows)
{
    return (ab_type){.base = base, .columns = (uint8_t)columns, .rows = (uint8_t)rows};
}

/* A scalar, a vector or a matrix. */
static inline bool ab_type_is_basic(ab_type type)
{
    return type.base >= AB_BASE_BOOL && type.length == 0;
}

uint32_t ab_type_size(ab_type type);

/* Unknown unless it is a word such as `vec3` or `mat2x4`. */
ab_type ab_type_named(const ab_word *name);

/* Unknown for a length of 0, for an array of arrays, and past AB_MAX_TYPE_SIZE. */
ab_type ab_type_array(ab_type element, uint32_t length);

/* What an index gives: an array's element, a matrix's column or a vector's scalar. */
ab_type ab_type_element(ab_type type);

/* Whatever their precision. */
bool ab_types_equal(ab_type a, ab_type b);
bool ab_type_converts(ab_type from, ab_type to);

/* The member that holds the scalar at `offset`. */
const ab_member *ab_struct_member_at(const ab_struct *structure, uint32_t offset);

#endif
