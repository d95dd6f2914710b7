#include "demos/cli/picture.h"

#include "demos/common/png_file.h"

#include <errno.h>
#include <string.h>

bitmap picture_create(int32_t width, int32_t height)
{
    return (bitmap){cli_allocate((size_t)width * 4, (size_t)height), width, height};
}

cli_status picture_read(const char *path, int32_t max_size, bitmap *picture)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return CLI_FAIL(path, "cannot read: %s", strerror(errno));
    }
    ab_error error;
    const ab_result result = bitmap_read_png(file, max_size, picture, &error);
    (void)fclose(file);
    if (result == AB_ERROR_LIMIT) {
        return CLI_FAIL(path, "the image is %dx%d, and this driver's limit is %d pixels a side",
                        picture->width, picture->height, max_size);
    }
    return result == AB_OK ? CLI_DONE : CLI_FAIL_WITH(path, &error);
}

cli_status picture_encode(const bitmap *picture, const char *path, cli_bytes *png)
{
    *png = (cli_bytes){0};
    FILE *memory = open_memstream(&png->data, &png->size);
    if (memory == NULL) {
        return CLI_FAIL(path, "out of memory");
    }
    ab_error error;
    const ab_result result = bitmap_write_png(memory, picture, true, &error);
    if (fclose(memory) != 0) {
        return CLI_FAIL(path, "out of memory");
    }
    return result == AB_OK ? CLI_DONE : CLI_FAIL_WITH(path, &error);
}
