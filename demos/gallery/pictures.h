/* A source and a destination, made at exactly the size at which their blend is shown. */
#ifndef DEMOS_GALLERY_PICTURES_H
#define DEMOS_GALLERY_PICTURES_H

#include "demos/common/bitmap.h"
#include "demos/ui/portable.h"

/* The user's own pictures, of any size and with straight alpha. Generated art stands in for one
 * that has no pixels. */
typedef struct originals {
    bitmap source;
    bitmap destination;
} originals;

typedef struct pictures {
    GLuint straight; /* the source, bottom row first, as shaders expect */
    GLuint premultiplied;
    GLuint chequers;
    bitmap destination; /* these two are premultiplied */
    bitmap faded;       /* the same, and transparent on its left */
} pictures;

/* Makes a zeroed set, or remakes one. The source fits inside, and the destination fills it. */
ab_result pictures_make(pictures *self, const originals *from, int width, int height,
                        ab_error *error);

/* Makes no GL call. */
void pictures_free(pictures *self);

#endif
