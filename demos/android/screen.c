#include "screen.h"

#include "demos/gallery/tiles.h"

#include <EGL/egl.h>
#include <math.h>
#include <stdlib.h>

/* In points. */
enum {
    BANNER_HEIGHT = 56,
    MARGIN = 20
};

struct screen {
    ab_context *context;
    painter *ui;
    tiles *grid;
};

static ab_result make_objects(screen *self, ab_error *error)
{
    TRY(ab_context_create(&(ab_context_desc){.load = eglGetProcAddress}, &self->context, error));
    if (!gladLoadGLES2(eglGetProcAddress)) {
        *error = (ab_error){.result = AB_ERROR_NO_CONTEXT, .message = "GLES could not be loaded"};
        return error->result;
    }
    TRY(painter_create(self->context, &self->ui, error));
    return tiles_create(self->context, &self->grid, error);
}

screen *screen_create(ab_error *error)
{
    screen *self = calloc(1, sizeof *self);
    if (!self) {
        out_of_memory(error);
    } else if (make_objects(self, error)) {
        screen_abandon(self);
        return NULL;
    }
    return self;
}

/* Pixels to a point: the most at which the banner and the whole grid fit. */
static float fitting_scale(float width, float height)
{
    const bool wide = width > height;
    return fminf(width / ((wide ? 860.0F : 420.0F) + 2 * MARGIN),
                 height / ((wide ? 600.0F : 900.0F) + BANNER_HEIGHT + MARGIN));
}

/* Names the colours of the tiles' dots, ending at `right`. */
static void paint_legend(painter *ui, float right, float baseline)
{
    static const font_style style = {9, COLOUR_FAINT, false};
    for (ab_route route = AB_ROUTE_CPU; route > AB_ROUTE_AUTO; route--) {
        const float x = right - font_width(&style, ab_route_name(route));
        paint_box(ui, (box){x - 10, baseline - 7, 6, 6}, 3, route_colour(route));
        paint_text(ui, x, baseline, &style, ab_route_name(route));
        right = x - 22;
    }
}

static void paint_banner(const screen *self, float width, const check_result *result)
{
    static const struct {
        const char *word;
        uint32_t colour;
    } looks[] = {[OUTCOME_RUNNING] = {"Testing...", COLOUR_RAISED},
                 [OUTCOME_PASSED] = {"PASS", 0x17693AFF},
                 [OUTCOME_FAILED] = {"FAIL", 0xA82424FF}};
    static const font_style large = {22, COLOUR_TEXT, true};
    static const font_style bold = {11, COLOUR_TEXT, true};
    static const font_style small = {9, COLOUR_TEXT, false};
    const ab_context_info *driver = ab_context_get_info(self->context);

    paint_box(self->ui, (box){0, 0, width, BANNER_HEIGHT}, 0, looks[result->outcome].colour);
    const float x = paint_text(self->ui, MARGIN, 39, &large, looks[result->outcome].word) + MARGIN;
    paint_text(self->ui, x, 24, &bold, result->summary);
    const float end = paint_text(self->ui, x, 43, &small, driver->renderer);
    paint_text(self->ui, end + MARGIN, 43, &small, driver->version);
}

ab_result screen_draw(screen *self, int width, int height, const check_result *result,
                      ab_error *error)
{
    const float scale = fitting_scale((float)width, (float)height);
    const box page = {0, 0, (float)width / scale, (float)height / scale};
    const box grid = {MARGIN, BANNER_HEIGHT, page.width - 2 * MARGIN,
                      page.height - BANNER_HEIGHT - MARGIN};
    TRY(tiles_update(self->grid, grid, scale, error));

    painter_begin(self->ui, width, height, scale);
    paint_box(self->ui, page, 0, COLOUR_PAGE);
    paint_banner(self, page.width, result);
    tiles_paint(self->grid, self->ui);
    paint_legend(self->ui, page.width - MARGIN, page.height - MARGIN / 2.0F);
    paint_text(self->ui, MARGIN, page.height - MARGIN / 2.0F, &(font_style){9, COLOUR_FAINT, false},
               "tap for more");
    return painter_end(self->ui, error);
}

void screen_turn_page(screen *self)
{
    self->grid->page = (self->grid->page + 1) % TILE_PAGES;
    self->grid->fresh = false;
}

void screen_abandon(screen *self)
{
    if (self) {
        tiles_destroy(self->grid);
        painter_destroy(self->ui);
        ab_context_abandon(self->context);
        ab_context_destroy(self->context);
        free(self);
    }
}
