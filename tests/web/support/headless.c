/* demos/common/headless.h in a browser: each context is a canvas of its own. */
#include "demos/common/headless.h"

#include <emscripten/em_js.h>
#include <emscripten/html5.h>
#include <stdio.h>
#include <stdlib.h>

struct headless {
    EMSCRIPTEN_WEBGL_CONTEXT_HANDLE handle;
};

/* clang-format off */
EM_JS(void, add_canvas, (int width, int height), {
    document.body.prepend(Object.assign(document.createElement("canvas"), {width, height}));
})
/* clang-format on */

headless *headless_create(const headless_desc *desc, char *reason, size_t reason_size)
{
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = desc->max_version == 20 ? 1 : 2;
    attributes.antialias = false;
    attributes.stencil = true;
    add_canvas(desc->width, desc->height);
    headless *self = calloc(1, sizeof(*self));
    if (self != NULL) {
        self->handle = emscripten_webgl_create_context("canvas", &attributes);
    }
    if (self == NULL || self->handle <= 0 || !headless_make_current(self)) {
        (void)snprintf(reason, reason_size, "the browser has no WebGL %d", attributes.majorVersion);
        free(self);
        return NULL;
    }
    return self;
}

void headless_destroy(headless *context)
{
    if (context != NULL) {
        emscripten_webgl_destroy_context(context->handle);
    }
    free(context);
}

bool headless_make_current(headless *context)
{
    emscripten_webgl_make_context_current(context != NULL ? context->handle : 0);
    return context == NULL || gladLoadGLES2(headless_load) != 0;
}

headless_function headless_load(const char *name)
{
    return (headless_function)emscripten_webgl_get_proc_address(name);
}

const char *headless_angle_directory(void)
{
    return "the browser's";
}
