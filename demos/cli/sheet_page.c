#include "demos/cli/picture.h"
#include "demos/cli/sheet.h"
#include "demos/common/font.h"

#include <stdlib.h>
#include <string.h>

enum {
    COLUMNS = 8,
    MARGIN = 48,
    GAP = 18,
    HEADER_HEIGHT = 150,
    SECTION_HEIGHT = 58,
    CAPTION_HEIGHT = 66,
    FOOTER_HEIGHT = 64,
    PAGE_WIDTH = 2 * MARGIN + COLUMNS * (SHEET_TILE_SIZE + GAP) - GAP,
    CHECK_SIZE = 12
};

static const float corner_radius = 9;
static const font_style title = {34, 0xFFFFFFFF, true};
static const font_style subtitle = {15, 0xC4C9D6FF, false};
static const font_style heading = {16, 0xFFC978FF, true};
static const font_style label = {12, 0xF2F4F8FF, true};
static const font_style small = {10, 0x99A1B3FF, true};

/* Where the next tile goes. On a page without size nothing is painted, which measures it. */
typedef struct cursor {
    const bitmap *page;
    int32_t column;
    int32_t y;
} cursor;

static void end_row(cursor *at)
{
    at->y += at->column > 0 ? SHEET_TILE_SIZE + CAPTION_HEIGHT : 0;
    at->column = 0;
}

static void start_section(cursor *at, const char *name)
{
    end_row(at);
    const int32_t end =
        (int32_t)font_draw(at->page, MARGIN, (float)at->y + 38, &heading, name) + 16;
    bitmap_fill(at->page, end, at->y + 30, PAGE_WIDTH - MARGIN - end, 1, 0, 0x343947FF);
    at->y += SECTION_HEIGHT;
}

/* Shows a picture's colours alone, as a window would, or with `checked` over a chequerboard. */
static bitmap flatten(const bitmap *picture, bool checked)
{
    const bitmap flat = picture_create(SHEET_TILE_SIZE, SHEET_TILE_SIZE);
    for (int32_t y = 0; y < picture->height; y++) {
        for (int32_t x = 0; x < picture->width; x++) {
            uint8_t *pixel = bitmap_pixel(&flat, x, y);
            if (checked) {
                memset(pixel, (x / CHECK_SIZE + y / CHECK_SIZE) % 2 == 0 ? 46 : 62, 3);
            } else {
                memcpy(pixel, bitmap_pixel(picture, x, y), 3);
            }
            pixel[3] = 255;
        }
    }
    if (checked) {
        bitmap_draw(&flat, 0, 0, picture, 0);
    }
    return flat;
}

/* Returns the tile's left edge. */
static float place_tile(cursor *at, const bitmap *picture, bool checked, const char *name)
{
    if (at->column == COLUMNS) {
        end_row(at);
    }
    const int32_t x = MARGIN + at->column++ * (SHEET_TILE_SIZE + GAP);
    bitmap_fill(at->page, x - 1, at->y - 1, SHEET_TILE_SIZE + 2, SHEET_TILE_SIZE + 2,
                corner_radius + 1, 0x343947FF);
    const bitmap flat = flatten(picture, checked);
    bitmap_draw(at->page, x, at->y, &flat, corner_radius);
    free(flat.pixels);
    font_draw(at->page, (float)x, (float)(at->y + SHEET_TILE_SIZE + 25), &label, name);
    return (float)x;
}

static uint32_t route_colour(const char *route)
{
    if (strcmp(route, "native") == 0) {
        return 0x7FD99AFF;
    }
    return strcmp(route, "rewrite") == 0 ? 0x7CC4FFFF : 0xE9A0FFFF;
}

static void draw_routes(const cursor *at, float x, const sheet *contents, const sheet_tile *tile)
{
    const float baseline = (float)(at->y + SHEET_TILE_SIZE + 45);
    for (int api = 0; api < SHEET_APIS; api++) {
        if (contents->drivers[api] != NULL) {
            const char *route = tile->routes[api] != NULL ? tile->routes[api] : "refused";
            const font_style style = {small.size, route_colour(route), true};
            x = font_draw(at->page, x, baseline, &small, sheet_api_names[api]) + 4;
            x = font_draw(at->page, x, baseline, &style, route) + 10;
        }
    }
}

static void draw_header(const bitmap *page, const sheet *contents)
{
    font_draw(page, MARGIN, 84, &title, "anyblend");
    font_draw(page, MARGIN, 122, &subtitle, "Any blend state, on any GL, gives the same pixels.");
    for (int api = 0; api < SHEET_APIS; api++) {
        const char *driver = contents->drivers[api];
        if (driver != NULL) {
            font_draw(page, PAGE_WIDTH - MARGIN - font_width(&small, driver),
                      (float)(64 + 20 * api), &small, driver);
        }
    }
}

static void draw_footer(const cursor *at, const sheet *contents)
{
    int renders = 0;
    int difference = 0;
    for (size_t i = 0; i < contents->tile_count; i++) {
        const sheet_tile *tile = &contents->tiles[i];
        renders += tile->renders;
        difference = tile->difference > difference ? tile->difference : difference;
    }
    char *text =
        cli_format("Each state was drawn on every route that can take it: %d renders. "
                   "Largest difference between routes: %d of 255. "
                   "Off the chequers, results are shown without their alpha, as on a window.",
                   renders, difference);
    font_draw(at->page, MARGIN, (float)at->y + 24, &small, text);
    free(text);
}

/* Returns the page's height. */
static int32_t lay_out(const bitmap *page, const sheet *contents)
{
    cursor at = {page, 0, HEADER_HEIGHT};
    draw_header(page, contents);
    for (size_t i = 0; i < contents->tile_count; i++) {
        const sheet_tile *tile = &contents->tiles[i];
        if (i == 0 || tile->section != tile[-1].section) {
            start_section(&at, tile->section);
        }
        if (i == 0) {
            place_tile(&at, &contents->source, true, "source");
            place_tile(&at, &contents->destination, false, "destination");
        }
        draw_routes(&at, place_tile(&at, &tile->picture, sheet_keeps_alpha(tile), tile->name),
                    contents, tile);
    }
    end_row(&at);
    draw_footer(&at, contents);
    return at.y + FOOTER_HEIGHT;
}

bitmap sheet_make_page(const sheet *contents)
{
    const bitmap page = picture_create(PAGE_WIDTH, lay_out(&(bitmap){0}, contents));
    bitmap_fill(&page, 0, 0, page.width, page.height, 0, 0x15171EFF);
    lay_out(&page, contents);
    return page;
}
