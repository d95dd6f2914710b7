/* What is shown around the picture: a lens on each fern, the materials' routes and the counters. */
#ifndef DEMOS_SCENE_HUD_H
#define DEMOS_SCENE_HUD_H

#include "demos/scene/renderer.h"
#include "demos/window/window.h"

typedef struct frame_report {
    double seconds;
    ab_counters counters;
    bool shows_glow; /* in place of the colour target */
} frame_report;

/* Where the picture goes. */
box hud_view(const window *win);

void hud_paint(const window *win, const renderer *drawn, const world *scene,
               const frame_report *report);

#endif
