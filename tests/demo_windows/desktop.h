/* An X server of the test's own, a folder to work in, and the processes that use them. */
#ifndef TESTS_DEMO_WINDOWS_DESKTOP_H
#define TESTS_DEMO_WINDOWS_DESKTOP_H

#include "driver.h"

#include <X11/Xlib.h>
#include <sys/types.h>

extern Display *desktop;

/* Starts Xvfb, points DISPLAY at it, and moves to a new folder. Both go at exit. Without Xvfb or
 * xdotool it exits: with 77, or under CI=true with 1. */
void desktop_start(void);

/* Starts a program that ends when the test does. Its output goes to the file `log`, if given. */
pid_t desktop_spawn(const char *const *arguments, const char *log);

/* Runs xdotool on arguments that are separated by spaces. */
void xdotool(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* For `for (wait_limit wait = {0}; !condition;) { keep_waiting(&wait, "for it"); }`. The test fails
 * after a time that only a fault can take. */
typedef struct wait_limit {
    time_t deadline;
} wait_limit;
void keep_waiting(wait_limit *self, const char *format, ...) __attribute__((format(printf, 2, 3)));

void write_text(const char *path, const char *text);

/* Valid until the next call. */
char *read_text(const char *path);

#endif
