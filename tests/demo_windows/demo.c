#include "demo.h"

#include <X11/Xutil.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define LOG "demo.log"

static pid_t process;
static Window window;

void demo_use_profile(int argc, char **argv)
{
    /* A profile is Mesa's environment variables, which the demos inherit. */
    driver_start(argc, argv);
    driver_stop();
    desktop_start();
}

static void start(const char *const *arguments)
{
    /* A test that failed may have left its demo open. */
    if (process > 0) {
        kill(process, SIGKILL);
        waitpid(process, NULL, 0);
    }
    char path[1024];
    (void)snprintf(path, sizeof path, "%s/%s", PROGRAM_DIRECTORY, arguments[0]);
    const char *all[32] = {path, "--api", driver.es ? "gles" : "gl"};
    for (int i = 1; arguments[i] != NULL; i++) {
        all[i + 2] = arguments[i];
    }
    process = desktop_spawn(all, LOG);
}

static bool has_exited(int *status)
{
    assert_true(process > 0);
    if (waitpid(process, status, WNOHANG) != process) {
        return false;
    }
    process = 0;
    return true;
}

static void expect_running(void)
{
    int status = 0;
    if (has_exited(&status)) {
        fail_with("the demo ended with wait status 0x%X:\n%s", status, read_text(LOG));
    }
}

static int await_exit(void)
{
    int status = 0;
    for (wait_limit wait = {0}; !has_exited(&status);) {
        keep_waiting(&wait, "for the demo to exit");
    }
    if (!WIFEXITED(status) || WEXITSTATUS(status) > 2) {
        fail_with("the demo ended with wait status 0x%X:\n%s", status, read_text(LOG));
    }
    return WEXITSTATUS(status);
}

int demo_run(const char *const *arguments)
{
    start(arguments);
    return await_exit();
}

void demo_close(void)
{
    xdotool("key Escape");
    if (await_exit() != 0) {
        fail_with("the demo failed:\n%s", read_text(LOG));
    }
}

void demo_expect_output(const char *text)
{
    if (strstr(read_text(LOG), text) == NULL) {
        fail_with("expected \"%s\" in:\n%s", text, read_text(LOG));
    }
}

/* What follows ": " in a window's title; empty before the first frame. */
static const char *status_of(Window which)
{
    static char status[512];
    char *title = NULL;
    XFetchName(desktop, which, &title);
    const char *colon = title != NULL ? strstr(title, ": ") : NULL;
    (void)snprintf(status, sizeof status, "%s", colon != NULL ? colon + 2 : "");
    XFree(title);
    return status;
}

/* A window can go between the listing and the question. */
static int ignore_error(Display *display, XErrorEvent *error)
{
    (void)display;
    (void)error;
    return 0;
}

static Window find_window(void)
{
    Window found = None;
    Window unused = None;
    Window *children = NULL;
    unsigned count = 0;
    XQueryTree(desktop, DefaultRootWindow(desktop), &unused, &unused, &children, &count);
    for (unsigned i = 0; i < count; i++) {
        found = status_of(children[i])[0] != '\0' ? children[i] : found;
    }
    XFree(children);
    return found;
}

void demo_open(const char *const *arguments)
{
    XSetErrorHandler(ignore_error);
    xdotool("mousemove 1699 999");
    start(arguments);
    for (wait_limit wait = {0}; (window = find_window()) == None;) {
        expect_running();
        keep_waiting(&wait, "for a window");
    }
    xdotool("windowfocus --sync %lu", window);
}

void demo_await_title(const char *status)
{
    for (wait_limit wait = {0}; strcmp(status_of(window), status) != 0;) {
        expect_running();
        keep_waiting(&wait, "for the title \"%s\"; it is \"%s\"", status, status_of(window));
    }
}

static picture grab(region part)
{
    XImage *image = XGetImage(desktop, window, part.x, part.y, (unsigned)part.width,
                              (unsigned)part.height, AllPlanes, ZPixmap);
    if (image == NULL) {
        fail_with("the window cannot be read at (%d, %d):\n%s", part.x, part.y, read_text(LOG));
    }
    const picture taken = picture_new(part.width, part.height);
    assert_int_equal(image->bytes_per_line, part.width * 4);
    memcpy(taken.pixels, image->data, (size_t)image->bytes_per_line * (size_t)part.height);
    for (int i = 0; i < part.width * part.height; i++) {
        taken.pixels[i] &= 0xFFFFFF;
    }
    XDestroyImage(image);
    return taken;
}

picture demo_grab(void)
{
    XWindowAttributes size;
    assert_true(XGetWindowAttributes(desktop, window, &size));
    return grab((region){0, 0, size.width, size.height});
}

void demo_await_pixel(int x, int y, uint32_t colour, int steps)
{
    for (wait_limit wait = {0};;) {
        const picture one = grab((region){x, y, 1, 1});
        const uint32_t actual = one.pixels[0];
        free(one.pixels);
        if (colour_distance(actual, colour) <= steps) {
            return;
        }
        expect_running();
        keep_waiting(&wait, "for %06X at (%d, %d); it is %06X", colour, x, y, actual);
    }
}

void demo_await_match(const picture *other, region within, int steps, bool matches)
{
    assert_non_null(other->pixels);
    for (wait_limit wait = {0};;) {
        /* Whole rows, so that the other picture's can be laid beside them. */
        const picture now = grab((region){0, within.y, other->width, within.height});
        const picture rows = {&other->pixels[within.y * other->width], other->width,
                              other->height - within.y};
        const int distance =
            picture_distance(&now, &rows, (region){within.x, 0, within.width, within.height});
        free(now.pixels);
        if ((distance <= steps) == matches) {
            return;
        }
        expect_running();
        keep_waiting(&wait, "for the picture to %s; it is %d steps away",
                     matches ? "match" : "change", distance);
    }
}

void demo_resize(int width, int height)
{
    xdotool("windowsize --sync %lu %d %d", window, width, height);
}

void demo_point(int x, int y)
{
    xdotool("mousemove --window %lu %d %d", window, x, y);
}

/* The XDND protocol, version 5: announce the drag, drop it, and answer the request for its data. */

static Atom atom(const char *name)
{
    return XInternAtom(desktop, name, False);
}

static void send_drag(const char *type, Window from, long first, long second)
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = window,
                                .message_type = atom(type),
                                .format = 32,
                                .data.l = {(long)from, first, second}}};
    XSendEvent(desktop, window, False, NoEventMask, &event);
}

static void hand_over(const char *name)
{
    XEvent event;
    for (wait_limit wait = {0}; !XCheckTypedEvent(desktop, SelectionRequest, &event);) {
        expect_running();
        keep_waiting(&wait, "for the demo to ask for the dropped file");
    }
    char folder[1024];
    char list[2048];
    assert_non_null(getcwd(folder, sizeof folder));
    const int size = snprintf(list, sizeof list, "file://%s/%s\r\n", folder, name);
    const XSelectionRequestEvent *asked = &event.xselectionrequest;
    XChangeProperty(desktop, asked->requestor, asked->property, asked->target, 8, PropModeReplace,
                    (const unsigned char *)list, size);
    XEvent reply = {.xselection = {.type = SelectionNotify,
                                   .requestor = asked->requestor,
                                   .selection = asked->selection,
                                   .target = asked->target,
                                   .property = asked->property}};
    XSendEvent(desktop, asked->requestor, False, NoEventMask, &reply);
}

void demo_drop(const char *name, int x, int y)
{
    const Window root = DefaultRootWindow(desktop);
    const Window from = XCreateSimpleWindow(desktop, root, 0, 0, 1, 1, 0, 0, 0);
    Window unused = None;
    XTranslateCoordinates(desktop, window, root, x, y, &x, &y, &unused);
    XSetSelectionOwner(desktop, atom("XdndSelection"), from, CurrentTime);
    send_drag("XdndEnter", from, 5L << 24, (long)atom("text/uri-list"));
    send_drag("XdndPosition", from, 0, (long)x << 16 | y);
    send_drag("XdndDrop", from, 0, CurrentTime);
    hand_over(name);

    XEvent event = {0};
    for (wait_limit wait = {0}; event.xclient.message_type != atom("XdndFinished");) {
        if (!XCheckTypedWindowEvent(desktop, from, ClientMessage, &event)) {
            expect_running();
            keep_waiting(&wait, "for the demo to take the dropped file");
        }
    }
    XDestroyWindow(desktop, from);
}
