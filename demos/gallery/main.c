/* anyblend-gallery: every preset and operation as a tile, and a panel to inspect and edit one.
 * The blending itself is in swatch.c. */
#include "demos/gallery/closeup.h"
#include "demos/gallery/document.h"
#include "demos/gallery/inspector.h"
#include "demos/window/files.h"
#include "demos/window/window.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PANEL_WIDTH = 340,
    GUTTER = 20,
    NO_TILE = -1
};

typedef enum view {
    VIEW_GRID,
    VIEW_LARGE,
    VIEW_COMPARISON
} view;

typedef struct gallery {
    window window;
    tiles *grid;
    document document;
    int tile; /* the last one chosen */
    choice chosen;
    view view;
    closeup preview; /* in the panel */
    closeup large;   /* in place of the grid */
} gallery;

static box panel_area(const gallery *self)
{
    const box body = self->window.body;
    return (box){body.x + body.width - PANEL_WIDTH, body.y + 6, PANEL_WIDTH, body.height - 6};
}

static box main_area(const gallery *self)
{
    const box body = self->window.body;
    return (box){body.x, body.y, body.width - PANEL_WIDTH - GUTTER, body.height};
}

static void blend_again(gallery *self)
{
    self->preview.fresh = self->large.fresh = false;
}

static void choose_tile(gallery *self, int index)
{
    self->tile = index;
    self->chosen = choice_of_tile(&self->grid->list[index]);
    self->grid->fresh &= self->grid->page == self->grid->list[index].page;
    self->grid->page = self->grid->list[index].page;
}

static void turn_page(gallery *self)
{
    int first = 0;
    while (self->grid->list[first].page != (self->grid->page + 1) % TILE_PAGES) {
        first++;
    }
    choose_tile(self, first);
}

static void choose_pass(gallery *self, int step)
{
    self->chosen =
        document_choose(&self->document, step, ab_context_get_info(self->window.context));
}

static bool shows_pass(const gallery *self)
{
    return self->chosen.desc.pass != NULL;
}

static void toggle_view(gallery *self, view wanted)
{
    self->view = self->view == wanted ? VIEW_GRID : wanted;
}

/* The nearest tile above or below the chosen one; at the edge, the chosen one itself. */
static int tile_beyond(const gallery *self, float direction)
{
    const box from = self->grid->list[self->tile].area;
    int nearest = self->tile;
    float least = INFINITY;
    for (int i = 0; i < self->grid->count; i++) {
        const box to = self->grid->list[i].area;
        const float ahead = (to.y - from.y) * direction;
        const float distance = ahead * 16 + fabsf(to.x - from.x);
        if (ahead > 0 && to.width > 0 && distance < least) {
            nearest = i;
            least = distance;
        }
    }
    return nearest;
}

static int tile_at_pointer(const gallery *self)
{
    for (int i = 0; i < self->grid->count && self->view == VIEW_GRID; i++) {
        if (box_contains(self->grid->list[i].area, self->window.pointer_x,
                         self->window.pointer_y)) {
            return i;
        }
    }
    return NO_TILE;
}

static void on_key(void *user, int key, bool shift)
{
    static const int field_keys[FIELD_COUNT] = {GLFW_KEY_S, GLFW_KEY_D, GLFW_KEY_O, GLFW_KEY_M};
    gallery *self = user;
    const int count = self->grid->count;
    if (key == GLFW_KEY_LEFT || key == GLFW_KEY_RIGHT) {
        choose_tile(self, (self->tile + (key == GLFW_KEY_LEFT ? count - 1 : 1)) % count);
    } else if (key == GLFW_KEY_UP || key == GLFW_KEY_DOWN) {
        choose_tile(self, tile_beyond(self, key == GLFW_KEY_UP ? -1 : 1));
    } else if (key == GLFW_KEY_ENTER || key == GLFW_KEY_KP_ENTER) {
        toggle_view(self, VIEW_LARGE);
    } else if (key == GLFW_KEY_TAB) {
        turn_page(self);
    } else if (key == GLFW_KEY_C) {
        toggle_view(self, VIEW_COMPARISON);
    } else if (key == GLFW_KEY_P && self->document.shader != NULL) {
        choose_pass(self, !shows_pass(self) ? 0 : shift ? -1 : 1);
    } else if (key == GLFW_KEY_BACKSPACE && shows_pass(self)) {
        choose_pass(self, 0);
    } else if (key == GLFW_KEY_BACKSPACE) {
        choose_tile(self, self->tile);
    }
    for (field which = 0; which < FIELD_COUNT; which++) {
        if (key == field_keys[which]) {
            choice_step(&self->chosen, which, shift ? -1 : 1);
        }
    }
    blend_again(self);
}

static void on_click(void *user)
{
    gallery *self = user;
    const float x = self->window.pointer_x;
    const float y = self->window.pointer_y;
    const int index = tile_at_pointer(self);
    if (index != NO_TILE && (index != self->tile || shows_pass(self))) {
        choose_tile(self, index);
    } else if (index != NO_TILE || box_contains(self->preview.area, x, y)) {
        toggle_view(self, VIEW_LARGE);
    } else if (box_contains(main_area(self), x, y)) {
        self->view = VIEW_GRID;
    }
    for (field which = 0; which < FIELD_COUNT; which++) {
        const box area = inspector_field(panel_area(self), which);
        if (box_contains(area, x, y)) {
            choice_step(&self->chosen, which, x < area.x + area.width / 2 ? -1 : 1);
        }
    }
    blend_again(self);
}

static ab_result open_picture(gallery *self, const char *path, bitmap *original, ab_error *error)
{
    bitmap picture;
    TRY(file_read_png(path, &picture, error));
    free(original->pixels);
    *original = picture;
    self->grid->fresh = self->preview.has_pictures = self->large.has_pictures = false;
    return AB_OK;
}

/* The first PNG is the source and the second the destination, except on the destination's tile. */
static void on_files(void *user, const char *const *paths, int count)
{
    gallery *self = user;
    originals *own = &self->grid->originals;
    bitmap *next = tile_at_pointer(self) == TILE_DESTINATION ? &own->destination : &own->source;
    for (int i = 0; i < count; i++) {
        ab_error error;
        ab_result result = AB_OK;
        if (file_is(paths[i], ".png")) {
            result = open_picture(self, paths[i], next, &error);
            next = next == &own->source ? &own->destination : &own->source;
        } else if (!file_is(paths[i], ".shader")) {
            result = file_error(&error, "unknown kind of file", "give a .png or a .shader");
        } else if ((result = document_open(&self->document, paths[i], &error)) == AB_OK) {
            choose_pass(self, 0);
        }
        if (result != AB_OK) {
            window_report(&self->window, paths[i], &error);
        }
    }
    blend_again(self);
}

static ab_result update_main_area(gallery *self, ab_error *error)
{
    const float scale = self->window.scale;
    const swatch_desc *what = &self->chosen.desc;
    box area = main_area(self);
    if (self->view == VIEW_COMPARISON) {
        return closeup_compare(&self->large, self->grid, what, area, scale, error);
    }
    if (self->view == VIEW_LARGE) {
        area.y = panel_area(self).y;
        area.height = panel_area(self).height;
        return closeup_update(&self->large, self->grid, what, area, scale, error);
    }
    return tiles_update(self->grid, area, scale, error);
}

static ab_result update(gallery *self, ab_error *error)
{
    if (self->grid->route != self->window.route) {
        self->grid->route = self->window.route;
        self->grid->fresh = false;
        blend_again(self);
    }
    TRY(update_main_area(self, error));
    return closeup_update(&self->preview, self->grid, &self->chosen.desc,
                          inspector_picture(panel_area(self)), self->window.scale, error);
}

static void paint(gallery *self)
{
    painter *ui = self->window.ui;
    const swatch *blended = &self->preview.swatch;
    window_begin_paint(&self->window);
    if (self->view == VIEW_COMPARISON) {
        closeup_paint_comparison(&self->large, ui);
    } else if (self->view == VIEW_LARGE) {
        swatch_paint(&self->large.swatch, ui, self->large.area, 10);
    } else {
        paint_box(ui, box_inset(self->grid->list[self->tile].area, -4), 9,
                  shows_pass(self) ? 0 : COLOUR_ACCENT);
        tiles_paint(self->grid, ui);
    }
    inspector_paint(ui, panel_area(self), &self->chosen, blended);

    char status[sizeof self->chosen.name + 64];
    (void)snprintf(status, sizeof status, "%s%s, %s", self->chosen.name,
                   self->chosen.edited ? " (edited)" : "",
                   blended->refusal.result ? "refused" : ab_route_name(blended->route.route));
    window_end_paint(&self->window, status);
}

static void run(gallery *self)
{
    ab_error error;
    if (tiles_create(self->window.context, &self->grid, &error)) {
        window_fail(&self->window, &error);
        return;
    }
    for (int i = 0; i < self->grid->count; i++) {
        if (self->grid->list[i].desc.state.targets[0].op == AB_OP_HARD_LIGHT) {
            choose_tile(self, i);
        }
    }
    while (window_next_frame(&self->window, false)) {
        if (update(self, &error)) {
            window_fail(&self->window, &error);
        } else {
            paint(self);
        }
    }
    free(self->grid->originals.source.pixels);
    free(self->grid->originals.destination.pixels);
    pictures_free(&self->preview.pictures);
    pictures_free(&self->large.pictures);
    document_close(&self->document);
    tiles_destroy(self->grid);
}

int main(int argc, char **argv)
{
    static const key_help keys[] = {{"Arrows", "choose"},
                                    {"Tab", "more modes"},
                                    {"Enter", "enlarge"},
                                    {"C", "compare"},
                                    {"Shift", "step back"},
                                    {"Backspace", "undo"},
                                    {"Drop", "a PNG or .shader"},
                                    {"P", "its next pass"},
                                    {0}};
    gallery self = {0};
    const window_desc desc = {
        .program = "anyblend-gallery",
        .help = "Shows every blend preset and operation, and the route that each takes.\n"
                "A FILE is a PNG (first the source, then the destination) or a .shader.\n",
        .keys = keys,
        .user = &self,
        .on_key = on_key,
        .on_click = on_click,
        .on_files = on_files};
    window_open(&self.window, &desc, argc, argv);
    run(&self);
    return window_close(&self.window);
}
