#include "gl_layer.h"

#include "demos/common/headless.h"

#include <string.h>

static bool muted;

void layer_mute(bool on)
{
    muted = on;
}

static void GLAD_API_PTR draw_arrays(GLenum mode, GLint first, GLsizei count)
{
    if (!muted) {
        glDrawArrays(mode, first, count);
    }
}

static void GLAD_API_PTR draw_elements(GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    if (!muted) {
        glDrawElements(mode, count, type, indices);
    }
}

static void GLAD_API_PTR copy(GLenum target, GLint level, GLint to_x, GLint to_y, GLint x, GLint y,
                              GLsizei width, GLsizei height)
{
    if (!muted) {
        glCopyTexSubImage2D(target, level, to_x, to_y, x, y, width, height);
    }
}

static void GLAD_API_PTR barrier(void)
{
    if (!muted) {
        glTextureBarrier();
    }
}

static ab_gl_function load(const char *name)
{
    return strcmp(name, "glDrawArrays") == 0          ? (ab_gl_function)draw_arrays
           : strcmp(name, "glDrawElements") == 0      ? (ab_gl_function)draw_elements
           : strcmp(name, "glCopyTexSubImage2D") == 0 ? (ab_gl_function)copy
           : strcmp(name, "glTextureBarrier") == 0    ? (ab_gl_function)barrier
                                                      : headless_load(name);
}

ab_result layer_start(ab_route route, ab_layer **layer, ab_error *error)
{
    const ab_context_desc options = {.load = load, .route = route};
    return ab_layer_create(&(ab_layer_desc){.context = &options}, layer, error);
}
