/* What the app shows: the self-test's result above the gallery's tiles. */
#ifndef ANYBLEND_ANDROID_SCREEN_H
#define ANYBLEND_ANDROID_SCREEN_H

#include "checker.h"

#include <anyblend/anyblend.h>

typedef struct screen screen;

/* Makes the GL objects in the current context. Returns NULL with `error` filled on failure. */
screen *screen_create(ab_error *error);

ab_result screen_draw(screen *self, int width, int height, const check_result *result,
                      ab_error *error);

/* Shows the next page of tiles, from the next draw on. */
void screen_turn_page(screen *self);

/* Frees the memory, after the GL context is lost or destroyed. NULL is ignored. */
void screen_abandon(screen *self);

#endif
