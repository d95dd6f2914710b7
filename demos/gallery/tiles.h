/* The labelled grid of every preset and operation. It needs no window or file, and runs on
 * GL 2.1 and ES 2.0 and up.
 *
 *   tiles_create(context, &grid, &error);
 *
 *   tiles_update(grid, area, scale, &error);     each frame: blends only after a change
 *   painter_begin(ui, width, height, scale);
 *   tiles_paint(grid, ui);
 *   painter_end(ui, &error); */
#ifndef DEMOS_GALLERY_TILES_H
#define DEMOS_GALLERY_TILES_H

#include "demos/gallery/swatch.h"

enum {
    TILE_SOURCE = 0,
    TILE_DESTINATION = 1,
    TILE_FIRST_PRESET = 2,
    TILE_PAGES = 2 /* Unity's states, then the rest */
};

typedef struct tile {
    const char *section; /* the tiles of a section follow each other, and share this pointer */
    const char *name;
    swatch_desc desc;
    swatch swatch;
    int page;
    int cell;     /* in the grid, row by row */
    int headings; /* the number of heading rows above it */
    box area;
} tile;

typedef struct tiles {
    int count;
    blender blender;
    pictures pictures;

    /* Set `fresh` to false after changing any of the others. */
    int page; /* the one that is shown */
    ab_route route;
    originals originals; /* the caller's */
    bool fresh;

    tile list[];
} tiles;

ab_result tiles_create(ab_context *context, tiles **self, ab_error *error);

/* Makes no GL call: the grid's GL objects are freed with their context. NULL is ignored. */
void tiles_destroy(tiles *self);

/* Lays the page out in `area`, which should be at least 860 by 600 points, or 420 by 900, and
 * blends the tiles. A state that is refused is no error: its tile says so. */
ab_result tiles_update(tiles *self, box area, float scale, ab_error *error);

void tiles_paint(const tiles *self, painter *ui);

#endif
