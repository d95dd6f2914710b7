/* Reading, writing and converting values, and the parts of them that an expression names. */
#ifndef AB_VERTEX_VALUES_H
#define AB_VERTEX_VALUES_H

#include "fallback/vertex/interpreter.h"

/* A result, or a part of a variable that has not been read yet. */
typedef struct ab_value {
    ab_type type;
    ab_term **cells;           /* NULL for a uniform */
    const ab_symbol *variable; /* NULL for a result */
    uint32_t offset;
    bool swizzled;
    uint8_t swizzle[4];

    /* An index that is not constant, which chooses among `count` places `stride` apart. */
    ab_term *index;
    uint32_t count;
    uint32_t stride;
} ab_value;

/* The next five give results, whose scalars are cells[0] onwards. This one's are to be filled. */
ab_value ab_value_make(ab_interpreter *interpreter, ab_type type);
ab_value ab_value_scalar(ab_interpreter *interpreter, ab_base base, ab_term *term);
ab_value ab_value_unknown(ab_interpreter *interpreter, const char *cause, const char *subject);
ab_value ab_value_load(ab_interpreter *interpreter, ab_value value);

/* Loads with GLSL's implicit conversions. The result has `type`, or is unknown if that is too
 * large; where no conversion exists, its scalars are unknown. */
ab_value ab_value_convert(ab_interpreter *interpreter, ab_value value, ab_type type);
ab_term *ab_value_as_scalar(ab_interpreter *interpreter, ab_value value, ab_base base);

/* For operands that the driver took and this reader cannot. */
ab_value ab_value_unsupported(ab_interpreter *interpreter, const char *operation);

/* As a constructor converts. */
ab_term *ab_term_convert(ab_terms *terms, ab_term *term, ab_base from, ab_base to);

/* An empty value for a NULL symbol, as after an error. */
ab_value ab_value_of(ab_interpreter *interpreter, const ab_symbol *variable);
ab_value ab_value_member(ab_interpreter *interpreter, ab_value value, const ab_word *name);
ab_value ab_value_index(ab_interpreter *interpreter, ab_value value, ab_value index);

/* For the active vertices. Returns what was assigned. */
ab_value ab_value_store(ab_interpreter *interpreter, ab_value target, ab_value value);

#endif
