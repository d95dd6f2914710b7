#include "backend/gl/window_system.h"

#include "backend/gl/load.h"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>

/* A canvas is shown only between tasks, and microtasks run at the end of each. A new size clears it
 * at once. */
/* clang-format off */
EM_JS(uint32_t, ab_count_tasks, (void), {
    var tasks = ab_count_tasks.tasks || (ab_count_tasks.tasks = {"count": 0, "open": false});
    var size = GLctx.drawingBufferWidth * 65536 + GLctx.drawingBufferHeight;
    tasks["count"] += size != tasks["size"];
    tasks["size"] = size;
    if (!tasks["open"]) {
        tasks["open"] = true;
        Promise.resolve().then(function() { tasks["open"] = false; tasks["count"]++; });
    }
    return tasks["count"] | 0;
})
/* clang-format on */
#endif

enum {
    EGL_DRAW = 0x3059,
    EGL_READ = 0x305A
};

/* A loader may answer a name that it does not know with a stub, which must not be called. EGL's
 * does so for names that begin "gl", and GLX's for every name, so asking for a function that does
 * not exist tells which answers can be trusted. */
void ab_window_system_load(ab_window_system *system, const ab_context_desc *desc)
{
    const bool is_glx_loader = ab_gl_find(desc, "eglNoSuchFunction") != NULL;
    if (!is_glx_loader) {
        system->egl_surface =
            (void *(GLAD_API_PTR *)(int32_t))ab_gl_find(desc, "eglGetCurrentSurface");
    }
    if (is_glx_loader || ab_gl_find(desc, "glXNoSuchFunction") == NULL) {
        const ab_gl_function draw = ab_gl_find(desc, "glXGetCurrentDrawable");
        const ab_gl_function read = ab_gl_find(desc, "glXGetCurrentReadDrawable");
        if (draw != NULL && read != NULL && draw != read) {
            system->glx_draw_surface = (uintptr_t(*)(void))draw;
            system->glx_read_surface = (uintptr_t(*)(void))read;
        }
    }
}

bool ab_window_system_reads_elsewhere(const ab_window_system *system)
{
    return (system->egl_surface != NULL &&
            system->egl_surface(EGL_DRAW) != system->egl_surface(EGL_READ)) ||
           (system->glx_draw_surface != NULL &&
            system->glx_draw_surface() != system->glx_read_surface());
}

uint32_t ab_window_system_frame(void)
{
#ifdef __EMSCRIPTEN__
    return ab_count_tasks();
#else
    return 0;
#endif
}
