/* Random vertex shaders that GLSL 3.30 and GLSL ES 3.00 both accept, and that come to an end. */
#ifndef TESTS_VERTEX_RANDOM_SHADER_H
#define TESTS_VERTEX_RANDOM_SHADER_H

#include <stdint.h>

/* Without a #version line. The text lasts until the next call. */
const char *random_shader(uint64_t seed);

#endif
