/* Keeps the copy of the targets from one draw to the next. Once all of it is up to date, only what
 * has been drawn since is copied again, and only when a draw touches some of that. */
#ifndef AB_ROUTES_KEPT_COPY_H
#define AB_ROUTES_KEPT_COPY_H

#include "backend/draw/job.h"

typedef struct ab_rect_list {
    const ab_rect *rects;
    uint32_t count;
} ab_rect_list;

/* Starts a draw. `textures` has each slot's copy, or NULL. */
void ab_kept_copy_begin(ab_job *job, const ab_texture *const textures[AB_MAX_TARGETS]);

/* Before each layer in turn: what must be copied, which may be nothing. The list lasts until
 * ab_kept_copy_drawn, which follows the layer. */
ab_rect_list ab_kept_copy_stale(ab_job *job, uint32_t number);
void ab_kept_copy_drawn(ab_job *job, uint32_t number);

#endif
