#include "backend/layer/entries.h"

#include <string.h>

static ab_gl_function defaults[AB_CALL_COUNT];
static ab_gl_function (*finder)(ab_call call);

void ab_set_default_functions(const ab_gl_function functions[AB_CALL_COUNT])
{
    ab_lock();
    memcpy(defaults, functions, sizeof defaults);
    ab_unlock();
}

void ab_set_default_finder(ab_gl_function (*find)(ab_call call))
{
    finder = find;
}

static ab_gl_function default_function(ab_call call)
{
    if (finder != NULL) {
        return finder(call);
    }
    ab_lock();
    const ab_gl_function function = defaults[call];
    ab_unlock();
    return function;
}

ab_target_of_call ab_find_target(ab_call call)
{
    ab_layer *layer = ab_thread_layer();
    return layer != NULL && !layer->context->device.abandoned
               ? (ab_target_of_call){layer, layer->driver[call]}
               : (ab_target_of_call){NULL, default_function(call)};
}
