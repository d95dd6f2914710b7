/* A layer for each of the process's EGL and GLX contexts. */
#ifndef AB_PRELOAD_CONTEXTS_H
#define AB_PRELOAD_CONTEXTS_H

#include <anyblend/layer.h>

typedef ab_gl_function (*ab_loader)(const char *name);

/* Each follows a call that succeeded. Contexts are told apart by their handles. */
void ab_context_was_created(void *display, void *handle, void *share, ab_loader load);
void ab_context_was_destroyed(void *handle);
void ab_display_was_terminated(void *display);

/* With a NULL handle, releases this thread's context if it is that loader's. */
void ab_context_was_made_current(void *handle, ab_loader load);

#endif
