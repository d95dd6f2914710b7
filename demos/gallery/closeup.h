/* One blend at a large size: alone, or natively beside an emulation, with their difference. */
#ifndef DEMOS_GALLERY_CLOSEUP_H
#define DEMOS_GALLERY_CLOSEUP_H

#include "demos/gallery/tiles.h"

/* Start with it zeroed. */
typedef struct closeup {
    bool fresh; /* set it to false when the blend or the route changes */
    bool has_pictures;
    pictures pictures;
    box area;
    swatch swatch;

    /* Of a comparison. */
    swatch native;
    ab_route emulation;
    GLuint difference;
    int largest; /* in steps of 255; -1 where a side was refused */
    int differing_pixels;
} closeup;

/* Each blends by the grid's route and pictures, and only after a change. */
ab_result closeup_update(closeup *self, tiles *grid, const swatch_desc *what, box area, float scale,
                         ab_error *error);
ab_result closeup_compare(closeup *self, tiles *grid, const swatch_desc *what, box area,
                          float scale, ab_error *error);

void closeup_paint_comparison(const closeup *self, painter *ui);

#endif
