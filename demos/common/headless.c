#include "demos/common/headless.h"

#define EGL_EGL_PROTOTYPES 0
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* From ANGLE's eglext_angle.h, which systems do not ship. */
enum {
    ANGLE_PLATFORM = 0x3202,
    ANGLE_PLATFORM_TYPE = 0x3203,
    ANGLE_PLATFORM_TYPE_VULKAN = 0x3450,
    ANGLE_DEVICE_TYPE = 0x3209,
    ANGLE_DEVICE_TYPE_SWIFTSHADER = 0x3487,
    ANGLE_NATIVE_PLATFORM_TYPE = 0x348F,
    ANGLE_BACKWARDS_COMPATIBLE = 0x3483,
    ANGLE_WEBGL_COMPATIBLE = 0x33AC
};

#define EGL_FUNCTIONS(ROW)                                                                         \
    ROW(BINDAPI, BindAPI)                                                                          \
    ROW(CHOOSECONFIG, ChooseConfig)                                                                \
    ROW(CREATECONTEXT, CreateContext)                                                              \
    ROW(CREATEPBUFFERSURFACE, CreatePbufferSurface)                                                \
    ROW(DESTROYCONTEXT, DestroyContext)                                                            \
    ROW(DESTROYSURFACE, DestroySurface)                                                            \
    ROW(GETCONFIGATTRIB, GetConfigAttrib)                                                          \
    ROW(GETERROR, GetError)                                                                        \
    ROW(GETPROCADDRESS, GetProcAddress)                                                            \
    ROW(INITIALIZE, Initialize)                                                                    \
    ROW(MAKECURRENT, MakeCurrent)

/* An EGL library and its display. It stays open for the life of the process: terminating a display
 * would end every thread's contexts, and GL drivers do not reliably survive dlclose. */
typedef struct egl_driver {
    struct egl_driver *next;
    void *library;
    EGLDisplay display;
#define DECLARE(type, name) PFNEGL##type##PROC name;
    EGL_FUNCTIONS(DECLARE)
#undef DECLARE
} egl_driver;

struct headless {
    const egl_driver *egl;
    bool es;
    EGLContext context;
    EGLSurface surface;
};

typedef struct failure {
    char *text;
    size_t size;
} failure;

#define FAIL(why, ...) ((void)snprintf((why).text, (why).size, __VA_ARGS__), false)

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static egl_driver *drivers;
static _Thread_local const egl_driver *thread_driver;
static _Thread_local const headless *thread_context;

/* ISO C has no cast from dlsym's result to a function pointer. */
static bool find_symbol(void *library, const char *name, void *function)
{
    void *symbol = dlsym(library, name);
    memcpy(function, &symbol, sizeof(symbol));
    return symbol != NULL;
}

static bool start_display(egl_driver *egl, EGLenum platform, void *native, const EGLint *attributes)
{
    const PFNEGLGETPLATFORMDISPLAYEXTPROC get_display =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)egl->GetProcAddress("eglGetPlatformDisplayEXT");
    egl->display = get_display != NULL ? get_display(platform, native, attributes) : EGL_NO_DISPLAY;
    return egl->display != EGL_NO_DISPLAY && egl->Initialize(egl->display, NULL, NULL);
}

static bool start_angle_display(egl_driver *egl)
{
    static const EGLint attributes[] = {ANGLE_PLATFORM_TYPE,
                                        ANGLE_PLATFORM_TYPE_VULKAN,
                                        ANGLE_DEVICE_TYPE,
                                        ANGLE_DEVICE_TYPE_SWIFTSHADER,
                                        ANGLE_NATIVE_PLATFORM_TYPE,
                                        EGL_PLATFORM_SURFACELESS_MESA,
                                        EGL_NONE};
    return start_display(egl, ANGLE_PLATFORM, NULL, attributes);
}

/* Mesa has a surfaceless platform. Other vendors offer their devices instead. */
static bool start_system_display(egl_driver *egl)
{
    if (start_display(egl, EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)) {
        return true;
    }
    const PFNEGLQUERYDEVICESEXTPROC query_devices =
        (PFNEGLQUERYDEVICESEXTPROC)egl->GetProcAddress("eglQueryDevicesEXT");
    EGLDeviceEXT devices[8];
    EGLint count = 0;
    if (query_devices == NULL || !query_devices(8, devices, &count)) {
        return false;
    }
    for (EGLint i = 0; i < count; i++) {
        if (start_display(egl, EGL_PLATFORM_DEVICE_EXT, devices[i], NULL)) {
            return true;
        }
    }
    return false;
}

static bool start_driver(egl_driver *egl, const char *path, bool angle, failure why)
{
#define FIND(type, name)                                                                           \
    if (!find_symbol(egl->library, "egl" #name, &egl->name)) {                                     \
        return FAIL(why, "%s is not an EGL library: it has no egl" #name, path);                   \
    }
    EGL_FUNCTIONS(FIND)
#undef FIND
    if (angle && !start_angle_display(egl)) {
        return FAIL(why,
                    "%s does not start as ANGLE (EGL error 0x%04X); it needs libGLESv2.so, "
                    "libvulkan.so.1, libvk_swiftshader.so and vk_swiftshader_icd.json beside it",
                    path, (unsigned)egl->GetError());
    }
    if (!angle && !start_system_display(egl)) {
        return FAIL(why, "EGL has no driver that starts without a window; on Debian, install "
                         "libegl-mesa0 and libgl1-mesa-dri");
    }
    return true;
}

static bool open_driver(const char *angle_directory, const egl_driver **driver, failure why)
{
    char path[4096] = "libEGL.so.1";
    const bool angle = angle_directory != NULL;
    if (angle && snprintf(path, sizeof(path), "%s/libEGL.so", angle_directory) >= 4096) {
        return FAIL(why, "the name of ANGLE's directory is too long");
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (library == NULL) {
        return FAIL(why, "cannot load %s: %s", angle ? "ANGLE" : "EGL (Debian: libegl1)",
                    dlerror());
    }
    for (*driver = drivers; *driver != NULL; *driver = (*driver)->next) {
        if ((*driver)->library == library) {
            return true;
        }
    }
    egl_driver *egl = calloc(1, sizeof(*egl));
    if (egl == NULL) {
        return FAIL(why, "out of memory");
    }
    egl->library = library;
    if (!start_driver(egl, path, angle, why)) {
        free(egl);
        return false;
    }
    egl->next = drivers;
    drivers = egl;
    *driver = egl;
    return true;
}

static bool choose_config(const headless *self, EGLConfig *config)
{
    const EGLint api = self->es ? EGL_OPENGL_ES2_BIT : EGL_OPENGL_BIT;
    /* clang-format off */
    const EGLint wanted[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, api,
        EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_NONE};
    /* clang-format on */
    EGLConfig configs[64];
    EGLint count = 0;
    if (!self->egl->ChooseConfig(self->egl->display, wanted, configs, 64, &count)) {
        return false;
    }
    /* EGL sorts deeper colour first. */
    for (EGLint i = 0; i < count; i++) {
        EGLint red = 0;
        self->egl->GetConfigAttrib(self->egl->display, configs[i], EGL_RED_SIZE, &red);
        if (red == 8) {
            *config = configs[i];
            return true;
        }
    }
    return false;
}

static EGLContext create_at_version(const headless *self, const headless_desc *desc,
                                    EGLConfig config, int version)
{
    EGLint attributes[9] = {EGL_CONTEXT_MAJOR_VERSION,
                            version / 10,
                            EGL_CONTEXT_MINOR_VERSION,
                            version % 10,
                            EGL_NONE,
                            EGL_NONE,
                            EGL_NONE};
    if (desc->angle_directory != NULL) {
        const EGLint own[] = {ANGLE_BACKWARDS_COMPATIBLE, EGL_FALSE, ANGLE_WEBGL_COMPATIBLE,
                              desc->webgl_rules, EGL_NONE};
        memcpy(attributes + 4, own, sizeof(own));
    } else if (!self->es && version >= 32) {
        attributes[4] = EGL_CONTEXT_OPENGL_PROFILE_MASK;
        attributes[5] = desc->compatibility ? EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT
                                            : EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT;
    }
    return self->egl->CreateContext(self->egl->display, config,
                                    desc->share != NULL ? desc->share->context : EGL_NO_CONTEXT,
                                    attributes);
}

static bool create_context(headless *self, const headless_desc *desc, failure why)
{
    static const int gl_versions[] = {46, 45, 44, 43, 42, 41, 40, 33, 32, 31, 30, 21, 0};
    static const int es_versions[] = {32, 31, 30, 20, 0};
    const egl_driver *egl = self->egl;
    EGLConfig config = NULL;
    if (!egl->BindAPI(self->es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) ||
        !choose_config(self, &config)) {
        return FAIL(why, "the EGL driver has no %s", self->es ? "OpenGL ES" : "desktop OpenGL");
    }
    const int *version = self->es ? es_versions : gl_versions;
    for (; *version != 0 && self->context == EGL_NO_CONTEXT; version++) {
        if (desc->max_version == 0 || *version <= desc->max_version) {
            self->context = create_at_version(self, desc, config, *version);
        }
    }
    if (self->context == EGL_NO_CONTEXT) {
        return FAIL(why, "the driver gives no context of %s or later (EGL error 0x%04X)",
                    self->es ? "OpenGL ES 2.0" : "OpenGL 2.1", (unsigned)egl->GetError());
    }
    if (desc->width > 0) {
        const EGLint size[] = {EGL_WIDTH, desc->width, EGL_HEIGHT, desc->height, EGL_NONE};
        self->surface = egl->CreatePbufferSurface(egl->display, config, size);
        if (self->surface == EGL_NO_SURFACE) {
            return FAIL(why, "the driver gives no %dx%d pbuffer", desc->width, desc->height);
        }
    }
    return true;
}

/* Other threads may be calling through glad, so it is written only when the driver changes. */
static bool load_glad(const headless *self)
{
    static const egl_driver *loaded_driver;
    static char loaded_version[256];
    const PFNGLGETSTRINGPROC get_string = (PFNGLGETSTRINGPROC)headless_load("glGetString");
    const char *version = get_string != NULL ? (const char *)get_string(GL_VERSION) : NULL;
    if (version == NULL) {
        return false;
    }
    bool loaded = true;
    pthread_mutex_lock(&lock);
    if (loaded_driver != self->egl || strcmp(loaded_version, version) != 0) {
        loaded = (self->es ? gladLoadGLES2(headless_load) : gladLoadGL(headless_load)) != 0;
        loaded_driver = loaded ? self->egl : NULL;
        (void)snprintf(loaded_version, sizeof(loaded_version), "%s", version);
    }
    pthread_mutex_unlock(&lock);
    return loaded;
}

static bool start(headless *self, const headless_desc *desc, failure why)
{
    pthread_mutex_lock(&lock);
    const bool opened = open_driver(desc->angle_directory, &self->egl, why);
    pthread_mutex_unlock(&lock);
    if (!opened || !create_context(self, desc, why)) {
        return false;
    }
    return headless_make_current(self) ||
           FAIL(why, "the new context cannot be made current (EGL error 0x%04X)",
                (unsigned)self->egl->GetError());
}

headless *headless_create(const headless_desc *desc, char *reason, size_t reason_size)
{
    headless *self = calloc(1, sizeof(*self));
    if (self == NULL) {
        (void)snprintf(reason, reason_size, "out of memory");
        return NULL;
    }
    self->es = desc->es || desc->angle_directory != NULL;
    if (!start(self, desc, (failure){reason, reason_size})) {
        headless_destroy(self);
        return NULL;
    }
    return self;
}

void headless_destroy(headless *context)
{
    if (context == NULL) {
        return;
    }
    if (thread_context == context) {
        headless_make_current(NULL);
    }
    if (context->surface != EGL_NO_SURFACE) {
        context->egl->DestroySurface(context->egl->display, context->surface);
    }
    if (context->context != EGL_NO_CONTEXT) {
        context->egl->DestroyContext(context->egl->display, context->context);
    }
    free(context);
}

bool headless_make_current(headless *context)
{
    if (thread_context != NULL) {
        const egl_driver *egl = thread_context->egl;
        egl->BindAPI(thread_context->es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
        egl->MakeCurrent(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        thread_context = NULL;
    }
    if (context == NULL) {
        return true;
    }
    const egl_driver *egl = context->egl;
    if (!egl->BindAPI(context->es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) ||
        !egl->MakeCurrent(egl->display, context->surface, context->surface, context->context)) {
        return false;
    }
    thread_context = context;
    thread_driver = egl;
    return load_glad(context);
}

headless_function headless_load(const char *name)
{
    return thread_driver != NULL ? thread_driver->GetProcAddress(name) : NULL;
}

const char *headless_angle_directory(void)
{
    const char *directory = getenv("ANYBLEND_ANGLE_DIR");
    return directory != NULL && directory[0] != '\0' ? directory : NULL;
}
