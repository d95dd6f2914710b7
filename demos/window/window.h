/* A desktop demo's window, with its GL context, its anyblend context and its input.
 *
 *   window_open(&win, &desc, argc, argv);
 *   while (window_next_frame(&win, animating)) {
 *       ...draw to textures...
 *       window_begin_paint(&win);
 *       ...paint with win.ui, inside win.body...
 *       window_end_paint(&win, "status");
 *   }
 *   return window_close(&win); */
#ifndef DEMOS_WINDOW_WINDOW_H
#define DEMOS_WINDOW_WINDOW_H

#include "demos/ui/painter.h"
#include "demos/window/options.h"

#include <GLFW/glfw3.h>

typedef struct key_help {
    const char *key;
    const char *meaning;
} key_help;

typedef struct window_desc {
    const char *program;
    const char *help;     /* whole lines, for --help */
    const key_help *keys; /* ended by NULL; the window adds its own R and Esc */
    bool needs_gl3;       /* GL 3.3 or ES 3.0; otherwise GL 2.1 or ES 2.0 will do */
    bool follows_pointer; /* a moved pointer needs a new frame */
    int warm_up_frames;   /* drawn before a screenshot's frame */

    void *user;
    void (*on_key)(void *user, int key, bool shift); /* a GLFW_KEY */
    void (*on_click)(void *user);                    /* optional */

    /* For dropped files, and before the first frame for those on the command line. */
    void (*on_files)(void *user, const char *const *paths, int count);
} window_desc;

typedef struct window {
    window_desc desc;
    options options;
    GLFWwindow *handle;
    ab_context *context;
    painter *ui;
    ab_route route; /* as the user has chosen it */

    int width; /* in pixels */
    int height;
    float scale;     /* pixels to a point */
    box page;        /* in points, like all that follows */
    box body;        /* between the heading and the keys */
    float pointer_x; /* negative while the pointer is outside */
    float pointer_y;

    char error[1400]; /* on show until the next key, click or drop */
    char title[512];
    GLuint framebuffer; /* 0, except for a screenshot */
    int frames;
    bool stale;
    int exit_status;
} window;

/* Says why and exits where there is no display or no suitable GL. `self` must not move. */
void window_open(window *self, const window_desc *desc, int argc, char **argv);

/* Handles input, and unless `animating`, waits for some. False once it is time to close. */
bool window_next_frame(window *self, bool animating);

/* Binds and clears the window, and starts the painter. */
void window_begin_paint(window *self);

/* Adds the heading, the keys and any error, and shows the frame with `status` in the title. */
void window_end_paint(window *self, const char *status);

/* Shows a file's error and prints it. The window stays open. */
void window_report(window *self, const char *path, const ab_error *error);

/* Prints an error that the demo cannot go on from, and ends the loop. */
void window_fail(window *self, const ab_error *error);

/* Destroys the anyblend context with its pipelines, and the GL context with all its objects.
 * Returns the program's exit status. */
int window_close(window *self);

#endif
