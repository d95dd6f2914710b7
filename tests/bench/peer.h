/* The other CPU blenders, behind one face. */
#ifndef TESTS_BENCH_PEER_H
#define TESTS_BENCH_PEER_H

#include <anyblend/image.h>

/* What a peer is asked to do, on the very buffers that anyblend is timed on. */
typedef struct workload {
    const char *mode; /* as in a row's name */
    ab_image source;
    ab_image destination;
    const ab_image *second; /* NULL unless the state reads it */
    int32_t span;           /* pixels in each call, along a row; 0: one call for the image */
    ab_cpu_tier tier;       /* that anyblend is held to; a peer that can be is held to it too */
} workload;

typedef struct peer {
    const char *name;
    int tolerance; /* steps from the reference, beyond which it is not doing the same blend */

    /* Sets up, untimed. NULL where the peer lacks the mode or the format. */
    void *(*open)(const workload *work);
    void (*blend)(void *handle);
    void (*close)(void *handle);
} peer;

/* Not a blender: destination ^= source, the speed of the memory itself. */
extern const peer stream_peer;

extern const peer pixman_peer;
extern const peer sdl2_peer;
extern const peer blend2d_peer;

#endif
