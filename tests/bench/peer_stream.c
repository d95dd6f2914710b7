#include "peer.h"

/* The compiler vectorises the loop for the widest registers that this processor has. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define WIDEST __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define WIDEST
#endif

WIDEST static void xor_pixels(uint32_t *restrict destination, const uint32_t *restrict source,
                              const uint32_t *restrict second, size_t count)
{
    if (second == NULL) {
        for (size_t i = 0; i < count; i++) {
            destination[i] ^= source[i];
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            destination[i] ^= source[i] ^ second[i];
        }
    }
}

static void *open_stream(const workload *work)
{
    return work->span == 0 ? (void *)work : NULL;
}

static void blend_stream(void *handle)
{
    const workload *work = handle;
    xor_pixels(work->destination.pixels, work->source.pixels,
               work->second != NULL ? work->second->pixels : NULL,
               (size_t)work->destination.stride / 4 * work->destination.height);
}

static void close_stream(void *handle)
{
    (void)handle;
}

const peer stream_peer = {"stream", 0, open_stream, blend_stream, close_stream};
