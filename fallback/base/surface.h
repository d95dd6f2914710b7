/* A render target's pixel format, by what it holds rather than by name. */
#ifndef AB_BASE_SURFACE_H
#define AB_BASE_SURFACE_H

#include <anyblend/state.h>

typedef enum ab_storage {
    AB_STORAGE_UNORM,
    AB_STORAGE_SRGB, /* only while GL converts on write */
    AB_STORAGE_SNORM,
    AB_STORAGE_FLOAT,
    AB_STORAGE_INT,
    AB_STORAGE_UINT
} ab_storage;

typedef struct ab_surface {
    uint8_t bits[4]; /* R, G, B, A; 0 for a channel that it lacks */
    ab_storage storage;
} ab_surface;

static inline bool ab_surface_equal(const ab_surface *a, const ab_surface *b)
{
    return a->storage == b->storage && a->bits[0] == b->bits[0] && a->bits[1] == b->bits[1] &&
           a->bits[2] == b->bits[2] && a->bits[3] == b->bits[3];
}

static inline bool ab_surface_is_integer(const ab_surface *surface)
{
    return surface->storage == AB_STORAGE_INT || surface->storage == AB_STORAGE_UINT;
}

/* The bits of its widest channel. */
static inline uint32_t ab_surface_depth(const ab_surface *surface)
{
    uint32_t depth = 0;
    for (int i = 0; i < 4; i++) {
        depth = surface->bits[i] > depth ? surface->bits[i] : depth;
    }
    return depth;
}

/* Whether each channel that it has is one byte. */
static inline bool ab_surface_is_bytes(const ab_surface *surface)
{
    return (surface->bits[0] | surface->bits[1] | surface->bits[2] | surface->bits[3]) == 8;
}

/* The ab_channel bits of the channels that it has. */
static inline uint32_t ab_surface_channels(const ab_surface *surface)
{
    uint32_t channels = 0;
    for (int i = 0; i < 4; i++) {
        channels |= surface->bits[i] != 0 ? (uint32_t)AB_CHANNEL_R >> i : 0;
    }
    return channels;
}

#endif
