/* Large .shader files, for the tests of memory and for the benchmark. */
#ifndef TESTS_SHADERLAB_GENERATE_H
#define TESTS_SHADERLAB_GENERATE_H

#include <stddef.h>

/* The largest real file has 4.2 MB and 3,810 properties, and the most passes in one are 23. */
enum {
    REAL_BYTES = 4200000,
    REAL_PROPERTIES = 3810,
    REAL_PASSES = 23
};

/* A shader whose passes share enough HLSL to reach about `bytes`. Each pass resolves to
 * SrcAlpha OneMinusSrcAlpha through the last two properties. The caller frees it. */
char *generate_shader(size_t bytes, int properties, int passes, size_t *size);

#endif
