/* Where each feature comes from, and the functions that it brings. */
#ifndef AB_GL_FEATURES_H
#define AB_GL_FEATURES_H

#include "backend/gl/table.h"

enum {
    AB_MAX_EXTENSIONS = 5
};

typedef struct ab_extension {
    const char *name;   /* without "GL_" */
    const char *suffix; /* on its functions */
} ab_extension;

typedef struct ab_feature_row {
    int32_t gl; /* the version that has it in core, or 0 */
    int32_t es;
    ab_extension extensions[AB_MAX_EXTENSIONS];
} ab_feature_row;

typedef struct ab_function_row {
    const char *name; /* without "gl" */
    uint16_t offset;  /* in GladGLContext */
    uint8_t feature;
} ab_function_row;

extern const ab_feature_row ab_feature_rows[AB_FEATURE_COUNT];
extern const ab_function_row ab_function_rows[];
extern const size_t ab_function_count;

#endif
