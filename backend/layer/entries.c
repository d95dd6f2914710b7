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

ab_gl_function ab_default_function(ab_call call)
{
    if (finder != NULL) {
        return finder(call);
    }
    ab_lock();
    const ab_gl_function function = defaults[call];
    ab_unlock();
    return function;
}
