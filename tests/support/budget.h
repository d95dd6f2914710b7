/* An allocator that counts, and fails one chosen call. */
#ifndef TESTS_SUPPORT_BUDGET_H
#define TESTS_SUPPORT_BUDGET_H

#include <anyblend/base.h>

#include <stdlib.h>

typedef struct budget {
    int left; /* the call that finds this at 0 fails; start at -1 for none */
    int calls;
    int live;
    size_t bytes; /* of every block given out, freed or not */
} budget;

static inline void *budget_allocate(void *user, size_t size)
{
    budget *self = user;
    self->calls++;
    if (self->left-- == 0) {
        return NULL;
    }
    self->live++;
    self->bytes += size;
    return malloc(size);
}

static inline void budget_release(void *user, void *block)
{
    ((budget *)user)->live--;
    free(block);
}

static inline ab_allocator budget_allocator(budget *self)
{
    return (ab_allocator){budget_allocate, budget_release, self};
}

#endif
