/* One demo at a time, run and driven as its user would. A wait fails at once if the demo exits. */
#ifndef TESTS_DEMO_WINDOWS_DEMO_H
#define TESTS_DEMO_WINDOWS_DEMO_H

#include "desktop.h"
#include "picture.h"

#define COMMAND(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The demos' colours. */
enum {
    PAGE = 0x12141B,
    PANEL = 0x1C1F2A,
    ACCENT = 0xFFC978,
    ERROR_BANNER = 0x3A1D24
};

/* Starts the desktop, and has the demos use the driver profile that argv[1] names. */
void demo_use_profile(int argc, char **argv);

/* Runs a program to its end, and returns its exit status. */
int demo_run(const char *const *arguments);

/* Starts a program, waits for its first frame, and gives it the keyboard. */
void demo_open(const char *const *arguments);

/* Presses Escape, and expects the status 0, which also says that GL raised no error. */
void demo_close(void);

/* Fails unless the program has printed this. */
void demo_expect_output(const char *text);

/* A title is set once its frame is on the screen. `status` is what follows the program's name. */
void demo_await_title(const char *status);
void demo_await_pixel(int x, int y, uint32_t colour, int steps);

/* Waits until a region is within `steps` of a picture, or until it is not. */
void demo_await_match(const picture *other, region within, int steps, bool matches);

picture demo_grab(void);
void demo_resize(int width, int height);
void demo_point(int x, int y);

/* Drops a file of the working folder at a place in the window, as a file manager does. */
void demo_drop(const char *name, int x, int y);

#endif
