/* The blend that is being looked at: a copy of a tile or of a file's pass, which can be edited. */
#ifndef DEMOS_GALLERY_CHOICE_H
#define DEMOS_GALLERY_CHOICE_H

#include "demos/gallery/tiles.h"

typedef enum field {
    FIELD_SOURCE,
    FIELD_DESTINATION,
    FIELD_OPERATION,
    FIELD_MASK,
    FIELD_COUNT
} field;

typedef struct choice {
    char name[128];
    char origin[192];
    char note[256]; /* about how a pass is drawn, or empty */
    swatch_desc desc;
    bool edited;
} choice;

choice choice_of_tile(const tile *from);

/* Moves a field to its next value, or with a `step` of -1 to the one before. */
void choice_step(choice *self, field which, int step);

const char *choice_value(const choice *self, field which);

/* Whether the state makes no use of a field. */
bool choice_ignores(const choice *self, field which);

/* Whether a state multiplies by the source's alpha itself. */
bool wants_straight_alpha(const ab_target_state *target);

#endif
