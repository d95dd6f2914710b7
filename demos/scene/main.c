/* anyblend-scene: a terrace at dusk, drawn as a small game would draw it. Read materials/ for the
 * blend states, then material.c and renderer.c for the calls to anyblend. */
#include "demos/scene/hud.h"
#include "demos/window/files.h"

#include <stdio.h>
#include <stdlib.h>

#define START_TIME 18.8  /* seconds */
#define MAX_ORBIT 0.32F  /* radians */
#define CURSOR_RADIUS 22 /* points */

typedef struct game {
    window window;
    renderer renderer;
    world world;
    frame_report report;
    double time;
    float orbit;
    bool paused;
} game;

static void on_key(void *user, int key, bool shift)
{
    game *self = user;
    (void)shift;
    if (key == GLFW_KEY_SPACE) {
        self->paused = !self->paused;
    } else if (key == GLFW_KEY_G) {
        self->report.shows_glow = !self->report.shows_glow;
    } else if (key == GLFW_KEY_HOME) {
        self->time = START_TIME;
        self->orbit = 0;
    } else if (key == GLFW_KEY_LEFT || key == GLFW_KEY_RIGHT) {
        const float turned = self->orbit + (key == GLFW_KEY_LEFT ? -0.02F : 0.02F);
        self->orbit = fmaxf(fminf(turned, MAX_ORBIT), -MAX_ORBIT);
    }
}

static void on_files(void *user, const char *const *paths, int count)
{
    game *self = user;
    for (int i = 0; i < count; i++) {
        ab_error error;
        void *data = NULL;
        size_t size = 0;
        if (file_read(paths[i], &data, &size, &error) ||
            renderer_replace_shader(&self->renderer, &(ab_file_desc){.data = data, .size = size},
                                    &error)) {
            window_report(&self->window, paths[i], &error);
        }
        free(data);
    }
}

/* Over the picture, the XOR cursor stands in for the system's. A screenshot has it in the sky. */
static ab_result draw_cursor(game *self, ab_error *error)
{
    const window *win = &self->window;
    const box view = hud_view(win);
    const bool for_screenshot = win->options.screenshot != NULL;
    const float x = for_screenshot ? view.x + 0.555F * view.width : win->pointer_x;
    const float y = for_screenshot ? view.y + 0.19F * view.height : win->pointer_y;
    const bool inside = box_contains(view, x, y) && !self->report.shows_glow;
    const int mode = inside ? GLFW_CURSOR_HIDDEN : GLFW_CURSOR_NORMAL;
    glfwSetInputMode(win->handle, GLFW_CURSOR, mode);
    if (!inside) {
        return AB_OK;
    }
    return renderer_draw_cursor(&self->renderer, roundf((x - view.x) * win->scale),
                                roundf((view.y + view.height - y) * win->scale),
                                CURSOR_RADIUS * win->scale, error);
}

static ab_result prepare(game *self, ab_error *error)
{
    const window *win = &self->window;
    const box view = hud_view(win);
    world_arrange(&self->world, self->time, self->orbit, view.width / view.height);
    TRY(targets_resize(&self->renderer.targets, (int)roundf(view.width * win->scale),
                       (int)roundf(view.height * win->scale), error));
    return renderer_set_route(&self->renderer, win->route, error);
}

/* A dropped shader may be one that cannot be drawn, so a failure here leaves the window open. */
static void draw(game *self)
{
    window *win = &self->window;
    ab_error error;
    ab_context_reset_counters(win->context);
    if ((renderer_draw(&self->renderer, &self->world, &error) || draw_cursor(self, &error)) &&
        win->error[0] == '\0') {
        window_report(win, win->desc.program, &error);
    }
    self->report.counters = *ab_context_get_counters(win->context);

    const ab_pipeline *sparks = self->renderer.materials[MATERIAL_SPARKS].pipeline;
    char status[64];
    (void)snprintf(status, sizeof status, "sparks by %s%s",
                   ab_route_name(ab_pipeline_route(sparks)->route), self->paused ? ", paused" : "");
    window_begin_paint(win);
    hud_paint(win, &self->renderer, &self->world, &self->report);
    window_end_paint(win, status);
}

static ab_result play(game *self, ab_error *error)
{
    window *win = &self->window;
    TRY(renderer_create(&self->renderer, win->context, win->route, error));
    self->time = START_TIME;
    self->paused = win->options.screenshot != NULL;
    while (window_next_frame(win, !self->paused)) {
        const double start = glfwGetTime();
        TRY(prepare(self, error));
        draw(self);

        /* The first frames pay for the driver's compiler; later ones are averaged. */
        const double seconds = glfwGetTime() - start;
        self->report.seconds += (seconds - self->report.seconds) * (win->frames > 2 ? 0.2 : 1);
        self->time += self->paused ? 0 : fmin(seconds, 0.25);
    }
    return AB_OK;
}

int main(int argc, char **argv)
{
    static const key_help keys[] = {{"Space", "pause"},
                                    {"Arrows", "walk round"},
                                    {"Home", "start again"},
                                    {"G", "show the glow target"},
                                    {"Drop", "an edited .shader"},
                                    {0}};
    static game self;
    const window_desc desc = {
        .program = "anyblend-scene",
        .help = "A small 3D scene with foliage, glass, particles, a glow and an XOR cursor.\n"
                "A FILE is an edited copy of a .shader in demos/scene/materials.\n",
        .keys = keys,
        .needs_gl3 = true,
        .follows_pointer = true,
        .warm_up_frames = 2,
        .user = &self,
        .on_key = on_key,
        .on_files = on_files};
    window_open(&self.window, &desc, argc, argv);

    ab_error error;
    if (play(&self, &error)) {
        window_fail(&self.window, &error);
    }
    renderer_destroy(&self.renderer);
    return window_close(&self.window);
}
