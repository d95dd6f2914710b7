/* What the preload library needs beyond the public functions. */
#ifndef AB_LAYER_API_H
#define AB_LAYER_API_H

#include "backend/layer/entries.h"

/* The layer's entry point of that name, or NULL. */
const ab_entry *ab_find_entry(const char *name);

#endif
