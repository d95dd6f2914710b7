/* The user's .shader file, one pass at a time. */
#ifndef DEMOS_GALLERY_DOCUMENT_H
#define DEMOS_GALLERY_DOCUMENT_H

#include "demos/gallery/choice.h"

/* Zeroed: no file. */
typedef struct document {
    char name[128];
    ab_shader *shader;
    ab_resolved *resolved;
    ab_pass_source *source; /* of the pass last chosen */
    int pass_count;         /* of those that have a state, in all SubShaders */
    int pass;
} document;

/* A failure leaves the document as it was. */
ab_result document_open(document *self, const char *path, ab_error *error);

/* Moves on by `step` passes. The choice lasts until the next call on the document. */
choice document_choose(document *self, int step, const ab_context_info *info);

void document_close(document *self);

#endif
