#include "backend/layer/preload/options.h"

#include "backend/layer/layer.h"

#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    COUNTERS = 6
};

/* Shared with every process of the run, so that it is up to date however this one ends. */
static _Atomic uint64_t *totals;

static void print_message(void *user, ab_log_level level, const char *message)
{
    (void)user;
    if (level != AB_LOG_INFO || (totals != NULL && strstr(message, "waits for the GPU") != NULL)) {
        const char *kind = level == AB_LOG_ERROR  ? "error"
                           : level == AB_LOG_INFO ? "note"
                                                  : "warning";
        (void)fprintf(stderr, "anyblend: %s: %s\n", kind, message);
    }
}

static void add_to_totals(ab_layer *layer)
{
    const ab_layer_counters *now = &layer->counters;
    const ab_layer_counters *then = &layer->reported;
    const uint64_t added[COUNTERS] = {now->draws - then->draws,
                                      now->emulated - then->emulated,
                                      now->refused - then->refused,
                                      now->stalls - then->stalls,
                                      now->draw_queries - then->draw_queries,
                                      now->interruptions - then->interruptions};
    for (int i = 0; i < COUNTERS; i++) {
        if (added[i] != 0) {
            atomic_fetch_add_explicit(&totals[i], added[i], memory_order_relaxed);
        }
    }
    layer->reported = *now;
}

static void open_totals(void)
{
    const char *path = totals == NULL ? getenv("ANYBLEND_COUNTERS") : NULL;
    const int file = path != NULL ? open(path, O_RDWR | O_CLOEXEC) : -1;
    const size_t size = COUNTERS * sizeof *totals;
    if (file < 0) {
        return;
    }
    if (lseek(file, 0, SEEK_END) == (off_t)size) {
        void *mapped = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        totals = mapped != MAP_FAILED ? mapped : NULL;
    }
    close(file);
}

static ab_result read_route(ab_route *route, ab_error *error)
{
    const char *name = getenv("ANYBLEND_ROUTE");
    for (*route = AB_ROUTE_AUTO; name != NULL && strcmp(ab_route_name(*route), name) != 0;) {
        *route = (ab_route)(*route + 1);
        if (ab_route_name(*route) == NULL) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT, "there is no route \"%.80s\"", name);
        }
    }
    return AB_OK;
}

static ab_result create(ab_gl_function (*load)(const char *name), ab_layer *share, ab_layer **layer,
                        ab_error *error)
{
    ab_context_desc context = {
        .load = load, .log = print_message, .disable = getenv("ANYBLEND_DISABLE")};
    const ab_layer_desc desc = {.context = &context,
                                .share = share,
                                .every_draw = getenv("ANYBLEND_EVERY_DRAW") != NULL,
                                .allow_approximation = getenv("ANYBLEND_APPROXIMATE") != NULL};
    AB_TRY(read_route(&context.route, error));
    AB_TRY(ab_layer_create(&desc, layer, error));

    const char *text = getenv("ANYBLEND_STATE");
    if (text != NULL) {
        ab_state state;
        AB_TRY(ab_state_parse(text, &state, error));
        AB_TRY(ab_layer_override(*layer, &state, error));
    }
    open_totals();
    (*layer)->after_draw = totals != NULL ? add_to_totals : NULL;
    return AB_OK;
}

ab_layer *ab_preload_create_layer(ab_gl_function (*load)(const char *name), ab_layer *share)
{
    ab_layer *layer = NULL;
    ab_error error;
    const ab_result result = create(load, share, &layer, &error);
    if (result == AB_ERROR_GL_VERSION || result == AB_ERROR_NO_CONTEXT) {
        (void)fprintf(stderr, "anyblend: warning: a context runs without the layer: %s\n",
                      error.message);
    } else if (result != AB_OK) {
        print_message(NULL, AB_LOG_ERROR, error.message);
        _exit(EXIT_FAILURE);
    }
    return layer;
}
