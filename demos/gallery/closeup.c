#include "demos/gallery/closeup.h"

#include "demos/window/decorations.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    GAP = 14,
    HEADING_HEIGHT = 28,
    GAIN = 64 /* of a difference, so that one step shows */
};

static const font_style heading = {10, COLOUR_ACCENT, true};

static ab_result fit_pictures(closeup *self, const tiles *grid, box area, float scale,
                              ab_error *error)
{
    const int width = (int)fmaxf(roundf(area.width * scale), 1);
    const int height = (int)fmaxf(roundf(area.height * scale), 1);
    const bitmap *made = &self->pictures.destination;
    if (!self->has_pictures || width != made->width || height != made->height) {
        TRY(pictures_make(&self->pictures, &grid->originals, width, height, error));
        self->has_pictures = true;
        self->fresh = false;
    }
    return AB_OK;
}

ab_result closeup_update(closeup *self, tiles *grid, const swatch_desc *what, box area, float scale,
                         ab_error *error)
{
    self->area = area;
    TRY(fit_pictures(self, grid, area, scale, error));
    if (!self->fresh) {
        swatch_draw(&self->swatch, &grid->blender, &self->pictures, what, grid->route);
        self->fresh = true;
    }
    return AB_OK;
}

/* A comparison has four quarters, each under a heading. */
static box quarter(box area, int column, int row)
{
    const float width = (area.width - GAP) / 2;
    const float height = (area.height - GAP / 2.0F) / 2 - HEADING_HEIGHT;
    return (box){area.x + (float)column * (width + GAP),
                 area.y + HEADING_HEIGHT + (float)row * (height + HEADING_HEIGHT + GAP / 2.0F),
                 width, height};
}

static void read_swatch(const swatch *from, const bitmap *size, uint8_t *pixels)
{
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, from->texture, 0);
    glReadPixels(0, 0, size->width, size->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glDeleteFramebuffers(1, &framebuffer);
}

/* Leaves the difference in `native`. One in alpha shows as grey. */
static void subtract_pixel(closeup *self, uint8_t *native, const uint8_t *emulated)
{
    const int in_alpha = abs(native[3] - emulated[3]);
    int largest = 0;
    for (int i = 0; i < 3; i++) {
        const int in_colour = abs(native[i] - emulated[i]);
        const int steps = in_colour > in_alpha ? in_colour : in_alpha;
        native[i] = (uint8_t)(steps * GAIN < 255 ? steps * GAIN : 255);
        largest = steps > largest ? steps : largest;
    }
    self->differing_pixels += largest > 0;
    self->largest = largest > self->largest ? largest : self->largest;
}

static ab_result subtract(closeup *self, ab_error *error)
{
    const bitmap *size = &self->pictures.destination;
    const size_t bytes = (size_t)size->width * (size_t)size->height * 4;
    uint8_t *pixels = malloc(2 * bytes);
    if (pixels == NULL) {
        return out_of_memory(error);
    }
    read_swatch(&self->native, size, pixels);
    read_swatch(&self->swatch, size, pixels + bytes);
    self->largest = self->differing_pixels = 0;
    for (size_t i = 0; i < bytes; i += 4) {
        subtract_pixel(self, &pixels[i], &pixels[bytes + i]);
    }
    portable_texture(&self->difference, size->width, size->height, pixels);
    free(pixels);
    return AB_OK;
}

ab_result closeup_compare(closeup *self, tiles *grid, const swatch_desc *what, box area,
                          float scale, ab_error *error)
{
    self->area = area;
    TRY(fit_pictures(self, grid, quarter(area, 0, 0), scale, error));
    if (self->fresh) {
        return AB_OK;
    }
    const ab_route fallback = ab_context_get_info(grid->blender.context)->fallback;
    self->emulation = grid->route > AB_ROUTE_NATIVE ? grid->route : fallback;
    swatch_draw(&self->native, &grid->blender, &self->pictures, what, AB_ROUTE_NATIVE);
    swatch_draw(&self->swatch, &grid->blender, &self->pictures, what, self->emulation);
    self->fresh = true;
    self->largest = -1;
    const bool both = self->native.refusal.result == AB_OK && self->swatch.refusal.result == AB_OK;
    return both ? subtract(self, error) : AB_OK;
}

static void paint_side(const swatch *side, painter *ui, box area, const char *name, ab_route route)
{
    static const font_style reason = {9, COLOUR_SOFT, false};
    const float end = paint_text(ui, area.x, area.y - 10, &heading, name);
    paint_route(ui, end + 12, area.y - 10, reason, route);
    swatch_paint(side, ui, area, 6);
    if (side->refusal.result != AB_OK) {
        const float half = area.height / 2;
        paint_paragraph(ui, (box){area.x + 24, area.y + half + 20, area.width - 48, half - 24},
                        &reason, side->refusal.message);
    }
}

static void paint_summary(const closeup *self, painter *ui, box area)
{
    static const font_style detail_style = {10, COLOUR_SOFT, false};
    const bitmap *size = &self->pictures.destination;
    char summary[64] = "Nothing to compare";
    char detail[256] = "One side was refused. Choose another tile, or another route.";
    if (self->largest >= 0) {
        (void)snprintf(summary, sizeof summary,
                       self->largest == 0   ? "Identical"
                       : self->largest == 1 ? "Within %d step of 255"
                                            : "Up to %d steps of 255 apart",
                       self->largest);
        (void)snprintf(detail, sizeof detail,
                       "%d of %d pixels differ.\n\nLogic operations are exact. Any other blend may "
                       "round one step away from the true value, on either side.",
                       self->differing_pixels, (int)(size->width * size->height));
    }
    paint_box(ui, area, 6, COLOUR_PANEL);
    paint_text(ui, area.x + 28, area.y + 52, &(font_style){17, COLOUR_TEXT, true}, summary);
    paint_paragraph(ui, (box){area.x + 28, area.y + 70, area.width - 56, area.height - 80},
                    &detail_style, detail);
}

void closeup_paint_comparison(const closeup *self, painter *ui)
{
    paint_side(&self->native, ui, quarter(self->area, 0, 0), "The driver", AB_ROUTE_NATIVE);
    paint_side(&self->swatch, ui, quarter(self->area, 1, 0), "Emulated", self->emulation);

    const box area = quarter(self->area, 0, 1);
    paint_text(ui, area.x, area.y - 10, &heading, "Difference, times 64");
    paint_box(ui, box_inset(area, -1), 7, COLOUR_RAISED);
    if (self->largest >= 0) {
        paint_picture(ui, area, 6, self->difference, (box){0, 0, 1, 1});
    } else {
        paint_box(ui, area, 6, COLOUR_PAGE);
    }
    paint_summary(self, ui, quarter(self->area, 1, 1));
}
