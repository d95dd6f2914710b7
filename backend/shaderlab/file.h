/* What the .shader and .mat readers share: limits, and the step from bytes to text. */
#ifndef AB_SHADERLAB_FILE_H
#define AB_SHADERLAB_FILE_H

#include "backend/shaderlab/arena.h"

enum {
    AB_MAX_NESTING = 32,
    AB_MAX_SCOPES = 100000, /* Categories, SubShaders and passes together */
    AB_MAX_PROPERTIES = 250000,
    AB_MAX_COMMANDS = 300000, /* those that are kept: tags, state and fixed function */
    AB_MAX_ITEMS = 2000000,   /* all that stands in a block, skipped or not */
    AB_MAX_MATERIAL_LINES = 400000,
    AB_MAX_NAME = 256 /* bytes, of a property's name or a tag's key */
};

/* Makes `*result` from text, with all its memory in `arena`. */
typedef ab_result (*ab_text_reader)(ab_span text, ab_arena *arena, void **result);

/* Checks and decodes a file, and has `read` read it. `binary` is the message for a file that is not
 * text. The object that `read` makes must start with an ab_arena, which is filled in here. */
ab_result ab_file_read(const ab_file_desc *desc, const char *binary, ab_text_reader read,
                       void **result, ab_error *error);

#define AB_PAST_LIMIT(error, place, what, limit)                                                   \
    AB_FAIL_AT(error, AB_ERROR_LIMIT, (place).line, (place).column,                                \
               "more than %d %s, which is the reader's limit", limit, what)

#endif
