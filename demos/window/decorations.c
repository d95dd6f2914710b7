#include "demos/window/decorations.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MARGIN = 22,
    HEADER_HEIGHT = 58,
    FOOTER_HEIGHT = 46,
    BUTTON_WIDTH = 76,
    BASELINE = 37
};

box decorations_body(box page)
{
    return (box){MARGIN, HEADER_HEIGHT, page.width - 2 * MARGIN,
                 page.height - HEADER_HEIGHT - FOOTER_HEIGHT};
}

static box route_button(const window *win, ab_route route)
{
    const float from_right = (float)((AB_ROUTE_CPU + 1 - route) * BUTTON_WIDTH);
    return (box){win->page.width - MARGIN - 3 - from_right, BASELINE - 17, BUTTON_WIDTH, 24};
}

ab_route decorations_route_at_pointer(const window *win)
{
    for (ab_route route = AB_ROUTE_AUTO; route <= AB_ROUTE_CPU; route++) {
        if (box_contains(route_button(win, route), win->pointer_x, win->pointer_y)) {
            return route;
        }
    }
    return win->route;
}

float paint_route(painter *ui, float x, float baseline, font_style style, ab_route route)
{
    style.colour = route_colour(route);
    paint_box(ui, (box){x, baseline - style.size / 2 - 3, 6, 6}, 3, style.colour);
    return paint_text(ui, x + 11, baseline, &style, ab_route_name(route));
}

void paint_text_to(painter *ui, float right, float baseline, const font_style *style,
                   const char *text)
{
    paint_text(ui, right - font_width(style, text), baseline, style, text);
}

static void paint_route_buttons(const window *win)
{
    box all = route_button(win, AB_ROUTE_AUTO);
    all.width *= AB_ROUTE_CPU + 1;
    paint_box(win->ui, box_inset(all, -3), 9, COLOUR_PANEL);
    paint_box(win->ui, route_button(win, win->route), 6, 0x394056FF);
    for (ab_route route = AB_ROUTE_AUTO; route <= AB_ROUTE_CPU; route++) {
        const font_style style = {9, 0, route == win->route};
        const box area = route_button(win, route);
        const float width = 11 + font_width(&style, ab_route_name(route));
        paint_route(win->ui, area.x + (area.width - width) / 2, BASELINE - 1, style, route);
    }
}

static void paint_header(const window *win)
{
    static const font_style name = {16, COLOUR_TEXT, true};
    static const font_style demo = {16, COLOUR_ACCENT, false};
    static const font_style note = {9, COLOUR_FAINT, false};
    float x = paint_text(win->ui, MARGIN, BASELINE + 2, &name, "anyblend");
    x = paint_text(win->ui, x + 9, BASELINE + 2, &demo, strchr(win->desc.program, '-') + 1) + 22;

    const ab_context_info *info = ab_context_get_info(win->context);
    char driver[256];
    (void)snprintf(driver, sizeof driver, "OpenGL%s %d.%d on %s", info->es ? " ES" : "",
                   (int)info->major, (int)info->minor, info->renderer);
    const float right = route_button(win, AB_ROUTE_AUTO).x - 14;
    paint_paragraph(win->ui, (box){x, BASELINE - 11, right - 60 - x, 20}, &note, driver);
    paint_text_to(win->ui, right, BASELINE - 1, &note, "Route");
    paint_route_buttons(win);
}

static void paint_keys(const window *win)
{
    const float baseline = win->page.height - 18;
    float x = MARGIN;
    for (const key_help *help = win->desc.keys; help->key != NULL; help++) {
        x = paint_key(win->ui, x, baseline, help->key, help->meaning);
    }
    x = paint_key(win->ui, x, baseline, "R", "route");
    paint_key(win->ui, x, baseline, "Esc", "quit");
}

static void paint_error(const window *win)
{
    static const font_style style = {10, COLOUR_TEXT, false};
    const float width = fminf(font_width(&style, win->error) * 1.1F + 37, win->body.width - 80);
    const float needed = ceilf(font_width(&style, win->error) * 1.1F / (width - 36));
    const float height = fminf(needed, 6) * 20 + 24;
    const box area = {(win->page.width - width) / 2, win->body.y + 10, width, height};
    paint_box(win->ui, box_inset(area, -6), 14, 0x00000080);
    paint_box(win->ui, box_inset(area, -2), 10, COLOUR_ERROR);
    paint_box(win->ui, area, 8, 0x3A1D24FF);
    paint_paragraph(win->ui, (box){area.x + 18, area.y + 13, width - 36, height - 23}, &style,
                    win->error);
}

void decorations_paint(const window *win)
{
    paint_header(win);
    paint_keys(win);
    if (win->error[0] != '\0') {
        paint_error(win);
    }
}
