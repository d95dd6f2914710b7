/* Finding the share group's buffers, and their bytes. */
#ifndef AB_LAYER_CONTENTS_H
#define AB_LAYER_CONTENTS_H

#include "backend/layer/layer.h"

/* Finds the buffer that is bound to `target`, or with a target of 0 the one of that name. It takes
 * the lock, even where it returns NULL for a buffer that has no record. */
ab_buffer_record *ab_lock_buffer(ab_layer *layer, GLenum target, GLuint name);

/* The functions of ab_tracked, whose owner is the layer. */
uint64_t ab_identify_buffer(void *owner, GLuint name, uint64_t since);
bool ab_buffer_exists(void *owner, ab_buffer_id buffer);
ab_contents ab_buffer_contents(void *owner, GLenum target, ab_buffer_id buffer);

/* After a draw, which no longer reads them. */
void ab_release_contents(ab_layer *layer);

/* Whether any draw may need positions. With coherent fetch none does, unless a route is forced. */
static inline bool ab_layer_may_split(const ab_layer *layer)
{
    const ab_route forced = layer->context->route;
    return forced != AB_ROUTE_NATIVE &&
           (forced > AB_ROUTE_FETCH ||
            !(ab_gl_fetches(layer->gl) || layer->gl->has[AB_HAS_FETCH_ARM]));
}

enum {
    AB_MAX_COPY_SIZE = 64 << 20
};

#endif
