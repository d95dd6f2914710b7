#include "backend/api/context.h"

#include "backend/gl/emscripten.h"
#include "backend/gl/load.h"
#include "backend/routes/planner.h"

#include <stdio.h>
#include <string.h>

enum {
    UNMASKED_VENDOR = 0x9245,
    UNMASKED_RENDERER = 0x9246
};

static ab_result validate_desc(const ab_context_desc *desc, ab_error *error)
{
    if (desc == NULL || (desc->load == NULL) == (desc->load_with_user == NULL)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "give a descriptor with one of `load` and `load_with_user`, such as "
                       "`.load = glfwGetProcAddress`");
    }
    AB_TRY(ab_check_reserved(desc->reserved, sizeof desc->reserved, "ab_context_desc", error));
    AB_TRY(ab_allocator_validate(&desc->allocator, error));
    AB_TRY(ab_route_validate(desc->route, error));
    if (ab_cpu_tier_name(desc->cpu_tier) == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "%d is not an ab_cpu_tier", (int)desc->cpu_tier);
    }
    if (desc->cpu_tier != AB_CPU_AUTO && !ab_cpu_has_tier(desc->cpu_tier)) {
        return AB_FAIL(error, AB_ERROR_ROUTE_UNAVAILABLE, "this processor has no %s tier",
                       ab_cpu_tier_name(desc->cpu_tier));
    }
    return AB_OK;
}

static void describe_driver(ab_context *context)
{
    ab_gl *gl = &context->device.gl;

    /* A browser calls itself "WebKit WebGL", and names the driver only through an extension. */
    const bool masked = gl->browser && ab_emscripten_enable("WEBGL_debug_renderer_info");
    const GLenum names[] = {masked ? UNMASKED_VENDOR : GL_VENDOR,
                            masked ? UNMASKED_RENDERER : GL_RENDERER, GL_VERSION};
    for (size_t i = 0; i < AB_COUNT(names); i++) {
        const char *text = (const char *)GL_GET(gl, GetString)(names[i]);
        snprintf(context->strings[i], sizeof context->strings[i], "%s", text != NULL ? text : "");
    }

    /* GLSL took GL's own numbers at 3.3 and at ES 3.0. */
    int32_t glsl = gl->version * 10;
    if (gl->version < (gl->es ? 30 : 33)) {
        glsl = gl->es ? 100 : gl->version < 30 ? 120 : gl->version * 10 - 170;
    }
    context->info = (ab_context_info){.vendor = context->strings[0],
                                      .renderer = context->strings[1],
                                      .version = context->strings[2],
                                      .es = gl->es,
                                      .major = gl->version / 10,
                                      .minor = gl->version % 10,
                                      .glsl = glsl,
                                      .max_targets = (int32_t)gl->max_targets};
}

static bool is_name(const char *name, const char *word, size_t length)
{
    return strncmp(name, word, length) == 0 && name[length] == '\0';
}

static bool hide_capability(ab_gl *gl, const char *word, size_t length)
{
    for (int i = 0; i < AB_CAPABILITY_COUNT; i++) {
        if (is_name(ab_gl_capability(gl, (ab_feature)i).name, word, length)) {
            gl->has[i] = false;
            return true;
        }
    }
    return false;
}

static bool override_quirk(ab_gl *gl, const char *word, size_t length)
{
    const size_t sign = word[0] == '-' ? 1 : 0;
    for (int i = 0; i < AB_QUIRK_COUNT; i++) {
        if (is_name(ab_quirk_describe(gl, (ab_quirk_id)i).name, word + sign, length - sign)) {
            const uint64_t bit = UINT64_C(1) << i;
            gl->quirks = sign != 0 ? gl->quirks & ~bit : gl->quirks | bit;
            return true;
        }
    }
    return false;
}

static ab_result take_names(ab_gl *gl, const char *list,
                            bool (*take)(ab_gl *, const char *, size_t), const char *what,
                            ab_error *error)
{
    while (list != NULL && *list != '\0') {
        const size_t length = strcspn(list, ", ");
        if (length > 0 && !take(gl, list, length)) {
            return AB_FAIL(
                error, AB_ERROR_ARGUMENT,
                "there is no %s \"%.*s\"; `anyblend caps` and ab_context_get_%s list them", what,
                length < 80 ? (int)length : 80, list, what);
        }
        list += length > 0 ? length : 1;
    }
    return AB_OK;
}

static ab_result initialize(ab_context *context, const ab_context_desc *desc, ab_error *error)
{
    ab_gl *gl = &context->device.gl;
    AB_TRY(ab_gl_load(gl, desc, error));
    ab_window_system_load(&context->device.window_system, desc);
    describe_driver(context);
    gl->quirks = ab_quirks_detect(&context->info);
    AB_TRY(take_names(gl, desc->quirks, override_quirk, "quirk", error));
    AB_TRY(take_names(gl, desc->disable, hide_capability, "capability", error));
    ab_gl_settle_capabilities(gl);

    for (int i = 0; i < AB_CAPABILITY_COUNT; i++) {
        context->capabilities[i] = ab_gl_capability(gl, (ab_feature)i);
    }
    for (int i = 0; i < AB_QUIRK_COUNT; i++) {
        context->quirks[i] = ab_quirk_describe(gl, (ab_quirk_id)i);
    }
    return ab_select_fallback(gl, desc->route, &context->info.fallback, error);
}

ab_result ab_context_create(const ab_context_desc *desc, ab_context **context, ab_error *error)
{
    if (context == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the context is NULL");
    }
    *context = NULL;
    AB_TRY(validate_desc(desc, error));

    const ab_heap heap = {.allocator = desc->allocator};
    ab_context *made = ab_allocate(&heap, 1, sizeof *made);
    if (made == NULL) {
        return AB_FAIL_MEMORY(error, "the context");
    }
    made->device.heap = (ab_heap){desc->allocator, &made->device.gl.counters.allocations};
    made->device.host = (ab_host){.gl = &made->device.gl, .scratch = &made->device.scratch};
    made->device.log = desc->log;
    made->device.user = desc->user;
    made->route = desc->route;
    made->cpu_tier = desc->cpu_tier != AB_CPU_AUTO ? desc->cpu_tier : ab_cpu_best_tier();
    made->watch_targets = desc->watch_targets;

    const ab_result result = initialize(made, desc, error);
    if (result != AB_OK) {
        ab_release(&heap, made);
        return result;
    }
    char message[640];
    snprintf(message, sizeof message, "%s on %s; the fallback is %s", made->info.version,
             made->info.renderer, ab_route_name(made->info.fallback));
    ab_log(&made->device, AB_LOG_INFO, message);
    *context = made;
    return AB_OK;
}

void ab_context_abandon(ab_context *context)
{
    if (context != NULL) {
        context->device.abandoned = true;
    }
}

void ab_context_invalidate(ab_context *context, uint32_t stale)
{
    if (context == NULL) {
        return;
    }
    if ((stale & AB_STALE_BLEND) != 0) {
        context->device.cache = (ab_cache){0};
        context->applied.valid = false;
    }
    if ((stale & AB_STALE_TARGETS) != 0) {
        context->targets_known = false;
    }
}

void ab_context_trust_targets(ab_context *context, bool trust)
{
    if (context != NULL) {
        context->trusts_targets = trust;
    }
}

const ab_context_info *ab_context_get_info(const ab_context *context)
{
    return context != NULL ? &context->info : NULL;
}

const ab_capability *ab_context_get_capability(const ab_context *context, size_t index)
{
    return context != NULL && index < AB_CAPABILITY_COUNT ? &context->capabilities[index] : NULL;
}

const ab_quirk *ab_context_get_quirk(const ab_context *context, size_t index)
{
    return context != NULL && index < AB_QUIRK_COUNT ? &context->quirks[index] : NULL;
}

const ab_counters *ab_context_get_counters(const ab_context *context)
{
    return context != NULL ? &context->device.gl.counters : NULL;
}

void ab_context_reset_counters(ab_context *context)
{
    if (context != NULL) {
        context->device.gl.counters = (ab_counters){0};
    }
}

ab_result ab_context_check(const ab_context *context, ab_error *error)
{
    if (context == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the context is NULL");
    }
    if (context->device.abandoned) {
        return AB_FAIL(error, AB_ERROR_CONTEXT_LOST,
                       "the context was abandoned: destroy it and make a new one");
    }
    return AB_OK;
}

void ab_context_read_targets(ab_context *context)
{
    const ab_targets before = context->targets;
    ab_host_read_targets(&context->device.host, &context->targets);
    if (context->targets_generation == 0 || !ab_targets_alike(&before, &context->targets)) {
        context->targets_generation++;
        context->applied.valid = false;
    }

    /* What stands in for an incomplete framebuffer is a guess, and is not remembered. */
    context->targets_known = context->targets.status == GL_FRAMEBUFFER_COMPLETE;
}

bool ab_context_know_targets(ab_context *context)
{
    const bool read = !context->targets_known || context->watch_targets;
    if (read) {
        ab_context_read_targets(context);
    }
    return read;
}

const char *ab_route_name(ab_route route)
{
    return (uint32_t)route < AB_COUNT(ab_route_names) ? ab_route_names[route] : NULL;
}
