/* The preload library's way in: it stands before the process's own EGL, GLX and GL functions,
 * whether they are linked, or found by dlsym or by a get-proc-address function. It includes no
 * header of theirs, since it only passes their handles on. */
#include "backend/layer/api.h"
#include "backend/layer/preload/contexts.h"
#include "backend/layer/tracking.h"

#include <dlfcn.h>
#include <stdatomic.h>
#include <string.h>

#define EXPORTED __attribute__((visibility("default")))

/* The result, the name and the parameters of each. */
#define HOOKS(ROW)                                                                                 \
    ROW(ab_gl_function, eglGetProcAddress, (const char *name))                                     \
    ROW(void *, eglCreateContext, (void *display, void *config, void *share, const int32_t *list)) \
    ROW(unsigned, eglDestroyContext, (void *display, void *context))                               \
    ROW(unsigned, eglMakeCurrent, (void *display, void *draw, void *read, void *context))          \
    ROW(unsigned, eglReleaseThread, (void))                                                        \
    ROW(unsigned, eglTerminate, (void *display))                                                   \
    ROW(unsigned, eglSwapBuffers, (void *display, void *surface))                                  \
    ROW(ab_gl_function, glXGetProcAddress, (const char *name))                                     \
    ROW(ab_gl_function, glXGetProcAddressARB, (const char *name))                                  \
    ROW(void *, glXCreateContext, (void *display, void *visual, void *share, int direct))          \
    ROW(void *, glXCreateNewContext,                                                               \
        (void *display, void *config, int type, void *share, int direct))                          \
    ROW(void *, glXCreateContextWithConfigSGIX,                                                    \
        (void *display, void *config, int type, void *share, int direct))                          \
    ROW(void *, glXCreateContextAttribsARB,                                                        \
        (void *display, void *config, void *share, int direct, const int *list))                   \
    ROW(void, glXDestroyContext, (void *display, void *context))                                   \
    ROW(void, glXSwapBuffers, (void *display, unsigned long drawable))                             \
    ROW(int, glXMakeCurrent, (void *display, unsigned long draw, void *context))                   \
    ROW(int, glXMakeContextCurrent,                                                                \
        (void *display, unsigned long draw, unsigned long read, void *context))                    \
    ROW(int, glXMakeCurrentReadSGI,                                                                \
        (void *display, unsigned long draw, unsigned long read, void *context))

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it is a declaration. */
#define DECLARE(result, name, parameters) EXPORTED result name parameters;
HOOKS(DECLARE)

#define NUMBER(result, name, parameters) HOOK_##name,
typedef enum hook {
    HOOKS(NUMBER) HOOK_COUNT
} hook;

#define ENTRY(result, name, parameters) {#name, (ab_gl_function)(name), false},
static const ab_entry hooks[HOOK_COUNT] = {HOOKS(ENTRY)};

/* The functions that the hooks and the entry points stand before, once they are found. */
static _Atomic(ab_gl_function) real_hooks[HOOK_COUNT];
static _Atomic(ab_gl_function) real_calls[AB_CALL_COUNT];

#define REAL(name) ((__typeof__(&(name)))real_function(HOOK_##name))

typedef void *(*dlsym_function)(void *handle, const char *name);

/* ISO C has no cast between dlsym's result and a function pointer. */
typedef union symbol {
    void *address;
    ab_gl_function function;
    dlsym_function dlsym;
} symbol;

static dlsym_function real_dlsym(void)
{
    static const char *const versions[] = {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17",
                                           "GLIBC_2.4",  "GLIBC_2.27",  "GLIBC_2.0"};
    static _Atomic(dlsym_function) found;
    for (size_t i = 0; i < AB_COUNT(versions) && found == NULL; i++) {
        found = (symbol){dlvsym(RTLD_NEXT, "dlsym", versions[i])}.dlsym;
    }
    return found;
}

/* RTLD_NEXT does not reach a library that came with a plug-in opened RTLD_LOCAL. */
static ab_gl_function find_linked(const char *name)
{
    static const char *const libraries[] = {"libEGL.so.1", "libGLX.so.0", "libGL.so.1",
                                            "libGLESv2.so.2"};
    symbol found = {real_dlsym()(RTLD_NEXT, name)};
    for (size_t i = 0; i < AB_COUNT(libraries) && found.address == NULL; i++) {
        void *library = dlopen(libraries[i], RTLD_LAZY | RTLD_NOLOAD);
        found.address = library != NULL ? real_dlsym()(library, name) : NULL;
    }
    return found.function;
}

static ab_gl_function load_with_glx(const char *name);

static ab_gl_function real_function(hook which)
{
    if (real_hooks[which] == NULL) {
        real_hooks[which] = find_linked(hooks[which].name);
    }
    if (real_hooks[which] == NULL && which > HOOK_glXGetProcAddressARB) {
        real_hooks[which] = load_with_glx(hooks[which].name);
    }
    return real_hooks[which];
}

static ab_gl_function load_with_egl(const char *name)
{
    return REAL(eglGetProcAddress) != NULL ? REAL(eglGetProcAddress)(name) : NULL;
}

static ab_gl_function load_with_glx(const char *name)
{
    return REAL(glXGetProcAddressARB) != NULL ? REAL(glXGetProcAddressARB)(name)
           : REAL(glXGetProcAddress) != NULL  ? REAL(glXGetProcAddress)(name)
                                              : NULL;
}

/* For a GL call with no layer current. */
static ab_gl_function find_call(ab_call call)
{
    const ab_loader loaders[] = {find_linked, load_with_egl, load_with_glx};
    for (size_t i = 0; i < AB_COUNT(loaders) && real_calls[call] == NULL; i++) {
        real_calls[call] = loaders[i](ab_entries[call].name);
    }
    return real_calls[call];
}

__attribute__((constructor)) static void start(void)
{
    ab_set_default_finder(find_call);
}

static const ab_entry *find_own(const char *name)
{
    if (name == NULL || (strncmp(name, "gl", 2) != 0 && strncmp(name, "egl", 3) != 0)) {
        return NULL;
    }
    for (size_t i = 0; i < HOOK_COUNT; i++) {
        if (strcmp(hooks[i].name, name) == 0) {
            return &hooks[i];
        }
    }
    return ab_find_entry(name);
}

static bool is_hook(const ab_entry *own)
{
    return (uintptr_t)own - (uintptr_t)hooks < sizeof hooks;
}

/* What the process gets in place of the function that it found. A process may have two EGLs, and
 * the hooks then serve the one that it looked in last. */
static ab_gl_function stand_before(const char *name, ab_gl_function found, bool by_dlsym)
{
    const ab_entry *own = find_own(name);
    if (own == NULL || (found == NULL && (!own->supplied || by_dlsym))) {
        return found;
    }
    if (!is_hook(own)) {
        real_calls[own - ab_entries] = found;
    } else if (by_dlsym || real_hooks[own - hooks] == NULL) {
        real_hooks[own - hooks] = found;
    }
    return own->function;
}

/* The real dlsym resolves RTLD_NEXT from its return address, so it must be reached by a tail call.
 * That is why this file is always optimised. */
EXPORTED void *dlsym(void *restrict handle, const char *restrict name)
{
    const dlsym_function real = real_dlsym();
    const ab_entry *own = handle != RTLD_NEXT ? find_own(name) : NULL;
    if (own == NULL) {
        return real(handle, name);
    }
    symbol found = {real(handle, name)};
    if (found.function == own->function) {
        found.address = real(RTLD_NEXT, name);
    }
    found.function = stand_before(name, found.function, true);
    return found.address;
}

ab_gl_function eglGetProcAddress(const char *name)
{
    return stand_before(name, load_with_egl(name), false);
}

ab_gl_function glXGetProcAddressARB(const char *name)
{
    return stand_before(name, load_with_glx(name), false);
}

ab_gl_function glXGetProcAddress(const char *name)
{
    return glXGetProcAddressARB(name);
}

static void *created(void *display, void *context, void *share, ab_loader load)
{
    if (context != NULL) {
        ab_context_was_created(display, context, share, load);
    }
    return context;
}

static int made_current(int succeeded, void *context, ab_loader load)
{
    if (succeeded != 0) {
        ab_context_was_made_current(context, load);
    }
    return succeeded;
}

/* A swap flushes, and an overlay that hooks it may draw. */
static void swapped(void)
{
    ab_layer *layer = ab_thread_layer();
    if (layer != NULL) {
        ab_layer_forget_shared(layer, AB_FORGET_PIXELS);
    }
}

unsigned eglSwapBuffers(void *display, void *surface)
{
    swapped();
    return REAL(eglSwapBuffers)(display, surface);
}

void glXSwapBuffers(void *display, unsigned long drawable)
{
    swapped();
    REAL(glXSwapBuffers)(display, drawable);
}

void *eglCreateContext(void *display, void *config, void *share, const int32_t *list)
{
    return created(display, REAL(eglCreateContext)(display, config, share, list), share,
                   load_with_egl);
}

unsigned eglDestroyContext(void *display, void *context)
{
    const unsigned succeeded = REAL(eglDestroyContext)(display, context);
    ab_context_was_destroyed(succeeded != 0 ? context : NULL);
    return succeeded;
}

unsigned eglMakeCurrent(void *display, void *draw, void *read, void *context)
{
    const unsigned succeeded = REAL(eglMakeCurrent)(display, draw, read, context);
    return (unsigned)made_current((int)succeeded, context, load_with_egl);
}

unsigned eglReleaseThread(void)
{
    return (unsigned)made_current((int)REAL(eglReleaseThread)(), NULL, load_with_egl);
}

unsigned eglTerminate(void *display)
{
    const unsigned succeeded = REAL(eglTerminate)(display);
    if (succeeded != 0) {
        ab_display_was_terminated(display);
    }
    return succeeded;
}

void *glXCreateContext(void *display, void *visual, void *share, int direct)
{
    return created(display, REAL(glXCreateContext)(display, visual, share, direct), share,
                   load_with_glx);
}

void *glXCreateNewContext(void *display, void *config, int type, void *share, int direct)
{
    return created(display, REAL(glXCreateNewContext)(display, config, type, share, direct), share,
                   load_with_glx);
}

void *glXCreateContextWithConfigSGIX(void *display, void *config, int type, void *share, int direct)
{
    void *context = REAL(glXCreateContextWithConfigSGIX)(display, config, type, share, direct);
    return created(display, context, share, load_with_glx);
}

void *glXCreateContextAttribsARB(void *display, void *config, void *share, int direct,
                                 const int *list)
{
    void *context = REAL(glXCreateContextAttribsARB)(display, config, share, direct, list);
    return created(display, context, share, load_with_glx);
}

void glXDestroyContext(void *display, void *context)
{
    REAL(glXDestroyContext)(display, context);
    ab_context_was_destroyed(context);
}

int glXMakeCurrent(void *display, unsigned long draw, void *context)
{
    return made_current(REAL(glXMakeCurrent)(display, draw, context), context, load_with_glx);
}

int glXMakeContextCurrent(void *display, unsigned long draw, unsigned long read, void *context)
{
    return made_current(REAL(glXMakeContextCurrent)(display, draw, read, context), context,
                        load_with_glx);
}

int glXMakeCurrentReadSGI(void *display, unsigned long draw, unsigned long read, void *context)
{
    return made_current(REAL(glXMakeCurrentReadSGI)(display, draw, read, context), context,
                        load_with_glx);
}
