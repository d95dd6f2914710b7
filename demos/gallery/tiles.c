#include "demos/gallery/tiles.h"

#include "demos/common/operations.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    GAP = 10,
    HEADING_HEIGHT = 28,
    LABEL_HEIGHT = 25
};

static swatch_desc *add_tile(tiles *self, const char *section, const char *name, const char *state)
{
    tile *added = &self->list[self->count++];
    *added = (tile){.section = section, .name = name, .page = self->page};
    ab_state_parse(state, &added->desc.state, NULL);
    return &added->desc;
}

static void add_operations(tiles *self, const char *section, ab_op first, ab_op last)
{
    for (ab_op op = first; op <= last; op++) {
        const char *name = ab_op_name(op);
        char state[64];
        const bool straight = op >= AB_UNITY_OP_COUNT;
        (void)snprintf(state, sizeof state, "%s BlendOp %s",
                       op <= AB_OP_MAX ? "Blend One One"
                       : straight      ? "SourceAlpha Straight"
                                       : "",
                       name);
        name += first == AB_OP_LOGICAL_CLEAR ? strlen("Logical") : 0;
        add_tile(self, section, name, state)->straight_alpha = straight;
    }
}

static void add_compositions(tiles *self, const char *section)
{
    for (int i = 0; i < COMPOSITION_COUNT; i++) {
        char state[96];
        (void)snprintf(state, sizeof state, "BlendOp Normal SourceAlpha Straight %s",
                       composition_text(i));
        swatch_desc *added = add_tile(self, section, strchr(composition_text(i), ' ') + 1, state);
        added->straight_alpha = added->faded = added->chequered = true;
    }
}

static void add_tiles(tiles *self)
{
    const char *section = "Pictures";
    swatch_desc *source = add_tile(self, section, "source", "Blend Off");
    source->chequered = true;
    add_tile(self, section, "destination", "ColorMask 0");

    section = "Presets";
    for (ab_preset preset = AB_PRESET_ALPHA; ab_preset_name(preset) != NULL; preset++) {
        swatch_desc *added = add_tile(self, section, ab_preset_name(preset), "");
        ab_state_preset(preset, &added->state, NULL);
        added->straight_alpha = preset == AB_PRESET_ALPHA;
    }
    add_operations(self, "Operations", AB_OP_ADD, AB_OP_MAX);

    static const char *const targets[SWATCH_TARGETS] = {"0: over", "1: add red", "2: xor"};
    section = "Three targets, one draw";
    for (int target = 0; target < SWATCH_TARGETS; target++) {
        swatch_desc *added =
            add_tile(self, section, targets[target],
                     "Blend 0 One OneMinusSrcAlpha  Blend 1 One One  ColorMask R 1 "
                     "BlendOp 2 LogicalXor");
        added->several_targets = true;
        added->target = target;
    }
    add_operations(self, "Logic operations", AB_OP_LOGICAL_CLEAR, AB_OP_LOGICAL_OR_INVERTED);
    add_operations(self, "Advanced equations", AB_OP_MULTIPLY, AB_OP_HSL_LUMINOSITY);

    self->page = 1;
    add_operations(self, "Beyond Unity's", AB_OP_NORMAL, (ab_op)(operation_count() - 1));
    add_compositions(self, "Porter-Duff");
    self->page = 0;
}

ab_result tiles_create(ab_context *context, tiles **self, ab_error *error)
{
    const int count =
        TILE_FIRST_PRESET + preset_count() + SWATCH_TARGETS + operation_count() + COMPOSITION_COUNT;
    *self = calloc(1, sizeof(**self) + (size_t)count * sizeof(tile));
    if (*self == NULL) {
        return out_of_memory(error);
    }
    (*self)->blender.context = context;
    add_tiles(*self);
    return AB_OK;
}

void tiles_destroy(tiles *self)
{
    if (self != NULL) {
        pictures_free(&self->pictures);
        free(self);
    }
}

/* The number of tiles in the section that starts at `index`; 0 where none starts. */
static int section_length(const tiles *self, int index)
{
    const tile *first = &self->list[index];
    int length = 0;
    if (index == 0 || first[-1].section != first->section) {
        while (index + length < self->count && first[length].section == first->section) {
            length++;
        }
    }
    return length;
}

/* A section shares a row with the one before it where it fits whole. The tiles of other pages get
 * no area. Returns the first of this page. */
static int lay_out(tiles *self, box area)
{
    const int columns = area.width > area.height * 0.8F ? 8 : 4;
    int headed_row = -1;
    int headings = 0;
    int next = 0;
    int first = self->count;
    for (int i = 0; i < self->count; i++) {
        self->list[i].area = (box){0};
        if (self->list[i].page != self->page) {
            continue;
        }
        first = first < i ? first : i;
        const int length = section_length(self, i);
        if (next % columns != 0 && next % columns + length > columns) {
            next += columns - next % columns;
        }
        if (length > 0 && next / columns != headed_row) {
            headed_row = next / columns;
            headings++;
            /* A heading moves its whole row down, also the end of the section before it. */
            for (int j = i - next % columns; j < i; j++) {
                self->list[j].headings = headings;
            }
        }
        self->list[i].cell = next++;
        self->list[i].headings = headings;
    }

    const int rows = (next + columns - 1) / columns;
    const float across = (area.width + GAP) / (float)columns;
    const float down = fminf((area.height - (float)(headings * HEADING_HEIGHT)) / (float)rows,
                             across - GAP + LABEL_HEIGHT);
    for (int i = first; i < self->count && self->list[i].page == self->page; i++) {
        tile *each = &self->list[i];
        const int row = each->cell / columns;
        each->area = (box){area.x + across * (float)(each->cell % columns),
                           area.y + down * (float)row + (float)(each->headings * HEADING_HEIGHT),
                           across - GAP, down - LABEL_HEIGHT};
    }
    return first;
}

ab_result tiles_update(tiles *self, box area, float scale, ab_error *error)
{
    const int first = lay_out(self, area);
    const int width = (int)fmaxf(roundf(self->list[first].area.width * scale), 1);
    const int height = (int)fmaxf(roundf(self->list[first].area.height * scale), 1);
    const bitmap *made = &self->pictures.destination;
    if (self->fresh && width == made->width && height == made->height) {
        return AB_OK;
    }
    TRY(pictures_make(&self->pictures, &self->originals, width, height, error));
    for (int i = first; i < self->count && self->list[i].page == self->page; i++) {
        tile *each = &self->list[i];
        swatch_draw(&each->swatch, &self->blender, &self->pictures, &each->desc,
                    i < TILE_FIRST_PRESET ? AB_ROUTE_AUTO : self->route);
    }
    self->fresh = true;
    return AB_OK;
}

void tiles_paint(const tiles *self, painter *ui)
{
    static const font_style heading = {10, COLOUR_ACCENT, true};
    static const font_style label = {9, COLOUR_SOFT, false};
    for (int i = 0; i < self->count; i++) {
        const tile *each = &self->list[i];
        const box area = each->area;
        if (each->page != self->page) {
            continue;
        }
        if (section_length(self, i) > 0) {
            paint_text(ui, area.x, area.y - 10, &heading, each->section);
        }
        swatch_paint(&each->swatch, ui, area, 5);

        const float baseline = area.y + area.height + 16;
        const bool routed = i >= TILE_FIRST_PRESET && each->swatch.refusal.result == AB_OK;
        if (routed) {
            paint_box(ui, (box){area.x, baseline - 7, 6, 6}, 3,
                      route_colour(each->swatch.route.route));
        }
        font_style fitted = label;
        fitted.size *= fminf(area.width / font_width(&label, each->name), 1);
        paint_text(ui, area.x + (routed ? 10.0F : 0.0F), baseline, &fitted, each->name);
    }
}
