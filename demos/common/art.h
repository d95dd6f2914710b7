/* Generated pictures that show what a blend state does. Each fills a bitmap of any size. */
#ifndef DEMOS_ART_H
#define DEMOS_ART_H

#include "demos/common/bitmap.h"

#include <stdbool.h>

/* A destination: an opaque sunset over hills, which runs from near black to near white. */
void art_landscape(const bitmap *image);

/* Makes a picture with straight alpha transparent on its left, with a soft edge in the middle. */
void art_fade_left(const bitmap *image);

/* A source: a ring of every hue around a grey ramp, transparent outside, with a soft edge. It stays
 * round and centred in any shape of bitmap. */
void art_colour_wheel(const bitmap *image, bool premultiplied);

#endif
