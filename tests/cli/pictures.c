/* The PNGs that anyblend render reads, and the files that it writes. */
#include "shell.h"

#include <png.h>
#include <stdio.h>
#include <sys/stat.h>

#define COPY "anyblend render --state 'Blend Off' "
#define TWO_TARGETS COPY "--src src.png --dst dst.png --dst dst.png "

enum {
    WIDTH = 9,
    HEIGHT = 11
};

typedef struct png_kind {
    int colour_type;
    int depth;
    bool interlaced;
    bool transparency; /* a tRNS chunk, which names the first pixel's colour */
} png_kind;

static unsigned sample_at(const png_kind *kind, int pixel, int channel)
{
    return (unsigned)(pixel * 7919 + channel * 23003 + 1) & ((1U << kind->depth) - 1);
}

static void palette_entry(unsigned index, uint8_t rgba[4])
{
    for (unsigned channel = 0; channel < 4; channel++) {
        rgba[channel] = (uint8_t)(index * (37 + 2 * channel) + 50 * channel);
    }
}

static void describe_colours(png_structp png, png_infop info, const png_kind *kind)
{
    png_color palette[256];
    png_byte alphas[256];
    for (unsigned i = 0; i < 256; i++) {
        uint8_t rgba[4];
        palette_entry(i, rgba);
        palette[i] = (png_color){rgba[0], rgba[1], rgba[2]};
        alphas[i] = rgba[3];
    }
    const int entries = kind->colour_type == PNG_COLOR_TYPE_PALETTE ? 1 << kind->depth : 0;
    if (entries > 0) {
        png_set_PLTE(png, info, palette, entries);
    }
    png_color_16 key = {0, sample_at(kind, 0, 0), sample_at(kind, 0, 1), sample_at(kind, 0, 2),
                        sample_at(kind, 0, 0)};
    if (kind->transparency) {
        png_set_tRNS(png, info, alphas, entries, &key);
    }
    png_set_gAMA(png, info, 1.0); /* which must change nothing */
}

static void write_kind(const char *path, const png_kind *kind)
{
    FILE *file = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, WIDTH, HEIGHT, kind->depth, kind->colour_type, kind->interlaced, 0, 0);
    describe_colours(png, info, kind);

    png_byte bytes[HEIGHT][WIDTH * 8];
    png_bytep rows[HEIGHT];
    const int channels = png_get_channels(png, info);
    for (int y = 0; y < HEIGHT; y++) {
        png_bytep at = rows[y] = bytes[y];
        for (int i = 0; i < WIDTH * channels; i++) {
            const unsigned sample = sample_at(kind, y * WIDTH + i / channels, i % channels);
            if (kind->depth == 16) {
                *at++ = (png_byte)(sample >> 8);
            }
            *at++ = (png_byte)sample;
        }
    }
    png_set_rows(png, info, rows);
    png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
}

static void expected_pixel(const png_kind *kind, int pixel, uint8_t rgba[4])
{
    if (kind->colour_type == PNG_COLOR_TYPE_PALETTE) {
        palette_entry(sample_at(kind, pixel, 0), rgba);
        rgba[3] = kind->transparency ? rgba[3] : 255;
        return;
    }
    const bool colour = (kind->colour_type & PNG_COLOR_MASK_COLOR) != 0;
    const unsigned top = (1U << kind->depth) - 1;
    for (int channel = 0; channel < 4; channel++) {
        const unsigned sample = sample_at(kind, pixel, colour ? channel : channel / 3);
        rgba[channel] = (uint8_t)((sample * 255 + top / 2) / top);
    }
    if ((kind->colour_type & PNG_COLOR_MASK_ALPHA) == 0) {
        const bool keyed = kind->transparency && sample_at(kind, pixel, 0) == sample_at(kind, 0, 0);
        rgba[3] = keyed ? 0 : 255;
    }
}

static void every_kind_of_png_gives_its_own_bytes(void **unused)
{
    (void)unused;
    static const png_kind kinds[] = {
        {PNG_COLOR_TYPE_GRAY, 1, true, false},        {PNG_COLOR_TYPE_GRAY, 2, false, true},
        {PNG_COLOR_TYPE_GRAY, 8, false, false},       {PNG_COLOR_TYPE_GRAY, 16, false, true},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, false, false}, {PNG_COLOR_TYPE_GRAY_ALPHA, 16, true, false},
        {PNG_COLOR_TYPE_PALETTE, 4, true, false},     {PNG_COLOR_TYPE_PALETTE, 8, false, true},
        {PNG_COLOR_TYPE_RGB, 8, false, false},        {PNG_COLOR_TYPE_RGB, 8, true, true},
        {PNG_COLOR_TYPE_RGB, 16, false, false},       {PNG_COLOR_TYPE_RGB_ALPHA, 16, true, false}};
    /* They go in as the destinations of two runs, whose source is placed outside. */
    for (size_t first = 0; first < COUNT(kinds); first += 6) {
        char path[16];
        for (size_t i = 0; i < 6; i++) {
            snprintf(path, sizeof(path), "%zu.png", i);
            write_kind(path, &kinds[first + i]);
        }
        run(0, COPY "--src 0.png --at 99,99 $(for i in 0 1 2 3 4 5; do "
                    "echo --dst $i.png -o $i.png; done)");
        for (size_t i = 0; i < 6; i++) {
            image expected = {WIDTH, HEIGHT, {{0}}};
            for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
                expected_pixel(&kinds[first + i], pixel, expected.pixels[pixel]);
            }
            snprintf(path, sizeof(path), "%zu.png", i);
            assert_image(path, &expected, 0);
        }
    }
}

static void a_picture_can_come_from_a_pipe_and_go_to_one(void **unused)
{
    (void)unused;
    run(0, "cat src.png | " COPY "--src /dev/stdin --dst dst.png -o /dev/stdout | cat >piped.png");
    assert_image("piped.png", &source, 0);
    run(0, COPY FILES "&& cmp out.png piped.png");
}

static void the_route_is_still_printed_when_the_picture_is_thrown_away(void **unused)
{
    (void)unused;
    run(0, COPY "--src src.png --dst dst.png -o /dev/null --json && test -c /dev/null");
    assert_int_equal(json_number(printed_json(), "layers"), 1);
}

static void a_replaced_file_keeps_its_mode_and_a_link_is_followed(void **unused)
{
    (void)unused;
    run(0, "mkdir kept && echo old >kept/real.png && chmod 640 kept/real.png && "
           "ln -s real.png kept/link.png && umask 077 && " TWO_TARGETS
           "-o kept/link.png -o kept/new.png >/dev/null && test -L kept/link.png && ls -A kept");
    assert_string_equal(printed, "link.png\nnew.png\nreal.png\n");
    assert_image("kept/real.png", &source, 0);
    struct stat status;
    assert_int_equal(stat("kept/real.png", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(stat("kept/new.png", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0600);
}

/* Runs a command that must fail, beside all/old.png, and must leave just that, unchanged. */
static void assert_nothing_is_written(const char *command, const char *complaint)
{
    run(0, "rm -rf all && mkdir all && echo old >all/old.png");
    run(1, "%s", command);
    assert_one_complaint(complaint);
    run(0, "ls -A all && cat all/old.png");
    assert_string_equal(printed, "old.png\nold\n");
}

static void outputs_are_written_all_or_none(void **unused)
{
    (void)unused;
    assert_nothing_is_written(TWO_TARGETS "-o all/old.png -o all/none/new.png",
                              "all/none/new.png: error: cannot write: No such file");
    assert_nothing_is_written(TWO_TARGETS "-o all/new.png -o all",
                              "all: error: cannot write: Is a directory");
    assert_nothing_is_written(TWO_TARGETS "-o all/old.png -o ./all/../all/old.png",
                              "two outputs name this one file");
    assert_nothing_is_written(TWO_TARGETS "-o all/old.png -o ''", "cannot write");
}

static void a_write_that_fails_half_way_is_undone(void **unused)
{
    (void)unused;
    assert_nothing_is_written("ulimit -f 1; MESA_SHADER_CACHE_DISABLE=true " TWO_TARGETS
                              "-o all/old.png -o all/new.png",
                              "all/old.png: error: cannot write: File too large");
}

static void files_are_put_back_if_the_report_cannot_be_printed(void **unused)
{
    (void)unused;
    assert_nothing_is_written(TWO_TARGETS "-o all/old.png -o all/new.png --json >/dev/full",
                              "cannot write to standard output");
}

int main(void)
{
    shell_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_png_gives_its_own_bytes),
        cmocka_unit_test(a_picture_can_come_from_a_pipe_and_go_to_one),
        cmocka_unit_test(the_route_is_still_printed_when_the_picture_is_thrown_away),
        cmocka_unit_test(a_replaced_file_keeps_its_mode_and_a_link_is_followed),
        cmocka_unit_test(outputs_are_written_all_or_none),
        cmocka_unit_test(a_write_that_fails_half_way_is_undone),
        cmocka_unit_test(files_are_put_back_if_the_report_cannot_be_printed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
