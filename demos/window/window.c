#include "demos/window/window.h"

#include "demos/window/decorations.h"
#include "demos/window/files.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In points. A smaller window shows everything smaller. */
enum {
    PAGE_WIDTH = 1280,
    PAGE_HEIGHT = 760
};

static window *owner(GLFWwindow *handle)
{
    return glfwGetWindowUserPointer(handle);
}

static window *owner_of_input(GLFWwindow *handle)
{
    window *self = owner(handle);
    self->error[0] = '\0';
    self->stale = true;
    return self;
}

static void on_key(GLFWwindow *handle, int key, int scancode, int action, int modifiers)
{
    if (action == GLFW_RELEASE || key >= GLFW_KEY_LEFT_SHIFT) {
        return;
    }
    /* GLFW names a key by its place on a US keyboard; the help names it by its letter. */
    const char *name = glfwGetKeyName(key, scancode);
    if (name != NULL && name[0] >= 'a' && name[0] <= 'z') {
        key = GLFW_KEY_A + (name[0] - 'a');
    }
    const bool shift = modifiers & GLFW_MOD_SHIFT;
    const bool dismisses = owner(handle)->error[0] != '\0';
    window *self = owner_of_input(handle);
    if (key == GLFW_KEY_ESCAPE) {
        glfwSetWindowShouldClose(handle, !dismisses);
    } else if (key == GLFW_KEY_R) {
        self->route = (ab_route)((self->route + (shift ? AB_ROUTE_CPU : 1U)) % (AB_ROUTE_CPU + 1));
    } else {
        self->desc.on_key(self->desc.user, key, shift);
    }
}

static void on_button(GLFWwindow *handle, int button, int action, int modifiers)
{
    (void)modifiers;
    if (button == GLFW_MOUSE_BUTTON_LEFT && action == GLFW_PRESS) {
        window *self = owner_of_input(handle);
        self->route = decorations_route_at_pointer(self);
        if (self->desc.on_click != NULL) {
            self->desc.on_click(self->desc.user);
        }
    }
}

static void on_pointer(GLFWwindow *handle, double x, double y)
{
    window *self = owner(handle);
    int width = 0;
    glfwGetWindowSize(handle, &width, NULL);
    const float to_points = self->page.width / fmaxf((float)width, 1);
    self->pointer_x = (float)x * to_points;
    self->pointer_y = (float)y * to_points;
    self->stale |= self->desc.follows_pointer;
}

static void on_crossing(GLFWwindow *handle, int entered)
{
    if (!entered) {
        on_pointer(handle, -1, -1);
    }
}

static void on_drop(GLFWwindow *handle, int count, const char **paths)
{
    const window *self = owner_of_input(handle);
    self->desc.on_files(self->desc.user, paths, count);
}

static void on_damage(GLFWwindow *handle)
{
    owner(handle)->stale = true;
}

static void measure(window *self)
{
    int width = self->options.width;
    int height = self->options.height;
    float scale = 1;
    if (self->options.screenshot == NULL) {
        glfwGetFramebufferSize(self->handle, &width, &height);
        glfwGetWindowContentScale(self->handle, &scale, NULL);
    } else if (width == 0) {
        width = PAGE_WIDTH;
        height = PAGE_HEIGHT;
    } else {
        scale = INFINITY;
    }
    if (width == 0 || height == 0) {
        return; /* minimised */
    }
    scale = fminf(scale, fminf((float)width / PAGE_WIDTH, (float)height / PAGE_HEIGHT));
    self->stale |= width != self->width || height != self->height || scale != self->scale;
    self->width = width;
    self->height = height;
    self->scale = scale;
    self->page = (box){0, 0, (float)width / scale, (float)height / scale};
    self->body = decorations_body(self->page);
}

static _Noreturn void give_up(const window *self, const char *what, const char *why,
                              const char *advice)
{
    (void)fprintf(stderr, "%s: error: %s (%s)\n%s\n", self->desc.program, what,
                  why != NULL ? why : "no reason was given", advice);
    exit(EXIT_FAILURE);
}

/* Drivers answer with the highest version that is compatible with the one asked for. */
static GLFWwindow *create_window(const window *self, bool gl3)
{
    const options *chosen = &self->options;
    const bool core = gl3 && !chosen->es;
    glfwWindowHint(GLFW_CLIENT_API, chosen->es ? GLFW_OPENGL_ES_API : GLFW_OPENGL_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, gl3 ? 3 : 2);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, chosen->es ? 0 : gl3 ? 3 : 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, core ? GLFW_OPENGL_CORE_PROFILE : GLFW_OPENGL_ANY_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, core);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, chosen->screenshot == NULL);

    const bool own_size = chosen->width == 0;
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, own_size);
    glfwWindowHint(GLFW_COCOA_RETINA_FRAMEBUFFER, own_size);
    return glfwCreateWindow(own_size ? PAGE_WIDTH : chosen->width,
                            own_size ? PAGE_HEIGHT : chosen->height, self->desc.program, NULL,
                            NULL);
}

static void start_gl(window *self)
{
    const char *why = NULL;
    if (!glfwInit()) {
        glfwGetError(&why);
        give_up(self, "there is no display", why,
                "`anyblend render` blends pictures without one, and `xvfb-run` makes one.");
    }
    self->handle = create_window(self, true);
    if (self->handle == NULL && !self->desc.needs_gl3) {
        self->handle = create_window(self, false);
    }
    if (self->handle == NULL) {
        glfwGetError(&why);
        give_up(self,
                self->desc.needs_gl3 ? "no window with OpenGL 3.3 or OpenGL ES 3.0 could be made"
                                     : "no window with OpenGL 2.1 or OpenGL ES 2.0 could be made",
                why, "Try the other --api, or `anyblend render`, which needs no window.");
    }
    glfwMakeContextCurrent(self->handle);
    glfwSwapInterval(1);

    /* The demo and anyblend each load GL for themselves. */
    if (!(self->options.es ? gladLoadGLES2 : gladLoadGL)(glfwGetProcAddress)) {
        give_up(self, "GL could not be loaded", "glad found no version", "Try the other --api.");
    }
}

/* A hidden window owns no pixels, so a screenshot is drawn to a texture. */
static void make_screenshot_target(window *self)
{
    GLuint texture = 0;
    portable_texture(&texture, self->width, self->height, NULL);
    glGenFramebuffers(1, &self->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        give_up(self, "the screenshot cannot be drawn", "the driver refuses its framebuffer",
                "Try a smaller --size.");
    }
}

static void listen(GLFWwindow *handle)
{
    glfwSetKeyCallback(handle, on_key);
    glfwSetMouseButtonCallback(handle, on_button);
    glfwSetCursorPosCallback(handle, on_pointer);
    glfwSetCursorEnterCallback(handle, on_crossing);
    glfwSetDropCallback(handle, on_drop);
    glfwSetWindowRefreshCallback(handle, on_damage);
}

void window_open(window *self, const window_desc *desc, int argc, char **argv)
{
    *self = (window){.desc = *desc, .scale = 1, .pointer_x = -1, .pointer_y = -1};
    self->options = options_read(desc->program, desc->help, argc, argv);
    self->route = self->options.route;
    start_gl(self);
    glfwSetWindowUserPointer(self->handle, self);
    measure(self);

    ab_error error;
    if (ab_context_create(&(ab_context_desc){.load = glfwGetProcAddress}, &self->context, &error) ||
        painter_create(self->context, &self->ui, &error)) {
        give_up(self, "anyblend could not start", error.message, "Try the other --api.");
    }
    if (self->options.screenshot != NULL) {
        make_screenshot_target(self);
    } else {
        listen(self->handle);
    }
}

bool window_next_frame(window *self, bool animating)
{
    if (self->frames == 0 && !glfwWindowShouldClose(self->handle)) {
        self->desc.on_files(self->desc.user, self->options.files, self->options.file_count);
    }
    glfwPollEvents();
    measure(self);
    self->stale |= self->options.screenshot != NULL;
    while (!glfwWindowShouldClose(self->handle) && !self->stale &&
           (!animating || glfwGetWindowAttrib(self->handle, GLFW_ICONIFIED))) {
        glfwWaitEvents();
        measure(self);
    }
    self->stale = false;
    self->frames++;
    return !glfwWindowShouldClose(self->handle);
}

void window_begin_paint(window *self)
{
    glBindFramebuffer(GL_FRAMEBUFFER, self->framebuffer);
    glViewport(0, 0, self->width, self->height);
    ab_reset(self->context);
    glClearColor((COLOUR_PAGE >> 24) / 255.0F, (COLOUR_PAGE >> 16 & 255) / 255.0F,
                 (COLOUR_PAGE >> 8 & 255) / 255.0F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    painter_begin(self->ui, self->width, self->height, self->scale);
}

static void save_screenshot(window *self)
{
    ab_error error;
    if (file_write_screenshot(self->options.screenshot, self->width, self->height, &error)) {
        window_report(self, self->options.screenshot, &error);
    }
    self->exit_status = self->error[0] != '\0' ? EXIT_FAILURE : EXIT_SUCCESS;
    glfwSetWindowShouldClose(self->handle, true);
}

static void set_title(window *self, const char *status)
{
    char title[sizeof self->title];
    (void)snprintf(title, sizeof title, "%s: %.400s%s", self->desc.program, status,
                   self->error[0] != '\0' ? " (error)" : "");
    if (strcmp(title, self->title) != 0) {
        memcpy(self->title, title, sizeof title);
        glfwSetWindowTitle(self->handle, title);
    }
}

void window_end_paint(window *self, const char *status)
{
    ab_error error;
    decorations_paint(self);
    if (painter_end(self->ui, &error)) {
        window_fail(self, &error);
    } else if (self->options.screenshot == NULL) {
        glfwSwapBuffers(self->handle);
        set_title(self, status);
    } else if (self->frames > self->desc.warm_up_frames) {
        save_screenshot(self);
    } else {
        glFinish();
    }
}

void window_report(window *self, const char *path, const ab_error *error)
{
    char place[32] = "";
    if (error->line > 0) {
        (void)snprintf(place, sizeof place, ":%u:%u", (unsigned)error->line,
                       (unsigned)error->column);
    }
    (void)snprintf(self->error, sizeof self->error, "%.256s%s: error: %s", file_name(path), place,
                   error->message);
    for (char *at = self->error; *at != '\0'; at++) {
        *at = iscntrl((unsigned char)*at) ? (char)' ' : *at;
    }
    (void)fprintf(stderr, "%.*s%s\n", (int)(file_name(path) - path), path, self->error);
}

void window_fail(window *self, const ab_error *error)
{
    window_report(self, self->desc.program, error);
    self->exit_status = EXIT_FAILURE;
    glfwSetWindowShouldClose(self->handle, true);
}

int window_close(window *self)
{
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR) {
        (void)fprintf(stderr, "%s: error: GL raised error 0x%04X\n", self->desc.program, error);
        self->exit_status = EXIT_FAILURE;
    }
    painter_destroy(self->ui);
    ab_context_destroy(self->context);

    /* Not glfwTerminate: it unloads the GL driver, whose globals a leak checker then reports. */
    glfwDestroyWindow(self->handle);
    return self->exit_status;
}
