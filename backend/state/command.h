/* Reading one of ShaderLab's state commands. */
#ifndef AB_STATE_COMMAND_H
#define AB_STATE_COMMAND_H

#include "backend/state/lexer.h"

#include <anyblend/state.h>

typedef enum ab_dialect {
    AB_DIALECT_STATE_TEXT, /* with the C API's extras; no properties and no ZWrite */
    AB_DIALECT_SHADERLAB
} ab_dialect;

typedef enum ab_command_kind {
    AB_COMMAND_BLEND, /* no argument: Off */
    AB_COMMAND_BLEND_OP,
    AB_COMMAND_COLOR_MASK,
    AB_COMMAND_ALPHA_TO_MASK,
    AB_COMMAND_ZWRITE,
    AB_COMMAND_MIN_MAX_FACTORS,
    AB_COMMAND_BLEND_CONSTANT,
    AB_COMMAND_SOURCE_ALPHA,
    AB_COMMAND_TARGET_ALPHA,
    AB_COMMAND_BLEND_COMPOSE,
    AB_COMMAND_BLEND_OVERLAP,
    AB_COMMAND_NONE
} ab_command_kind;

enum {
    AB_EVERY_TARGET = -1
};

typedef struct ab_argument {
    ab_span property; /* the name in `[_Name]`; empty for a literal */
    ab_place place;   /* of a property */
    uint32_t value;   /* of a literal: an enum, mask bits, a switch, or float bits */
} ab_argument;

typedef struct ab_command {
    ab_command_kind kind;
    int32_t target;
    ab_place place;
    size_t count;
    ab_argument arguments[4];
} ab_command;

/* The command that the current token names, or AB_COMMAND_NONE. */
ab_command_kind ab_command_find(const ab_lexer *lexer, ab_dialect dialect);
const char *ab_command_name(ab_command_kind kind);

/* Reads the command that ab_command_find found, and stops at the token after it. */
ab_result ab_command_read(ab_lexer *lexer, ab_dialect dialect, ab_command *command);

/* Reads `[_Name]` or `[_Name(a, b)]`, from its bracket. */
ab_result ab_read_property(ab_lexer *lexer, ab_argument *argument);

#endif
