#include "recorder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_FUNCTIONS = 2048,
    MAX_ENUMS = 8192,
    MAX_OBJECTS = 1024
};

typedef struct object_kind {
    const char *make;
    const char *destroy;
} object_kind;

static const object_kind kinds[] = {
    {"glCreateShader", "glDeleteShader"},
    {"glCreateProgram", "glDeleteProgram"},
    {"glGenTextures", "glDeleteTextures"},
    {"glGenFramebuffers", "glDeleteFramebuffers"},
    {"glGenBuffers", "glDeleteBuffers"},
    {"glGenRenderbuffers", "glDeleteRenderbuffers"},
    {"glGenSamplers", "glDeleteSamplers"},
    {"glGenVertexArrays", "glDeleteVertexArrays"},
    {"glGenQueries", "glDeleteQueries"},
    {"glGenTransformFeedbacks", "glDeleteTransformFeedbacks"},
};

typedef struct function_state {
    ab_gl_function real;
    const object_kind *kind; /* of what it makes or deletes */
    int calls;
} function_state;

typedef struct object {
    const object_kind *kind;
    GLuint name;
} object;

typedef struct fault_plan {
    bool armed;
    const char *stems; /* NULL: every function, for good */
    int turn;
    bool striking; /* the call that is under way */
} fault_plan;

recorder_state recorder;

static fake_driver shown;
static char shown_version[8]; /* as the registry writes it */
static function_state functions[MAX_FUNCTIONS];
static bool enum_seen[MAX_ENUMS];
static object objects[MAX_OBJECTS];
static fault_plan fault;
static char misuse[256];

const char *list_next(const char *list)
{
    list += strcspn(list, " ");
    return list + strspn(list, " ");
}

const char *list_word(const char *list)
{
    static char word[128];
    (void)snprintf(word, sizeof(word), "%.*s", (int)strcspn(list, " "), list);
    return word;
}

bool list_has(const char *list, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = list; at != NULL && (at = strstr(at, word)) != NULL; at += length) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void write_version(const char *text, char version[8])
{
    const char *digits = text + strcspn(text, "0123456789");
    digits = strlen(digits) > 2 ? digits : "1.0";
    (void)snprintf(version, 8, "%s%c%c", starts_with(text, "OpenGL ES") ? "es" : "gl", digits[0],
                   digits[2]);
}

static bool is_provided(const char *providers, const char *version, const char *extensions)
{
    for (const char *each = providers; *each != '\0'; each = list_next(each)) {
        if (strncmp(each, version, 2) == 0 && strncmp(each, version, 4) <= 0) {
            return true;
        }
    }
    for (; *providers != '\0'; providers = list_next(providers)) {
        if (starts_with(providers, "GL_") &&
            (extensions ? list_has(extensions, list_word(providers))
                        : driver_has(list_word(providers)))) {
            return true;
        }
    }
    return false;
}

static void report_misuse(const char *function, const char *deed, const char *subject)
{
    if (misuse[0] == '\0') {
        (void)snprintf(misuse, sizeof(misuse), "%s %s %s", function, deed, subject);
    }
}

void recorder_expect_valid_use(void)
{
    if (misuse[0] != '\0') {
        fail_with("%s", misuse);
    }
}

void recorder_clear(void)
{
    recorder.calls = 0;
    recorder.queries = 0;
    recorder.trace[0] = '\0';
    for (size_t i = 0; i < registry_function_count; i++) {
        functions[i].calls = 0;
    }
}

void recorder_start(const fake_driver *wanted)
{
    assert_true(registry_function_count <= MAX_FUNCTIONS && registry_enum_count <= MAX_ENUMS);
    shown = *wanted;
    write_version(shown.version ? shown.version : (const char *)glGetString(GL_VERSION),
                  shown_version);
    recorder = (recorder_state){0};
    fault = (fault_plan){0};
    misuse[0] = '\0';
    memset(functions, 0, sizeof(functions));
    memset(enum_seen, 0, sizeof(enum_seen));
}

static int compare_functions(const void *name, const void *row)
{
    return strcmp(name, ((const registry_function *)row)->name);
}

static const registry_function *find_function(const char *name)
{
    return bsearch(name, registry_functions, registry_function_count, sizeof(registry_function),
                   compare_functions);
}

/* An extension's function that only the fake_driver has is played by its core form. */
static ab_gl_function load_real(const registry_function *row)
{
    char version[8];
    write_version((const char *)glGetString(GL_VERSION), version);
    const bool has_own = shown.extensions == NULL || is_provided(row->providers, version, NULL);
    return driver_load(has_own ? row->name : row->stem);
}

/* Many loaders answer for any name, so merely asking for one that the driver lacks is a fault. */
ab_gl_function recorder_load(const char *name)
{
    if (starts_with(name, "egl") || starts_with(name, "glX")) {
        return NULL; /* the window system's, which are optional */
    }
    const registry_function *row = find_function(name);
    if (row == NULL) {
        report_misuse(name, "was loaded, and is not in", "the registry");
        return NULL;
    }
    function_state *state = &functions[row - registry_functions];
    state->real = load_real(row);
    for (const object_kind *kind = kinds; kind < kinds + COUNT(kinds); kind++) {
        if (strcmp(row->stem, kind->make) == 0 || strcmp(row->stem, kind->destroy) == 0) {
            state->kind = kind;
        }
    }
    const bool finds_version = strcmp(name, "glGetString") == 0;
    if (!finds_version && !is_provided(row->providers, shown_version, shown.extensions)) {
        report_misuse(name, "was loaded without any of", row->providers);
        return NULL;
    }
    return !list_has(shown.withheld, name) ? row->wrapper : NULL;
}

int recorder_count(const char *name)
{
    const registry_function *row = find_function(name);
    if (row == NULL) {
        fail_with("the registry has no %s", name);
    }
    return functions[row - registry_functions].calls;
}

int recorder_count_forms(const char *stems)
{
    int count = 0;
    for (size_t i = 0; i < registry_function_count; i++) {
        if (functions[i].calls > 0 && list_has(stems, registry_functions[i].stem)) {
            count += functions[i].calls;
        }
    }
    return count;
}

void recorder_fail(const char *stems, int turn)
{
    fault = (fault_plan){.armed = true, .stems = stems, .turn = turn};
    recorder.fault_fired = false;
}

void recorder_lose_context(int turn)
{
    recorder_fail(NULL, turn);
}

void recorder_heal(void)
{
    fault = (fault_plan){0};
}

static int compare_enums(const void *value, const void *row)
{
    return (int)*(const GLenum *)value - (int)((const registry_enum *)row)->value;
}

/* The registry names 32 texture units and, before GL 3.0, six clip planes. GL may have more. */
static void check_enums(const registry_function *function, const registry_call *call)
{
    for (size_t i = 0; call->enums >> i != 0; i++) {
        const GLenum value = (GLenum)call->arguments[i];
        const bool numbered = strcmp(function->stem, "glActiveTexture") == 0 ||
                              value == GL_CLIP_DISTANCE6 || value == GL_CLIP_DISTANCE7;
        const registry_enum *row =
            (call->enums >> i & 1U) == 0 || numbered
                ? NULL
                : bsearch(&value, registry_enums, registry_enum_count, sizeof(*row), compare_enums);
        if (row != NULL && !enum_seen[row - registry_enums]) {
            enum_seen[row - registry_enums] = true;
            if (!is_provided(row->providers, shown_version, shown.extensions)) {
                report_misuse(function->name,
                              "was given an enum that the driver lacks:", row->name);
            }
        }
    }
}

static void record(const registry_function *function, const registry_call *call)
{
    const char *name = function->name;
    functions[call->function].calls++;
    const bool asks =
        starts_with(name, "glGet") || starts_with(name, "glIs") || starts_with(name, "glCheck");
    recorder.queries += asks && strcmp(name, "glGetBufferSubData") != 0; /* that is a read-back */
    if (recorder.calls++ < 20) {
        const size_t used = strlen(recorder.trace);
        (void)snprintf(recorder.trace + used, sizeof(recorder.trace) - used, "%s%s",
                       used > 0 ? " " : "", name);
    }
    if (strcmp(name, "glGetError") == 0) {
        report_misuse(name, "swallows", "the host's errors");
    }
    check_enums(function, call);
}

static const char *shown_string(GLenum name)
{
    return name == GL_VENDOR       ? shown.vendor
           : name == GL_RENDERER   ? shown.renderer
           : name == GL_VERSION    ? shown.version
           : name == GL_EXTENSIONS ? shown.extensions
                                   : NULL;
}

/* Whether the fake driver has answered in the real one's place. */
static bool answer(const char *stem, registry_call *call)
{
    const intptr_t *arguments = call->arguments;
    const char *list = shown.extensions;
    if (strcmp(stem, "glGetString") == 0) {
        call->result = (intptr_t)shown_string((GLenum)arguments[0]);
        return call->result != 0;
    }
    if (list != NULL && strcmp(stem, "glGetStringi") == 0 && arguments[0] == GL_EXTENSIONS) {
        for (intptr_t i = 0; i < arguments[1]; i++) {
            list = list_next(list);
        }
        call->result = (intptr_t)list_word(list);
        return true;
    }
    if (list != NULL && strcmp(stem, "glGetIntegerv") == 0 && arguments[0] == GL_NUM_EXTENSIONS) {
        GLint *count = (GLint *)arguments[1];
        for (*count = 0; *list != '\0'; list = list_next(list)) {
            ++*count;
        }
        return true;
    }
    return false;
}

static bool strikes(const char *stem)
{
    if (!fault.armed || (fault.stems != NULL && !list_has(fault.stems, stem)) || fault.turn-- > 0) {
        return false;
    }
    fault.armed = fault.stems == NULL;
    recorder.fault_fired = true;
    return true;
}

ab_gl_function recorder_enter(registry_call *call)
{
    const registry_function *function = &registry_functions[call->function];
    const char *stem = function->stem;
    record(function, call);
    fault.striking = strikes(stem);
    if (fault.striking && starts_with(stem, "glGen")) {
        memset((void *)call->arguments[1], 0, (size_t)call->arguments[0] * sizeof(GLuint));
    }

    /* A failed glUnmapBuffer still unmaps, and a lost context's objects go with it. */
    if (fault.striking ? strcmp(stem, "glUnmapBuffer") != 0 && !starts_with(stem, "glDelete")
                       : answer(stem, call)) {
        return NULL;
    }
    if (recorder.before_call != NULL) {
        recorder.before_call(stem, call->arguments);
    }
    return functions[call->function].real;
}

static void track(const object_kind *kind, bool made, GLuint name)
{
    if (name == 0) {
        return;
    }
    if (made) {
        assert_true(recorder.objects < MAX_OBJECTS);
        objects[recorder.objects++] = (object){kind, name};
        return;
    }
    for (int i = 0; i < recorder.objects; i++) {
        if (objects[i].kind == kind && objects[i].name == name) {
            objects[i] = objects[--recorder.objects];
            return;
        }
    }
    report_misuse(kind->destroy, "was given", "an object that is not the library's");
}

void recorder_leave(registry_call *call)
{
    const object_kind *kind = functions[call->function].kind;
    call->result = fault.striking ? 0 : call->result;
    if (kind == NULL) {
        return;
    }
    const bool made = strcmp(registry_functions[call->function].stem, kind->make) == 0;
    if (starts_with(kind->make, "glCreate")) {
        track(kind, made, (GLuint)(made ? call->result : call->arguments[0]));
        return;
    }
    for (intptr_t i = 0; i < call->arguments[0]; i++) {
        track(kind, made, ((const GLuint *)call->arguments[1])[i]);
    }
}
