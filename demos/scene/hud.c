#include "demos/scene/hud.h"

#include "demos/window/decorations.h"

#include <stdio.h>

enum {
    PANEL_WIDTH = 268,
    GAP = 14,
    PADDING = 16,
    LENS_HEIGHT = 156,
    LENS_ROW_HEIGHT = LENS_HEIGHT + 56,
    MAGNIFICATION = 5,
    LINE_HEIGHT = 22
};

static const font_style heading_style = {10, COLOUR_ACCENT, true};
static const font_style plain = {9, COLOUR_SOFT, false};
static const font_style faint = {9, COLOUR_FAINT, false};

box hud_view(const window *win)
{
    return (box){win->body.x, win->body.y + 6, win->body.width - PANEL_WIDTH - GAP,
                 win->body.height - 6 - LENS_ROW_HEIGHT};
}

/* Marks the corners of an area. */
static void paint_brackets(painter *ui, box area)
{
    const float arm = 7;
    for (int corner = 0; corner < 4; corner++) {
        const float right = (float)(corner & 1);
        const float low = (float)(corner >> 1);
        paint_box(
            ui,
            (box){area.x + right * (area.width - arm), area.y + low * (area.height - 1), arm, 1}, 0,
            0xFFFFFFD0);
        paint_box(
            ui,
            (box){area.x + right * (area.width - 1), area.y + low * (area.height - arm), 1, arm}, 0,
            0xFFFFFFD0);
    }
}

/* A lens shows the picture's own pixels, each MAGNIFICATION times as wide. */
static void paint_lens(const window *win, const targets *drawn, const world *scene, int fern)
{
    static const key_help captions[FERN_COUNT] = {
        {"Alpha blending", "smooth, but must be sorted and writes no depth"},
        {"Alpha test", "writes depth, with jagged edges"},
        {"Alpha to coverage, 4x MSAA", "writes depth, with smooth edges"}};
    const box view = hud_view(win);
    const float step = (view.width + GAP) / FERN_COUNT;
    const box area = {view.x + step * (float)fern, view.y + view.height + 33, step - GAP,
                      LENS_HEIGHT};

    const float width = (float)drawn->width;
    const float height = (float)drawn->height;
    const vec3 centre = project(&scene->camera, scene->fern_tips[fern]);
    box part = {.width = roundf(area.width * win->scale) / MAGNIFICATION / width,
                .height = roundf(area.height * win->scale) / MAGNIFICATION / height};
    part.x = roundf((centre.x - part.width / 2) * width) / width;
    part.y = roundf((centre.y + part.height / 2) * height) / height;

    paint_brackets(win->ui, (box){view.x + part.x * view.width, view.y + (1 - part.y) * view.height,
                                  part.width * view.width, part.height * view.height});
    part.height = -part.height;
    paint_picture(win->ui, area, 6, drawn->colour, part);
    paint_text(win->ui, area.x, area.y - 9, &heading_style, captions[fern].key);
    paint_text(win->ui, area.x, area.y + area.height + 18, &faint, captions[fern].meaning);
}

/* Each of these paints from the top of `column`, and returns the y at which it ends. */

static float paint_counters(painter *ui, box column, const frame_report *report)
{
    const ab_counters *counted = &report->counters;
    const struct {
        const char *name;
        uint64_t value;
    } rows[] = {
        {"draws asked for", counted->draws}, {"GL draws", counted->gl_draws},
        {"layers", counted->layers},         {"GL calls", counted->gl_calls},
        {"barriers", counted->barriers},     {"copies", counted->copies},
        {"stalls", counted->stalls},         {"KiB read back", counted->bytes_read_back >> 10}};
    char text[32];
    (void)snprintf(text, sizeof text, "%.1f ms", report->seconds * 1000);
    float y = column.y + 34;
    const float end = paint_text(ui, column.x, y, &(font_style){17, COLOUR_TEXT, true}, text);
    paint_text(ui, end + 8, y, &faint, "a frame");
    y += 30;
    paint_text(ui, column.x, y, &heading_style, "anyblend's counters");
    for (size_t i = 0; i < COUNT(rows); i++) {
        const font_style *style = rows[i].value > 0 ? &plain : &faint;
        y += LINE_HEIGHT;
        (void)snprintf(text, sizeof text, "%llu", (unsigned long long)rows[i].value);
        paint_text(ui, column.x, y, style, rows[i].name);
        paint_text_to(ui, column.x + column.width, y, style, text);
    }
    return y;
}

static float paint_materials(painter *ui, box column, const renderer *drawn)
{
    static const font_style warning = {9, COLOUR_ERROR, false};
    const float queue_right = column.x + column.width - 76;
    const char *refusal = "";
    float y = column.y + 32;
    paint_text(ui, column.x, y, &heading_style, "Materials");
    paint_text_to(ui, queue_right, y, &faint, "queue");
    paint_text(ui, queue_right + 18, y, &faint, "route");
    for (material_id which = 0; which < MATERIAL_COUNT; which++) {
        const material *it = &drawn->materials[which];
        const bool refused = it->refusal.result != AB_OK;
        char queue[16];
        (void)snprintf(queue, sizeof queue, "%d", (int)it->queue);
        y += LINE_HEIGHT;
        paint_text(ui, column.x, y, refused ? &warning : &plain, renderer_material_name(which));
        paint_text_to(ui, queue_right, y, &faint, queue);
        paint_route(ui, queue_right + 18, y, plain, ab_pipeline_route(it->pipeline)->route);
        refusal = refused ? it->refusal.message : refusal;
    }
    const float below = y + 14;
    const box rest = {column.x, below, column.width, column.y + column.height - below};
    return refusal[0] != '\0'
               ? paint_paragraph(ui, rest, &warning, refusal)
               : paint_paragraph(ui, rest, &faint,
                                 "Force a route on the materials that blend: the counters change, "
                                 "and the picture stays.");
}

void hud_paint(const window *win, const renderer *drawn, const world *scene,
               const frame_report *report)
{
    const targets *pictures = &drawn->targets;
    const box view = hud_view(win);
    paint_picture(win->ui, view, 10, report->shows_glow ? pictures->glow : pictures->colour,
                  (box){0, 1, 1, -1});
    for (int fern = 0; fern < FERN_COUNT; fern++) {
        paint_lens(win, pictures, scene, fern);
    }

    const box panel = {view.x + view.width + GAP, view.y, PANEL_WIDTH, win->body.height - 6};
    box column = {panel.x + PADDING, panel.y, panel.width - 2 * PADDING, panel.height};
    paint_box(win->ui, panel, 10, COLOUR_PANEL);
    column.y = paint_counters(win->ui, column, report);
    column.height = panel.y + panel.height - column.y;
    paint_materials(win->ui, column, drawn);
}
