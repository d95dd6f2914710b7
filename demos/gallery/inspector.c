#include "demos/gallery/inspector.h"

#include "demos/window/decorations.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    PADDING = 16,
    TITLE_HEIGHT = 62,
    FIELD_HEIGHT = 29,
    LABEL_WIDTH = 122,
    STATE_LINES = 4,
    WORDS_HEIGHT = 425 /* all but the picture */
};

static const font_style heading = {10, COLOUR_ACCENT, true};
static const font_style plain = {9, COLOUR_SOFT, false};
static const font_style faint = {9, COLOUR_FAINT, false};

box inspector_picture(box panel)
{
    const float width = panel.width - 2 * PADDING;
    return (box){panel.x + PADDING, panel.y + TITLE_HEIGHT, width,
                 fminf(panel.height - WORDS_HEIGHT, width)};
}

box inspector_field(box panel, field which)
{
    const box picture = inspector_picture(panel);
    return (box){picture.x + LABEL_WIDTH,
                 picture.y + picture.height + 14 + (float)(which * FIELD_HEIGHT),
                 picture.width - LABEL_WIDTH, FIELD_HEIGHT - 5};
}

static void paint_field(painter *ui, box panel, const choice *chosen, field which)
{
    static const key_help labels[FIELD_COUNT] = {
        {"S", "source"}, {"D", "destination"}, {"O", "operation"}, {"M", "colour mask"}};
    const box area = inspector_field(panel, which);
    const float baseline = area.y + 17;
    const char *value = choice_value(chosen, which);
    const font_style style = {9, choice_ignores(chosen, which) ? 0x666E84FF : COLOUR_TEXT, false};
    paint_key(ui, panel.x + PADDING, baseline, labels[which].key, labels[which].meaning);
    paint_box(ui, area, 5, COLOUR_RAISED);
    paint_text(ui, area.x + 9, baseline, &faint, "<");
    paint_text_to(ui, area.x + area.width - 8, baseline, &faint, ">");
    paint_text(ui, area.x + (area.width - font_width(&style, value)) / 2, baseline, &style, value);
}

/* Gives each command a line of its own, if the panel has room. */
static void break_commands(char *text)
{
    int commands = 1;
    for (const char *at = text; (at = strchr(at, ';')) != NULL; at++) {
        commands++;
    }
    const bool fits = commands < STATE_LINES || (commands == STATE_LINES && strlen(text) < 80);
    for (char *at = text; fits && (at = strstr(at, "; ")) != NULL;) {
        *at = '\n';
        memmove(at + 1, at + 2, strlen(at + 2) + 1);
    }
}

/* Returns the y below the text. */
static float paint_state(painter *ui, box column, const ab_state *state)
{
    static const font_style code = {9, COLOUR_TEXT, false};
    char text[AB_STATE_TEXT_SIZE];
    ab_error error;
    if (ab_state_print(state, text, sizeof text, &error)) {
        (void)snprintf(text, sizeof text, "%s", error.message);
    }
    break_commands(text);
    const box area = {column.x, column.y + 28, column.width, STATE_LINES * 18 + 14};
    paint_text(ui, column.x, column.y + 19, &heading, "State text");
    paint_box(ui, area, 6, COLOUR_PAGE);
    paint_paragraph(ui, (box){area.x + 12, area.y + 7, area.width - 24, area.height - 13}, &code,
                    text);
    return area.y + area.height;
}

static void paint_route_taken(painter *ui, box area, const choice *chosen, const swatch *blended)
{
    static const font_style refused = {10, COLOUR_ERROR, true};
    const float bottom = area.y + area.height;
    const bool drawn = blended->refusal.result == AB_OK;
    const float end = paint_text(ui, area.x, area.y + 24, &heading, "Route") + 12;
    if (drawn) {
        paint_route(ui, end, area.y + 24, heading, blended->route.route);
    } else {
        paint_text(ui, end, area.y + 24, &refused, "refused");
    }
    const float y =
        paint_paragraph(ui, (box){area.x, area.y + 31, area.width, area.height - 31}, &plain,
                        drawn ? blended->route.reason : blended->refusal.message);
    paint_paragraph(ui, (box){area.x, y, area.width, bottom - y}, &faint, chosen->note);
}

void inspector_paint(painter *ui, box panel, const choice *chosen, const swatch *blended)
{
    static const font_style title = {13, COLOUR_TEXT, true};
    const box picture = inspector_picture(panel);
    char origin[sizeof chosen->origin + 64];
    (void)snprintf(origin, sizeof origin, "%s%s; %s source", chosen->origin,
                   chosen->edited ? ", edited" : "",
                   chosen->desc.straight_alpha ? "straight" : "premultiplied");
    paint_box(ui, panel, 10, COLOUR_PANEL);
    paint_paragraph(ui, (box){picture.x, panel.y + 11, picture.width, 27}, &title, chosen->name);
    paint_paragraph(ui, (box){picture.x, panel.y + 36, picture.width, 19}, &faint, origin);
    swatch_paint(blended, ui, picture, 6);
    for (field which = 0; which < FIELD_COUNT; which++) {
        paint_field(ui, panel, chosen, which);
    }

    box rest = picture;
    rest.y = inspector_field(panel, FIELD_COUNT).y;
    rest.y = paint_state(ui, rest, &chosen->desc.state);
    rest.height = panel.y + panel.height - 4 - rest.y;
    paint_route_taken(ui, rest, chosen, blended);
}
