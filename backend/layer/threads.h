/* The thread's current layer, and the lock on all that layers share. */
#ifndef AB_LAYER_THREADS_H
#define AB_LAYER_THREADS_H

#include <anyblend/layer.h>

ab_layer *ab_thread_layer(void);
void ab_set_thread_layer(ab_layer *layer);

/* Not recursive. Make no GL call while it is held. */
void ab_lock(void);
void ab_unlock(void);

/* A count that any thread may raise or read, without the lock. */
typedef struct ab_count {
    volatile long value;
} ab_count;

void ab_count_up(ab_count *count);
uint32_t ab_count_read(const ab_count *count);

#endif
