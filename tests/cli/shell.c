#include "shell.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

image source;
image destination;
char printed[65536];
char complained[65536];

static char directory[4096];
static char last_command[8192];
static cJSON *last_json;

static void read_text(const char *path, char *text, size_t size)
{
    FILE *file = fopen(path, "rb");
    text[file != NULL ? fread(text, 1, size - 1, file) : 0] = '\0';
    if (file != NULL) {
        fclose(file);
    }
}

static int execute(const char *command)
{
    char line[sizeof(last_command) + 128];
    snprintf(line, sizeof(line), "{ %s\n} >.stdout 2>.stderr </dev/null", command);
    const int status = system(line);
    read_text(".stdout", printed, sizeof(printed));
    read_text(".stderr", complained, sizeof(complained));
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void remove_directory(void)
{
    cJSON_Delete(last_json);
    if (setenv("SCRATCH", directory, 1) != 0 || system("rm -rf -- \"$SCRATCH\"") != 0) {
        fprintf(stderr, "%s is left behind\n", directory);
    }
}

void shell_start(void)
{
    char path[16384];
    const char *temporary = getenv("TMPDIR");
    snprintf(directory, sizeof(directory), "%s/anyblend-XXXXXX", temporary ? temporary : "/tmp");
    snprintf(path, sizeof(path), "%s:%s", PROGRAM_DIRECTORY, getenv("PATH"));
    if (mkdtemp(directory) == NULL || chdir(directory) != 0 || setenv("PATH", path, 1) != 0) {
        perror(directory);
        exit(1);
    }
    atexit(remove_directory);

    /* The routes and limits that the tests expect are llvmpipe's. */
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    const int status = execute("anyblend caps");
    if (status != 0 || strstr(printed, "llvmpipe") == NULL) {
        const char *ci = getenv("CI");
        const bool no_driver = status == 0 || strstr(complained, "EGL") != NULL;
        fprintf(stderr, "llvmpipe does not start: %s%s", complained, printed);
        exit(no_driver && (ci == NULL || strcmp(ci, "true") != 0) ? 77 : 1);
    }
    source = random_image(23, 17, 1);
    destination = random_image(23, 17, 2);
    write_image("src.png", &source);
    write_image("dst.png", &destination);
}

void run(int status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(last_command, sizeof(last_command), format, values);
    va_end(values);
    const int actual = execute(last_command);
    if (actual != status) {
        fail_msg("%s\nexits with %d, not %d:\n%s%s", last_command, actual, status, complained,
                 printed);
    }
}

void assert_holds(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        fail_msg("%s\ndoes not say \"%s\":\n%s", last_command, part, text);
    }
}

void assert_one_complaint(const char *part)
{
    assert_holds(complained, part);
    if (strchr(complained, '\n') != complained + strlen(complained) - 1 || printed[0] != '\0') {
        fail_msg("%s\nsays more than one line:\n%s%s", last_command, complained, printed);
    }
}

const cJSON *printed_json(void)
{
    cJSON_Delete(last_json);
    last_json = cJSON_ParseWithOpts(printed, NULL, true);
    if (last_json == NULL || strchr(printed, '\n') != printed + strlen(printed) - 1) {
        fail_msg("%s\ndoes not print one line of JSON:\n%s", last_command, printed);
    }
    return last_json;
}

const char *json_string(const cJSON *object, const char *name)
{
    const cJSON *member = cJSON_GetObjectItemCaseSensitive(object, name);
    assert_true(cJSON_IsString(member));
    return cJSON_GetStringValue(member);
}

int json_number(const cJSON *object, const char *name)
{
    const cJSON *member = cJSON_GetObjectItemCaseSensitive(object, name);
    assert_true(cJSON_IsNumber(member));
    return (int)cJSON_GetNumberValue(member);
}

void write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text)
{
    write_file(path, text, strlen(text));
}

image random_image(int width, int height, uint64_t seed)
{
    image picture = {width, height, {{0}}};
    reference_random random = {seed};
    for (int i = 0; i < width * height * 4; i++) {
        picture.pixels[i / 4][i % 4] = (uint8_t)reference_random_below(&random, 256);
    }
    picture.pixels[0][3] = 0;
    picture.pixels[width * height - 1][3] = 255;
    return picture;
}

void write_image(const char *path, const image *picture)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = picture->width,
                     .height = picture->height,
                     .format = PNG_FORMAT_RGBA};
    assert_true(png_image_write_to_file(&png, path, 0, picture->pixels, 0, NULL));
}

image read_image(const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, path));
    assert_int_equal(png.format, PNG_FORMAT_RGBA);
    assert_in_range(png.width * png.height, 1, IMAGE_MAX_PIXELS);
    image picture = {(int)png.width, (int)png.height, {{0}}};
    assert_true(png_image_finish_read(&png, NULL, picture.pixels, 0, NULL));
    return picture;
}

void assert_image(const char *path, const image *expected, int steps)
{
    const image actual = read_image(path);
    assert_int_equal(actual.width, expected->width);
    assert_int_equal(actual.height, expected->height);
    for (int i = 0; i < actual.width * actual.height * 4; i++) {
        const int got = actual.pixels[i / 4][i % 4];
        const int wanted = expected->pixels[i / 4][i % 4];
        if (abs(got - wanted) > steps) {
            fail_msg("%s\n%s has %d, not %d, in %c at %d,%d", last_command, path, got, wanted,
                     "RGBA"[i % 4], i / 4 % actual.width, i / 4 / actual.width);
        }
    }
}

void blend_image(const ab_state *state, int target, const image *over, int x, int y, image *picture)
{
    static const reference_format rgba8 = {REFERENCE_UNORM, {8, 8, 8, 8}};
    for (int i = 0; i < over->width * over->height; i++) {
        const int column = x + i % over->width;
        const int row = y + i / over->width;
        if (column < 0 || row < 0 || column >= picture->width || row >= picture->height) {
            continue;
        }
        uint8_t *bytes = picture->pixels[row * picture->width + column];
        double colour[4];
        double pixel[4];
        for (int channel = 0; channel < 4; channel++) {
            colour[channel] = over->pixels[i][channel] / 255.0;
            pixel[channel] = bytes[channel];
        }
        reference_blend(state, target, &rgba8, colour, NULL, pixel);
        for (int channel = 0; channel < 4; channel++) {
            bytes[channel] = (uint8_t)pixel[channel];
        }
    }
}

ab_state state_of(ab_factor src, ab_factor dst, ab_op op)
{
    ab_state state = {0};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state.targets[i] = (ab_target_state){true, src, dst, src, dst, op, op, 0};
    }
    return state;
}

image blended(ab_factor src, ab_factor dst, ab_op op)
{
    const ab_state state = state_of(src, dst, op);
    image picture = destination;
    blend_image(&state, 0, &source, 0, 0, &picture);
    return picture;
}

const char *angle_directory(void)
{
    const char *angle = getenv("ANYBLEND_ANGLE_DIR");
    if (angle == NULL || angle[0] == '\0') {
        print_message("ANYBLEND_ANGLE_DIR is not set\n");
        skip();
    }
    return angle;
}
