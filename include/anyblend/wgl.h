/*! @file
 * @brief A GL loader for Windows programs that make their context with WGL themselves.
 *
 * It includes `windows.h`, so anyblend.h leaves it out. On other systems it adds nothing.
 */
#ifndef ANYBLEND_WGL_H
#define ANYBLEND_WGL_H

#include "context.h"

#ifdef _WIN32
#include <windows.h>

/*! @brief Returns a GL function by name. Give it as @ref ab_context_desc::load. Link opengl32.
 *
 * `wglGetProcAddress` cannot be given itself: it does not return the functions of GL 1.1, and on
 * 32-bit Windows it has another calling convention. GLFW's and SDL's loaders need no such help.
 *
 * @param[in] name The function's name, such as "glDrawArrays".
 * @return The function, or NULL if the current context's driver lacks it.
 * @errors None.
 * @threads The thread where the GL context is current.
 * @ingroup context
 */
static inline ab_gl_function ab_wgl_get_proc_address(const char *name)
{
    PROC function = wglGetProcAddress(name);
    if ((INT_PTR)function >= -1 && (INT_PTR)function <= 3) { /* not every driver fails with 0 */
        function = GetProcAddress(GetModuleHandleA("opengl32.dll"), name);
    }
    return (ab_gl_function)function;
}
#endif

#endif
