/* Start it with a copy of tests/shaderlab/samples as its corpus. */
#include "tests/fuzz/files.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_shader_file(data, size);
    return 0;
}
