/* What surrounds a demo: its name, the driver, the choice of route, the keys and any error. */
#ifndef DEMOS_WINDOW_DECORATIONS_H
#define DEMOS_WINDOW_DECORATIONS_H

#include "demos/window/window.h"

/* The part of the page that is left to the demo. */
box decorations_body(box page);

/* The route whose button is under the pointer, or else the window's. */
ab_route decorations_route_at_pointer(const window *win);

void decorations_paint(const window *win);

/* A route's name after its coloured dot. Returns the x at which it ends. */
float paint_route(painter *ui, float x, float baseline, font_style style, ab_route route);

/* One line that ends at `right`. */
void paint_text_to(painter *ui, float right, float baseline, const font_style *style,
                   const char *text);

#endif
