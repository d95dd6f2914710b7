/* What must hold for any bytes. The fuzzers and the seeded tests in tests/shaderlab share it. */
#ifndef TESTS_FUZZ_FILES_H
#define TESTS_FUZZ_FILES_H

#include <stdbool.h>
#include <stddef.h>

/* Each aborts where a promise is broken, and otherwise says whether the file was read. */
bool check_shader_file(const void *data, size_t size);
bool check_material_file(const void *data, size_t size);

#endif
