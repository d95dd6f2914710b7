/* What all parts of the .shader reader use: its state, blocks, strings and properties' names.
 * Here and in those parts, an ab_read_ function starts at its construct's first token and stops at
 * the token after it. */
#ifndef AB_SHADERLAB_READER_H
#define AB_SHADERLAB_READER_H

#include "backend/shaderlab/shader.h"

typedef struct ab_reader {
    ab_lexer lexer;
    ab_arena *arena;
    ab_shader *shader;
    int depth;
    int items;
    int commands;
    int scopes;
    size_t declared;
    const char *settled; /* up to here, an END keyword in a line comment ends its block */
} ab_reader;

typedef ab_result (*ab_item_reader)(ab_reader *reader, void *context);

/* Reads `{ item item ... }`. `name` is the block's, for messages. */
ab_result ab_read_block(ab_reader *reader, const char *name, ab_item_reader read_item,
                        void *context);
ab_result ab_skip_block(ab_reader *reader);

/* Counts the command at the current token against AB_MAX_COMMANDS. */
ab_result ab_count_command(ab_reader *reader);

/* Reads a quoted string, and gives what is between the quotes. */
ab_result ab_read_string(ab_reader *reader, const char *what, ab_span *content);

#define AB_WARN(reader, place, ...)                                                                \
    ab_warn((reader)->arena, &(reader)->shader->warnings, place, __VA_ARGS__)

/* Finds a symbol, or adds it as undeclared, with the type that this use implies. */
ab_result ab_symbol_use(ab_reader *reader, ab_span name, ab_place place, ab_property_type type,
                        ab_symbol **symbol);

#endif
