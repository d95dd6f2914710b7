#include "backend/layer/preload/contexts.h"

#include "backend/layer/preload/options.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct context {
    struct context *next;
    void *display;
    void *handle;
    ab_loader load;
    uint64_t group;
    ab_layer *layer; /* from when it is first current */
    bool tried;
    bool current;   /* on some thread, which keeps a destroyed context alive */
    bool destroyed; /* and kept only for that, or for its group's records */
} context;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static context *contexts;
static uint64_t groups;
static _Thread_local context *current;

static context *find(const void *handle)
{
    context *each = contexts;
    while (each != NULL && (each->handle != handle || each->destroyed)) {
        each = each->next;
    }
    return each;
}

static context *add(void *display, void *handle, const context *share, ab_loader load)
{
    context *made = malloc(sizeof *made);
    if (made != NULL) {
        const uint64_t group = share != NULL ? share->group : ++groups;
        *made = (context){contexts, display, handle, load, group, NULL, false, false, false};
        contexts = made;
    }
    return made;
}

static ab_layer *other_layer(const context *of)
{
    for (const context *each = contexts; each != NULL; each = each->next) {
        if (each != of && each->group == of->group && each->layer != NULL) {
            return each->layer;
        }
    }
    return NULL;
}

static bool holds_last_records(const context *of)
{
    bool needed = false;
    for (const context *each = contexts; each != NULL; each = each->next) {
        needed |= each->group == of->group && !each->destroyed;
    }
    return needed && of->layer != NULL && other_layer(of) == NULL;
}

static void remove_destroyed(void)
{
    for (context **link = &contexts; *link != NULL;) {
        context *each = *link;
        if (!each->destroyed || each->current || holds_last_records(each)) {
            link = &each->next;
            continue;
        }
        *link = each->next;
        ab_layer_abandon(each->layer);
        ab_layer_destroy(each->layer);
        free(each);
    }
}

void ab_context_was_created(void *display, void *handle, void *share, ab_loader load)
{
    pthread_mutex_lock(&lock);
    context *earlier = find(handle); /* it went with its display */
    if (earlier != NULL) {
        earlier->destroyed = true;
    }
    add(display, handle, find(share), load);
    remove_destroyed();
    pthread_mutex_unlock(&lock);
}

static void destroy(const void *display, const void *handle)
{
    pthread_mutex_lock(&lock);
    for (context *each = contexts; each != NULL; each = each->next) {
        each->destroyed |= handle != NULL ? each->handle == handle : each->display == display;
    }
    remove_destroyed();
    pthread_mutex_unlock(&lock);
}

void ab_context_was_destroyed(void *handle)
{
    if (handle != NULL) {
        destroy(NULL, handle);
    }
}

void ab_display_was_terminated(void *display)
{
    destroy(display, NULL);
}

void ab_context_was_made_current(void *handle, ab_loader load)
{
    if (handle == NULL && (current == NULL || current->load != load)) {
        return;
    }
    pthread_mutex_lock(&lock);
    context *next = current != NULL && current->handle == handle ? current : find(handle);
    next = next != NULL || handle == NULL ? next : add(NULL, handle, NULL, load);
    if (current != NULL) {
        current->current = false;
    }
    current = next;
    if (next != NULL) {
        next->current = true;
        next->layer = next->tried ? next->layer : ab_preload_create_layer(load, other_layer(next));
        next->tried = true;
    }
    ab_layer_make_current(next != NULL ? next->layer : NULL);
    remove_destroyed();
    pthread_mutex_unlock(&lock);
}
