/* EGL and GLX let a context read one surface while it draws to another, and GL cannot see that. */
#ifndef AB_GL_WINDOW_SYSTEM_H
#define AB_GL_WINDOW_SYSTEM_H

#include "backend/gl/table.h"

/* Each function is NULL where the caller's loader does not reach that window system. */
typedef struct ab_window_system {
    void *(GLAD_API_PTR *egl_surface)(int32_t which);
    uintptr_t (*glx_draw_surface)(void);
    uintptr_t (*glx_read_surface)(void);
} ab_window_system;

void ab_window_system_load(ab_window_system *system, const ab_context_desc *desc);

/* Whether reading the default framebuffer is known to give another surface's pixels. */
bool ab_window_system_reads_elsewhere(const ab_window_system *system);

/* Changes whenever a browser may have shown the canvas, which clears it with no GL call. Elsewhere
 * it is constant: a swap leaves the back buffer as it was, or undefined. */
uint32_t ab_window_system_frame(void);

#endif
