/* The contact sheet: sheet.c draws the tiles, and sheet_page.c lays them out. */
#ifndef DEMOS_CLI_SHEET_H
#define DEMOS_CLI_SHEET_H

#include "demos/common/bitmap.h"

#include <anyblend/state.h>

enum {
    SHEET_TILE_SIZE = 192,
    SHEET_APIS = 2 /* GL, then GLES */
};

typedef struct sheet_tile {
    const char *section; /* the tiles of a section follow each other, and share this pointer */
    const char *name;
    ab_state state;
    bool straight_alpha; /* takes the source that is not premultiplied */

    const char *routes[SHEET_APIS]; /* the one that each API takes when left to choose; or NULL */
    int renders;
    bitmap picture; /* the first render */
    bitmap lowest;  /* each channel's extremes over all renders */
    bitmap highest;
    int difference;
} sheet_tile;

typedef struct sheet {
    bitmap source;
    bitmap premultiplied_source;
    bitmap destination;
    bitmap faded_destination;  /* transparent on the left, for a straight target */
    char *drivers[SHEET_APIS]; /* NULL: not run */
    sheet_tile *tiles;
    size_t tile_count;
} sheet;

extern const char *const sheet_api_names[SHEET_APIS];

static inline bool sheet_keeps_alpha(const sheet_tile *tile)
{
    return tile->state.target_alpha == AB_ALPHA_STRAIGHT;
}

/* The caller frees the page's pixels. */
bitmap sheet_make_page(const sheet *contents);

#endif
