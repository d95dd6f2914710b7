/* Runs the tutorial's programs, as the page has them, and checks their frames, what they print and
 * the page's pictures. With --save it first writes each frame as the page's picture. */
#include "support.h"

#define GLFW_INCLUDE_ES2
#include <GLFW/glfw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    WIDTH = 512,
    HEIGHT = 256,
    UNCHECKED = -1
};

int xor_main(void);
int sprites_main(void);
int material_main(void);

/* Blends what a program draws at x, y into the background's `pixel`. Returns the steps that the
 * result may be off, or UNCHECKED near an edge. x and y count from the bottom left. */
typedef int expectation(double x, double y, double pixel[4]);

static bool save;
static bitmap frame;

void capture_frame(GLFWwindow *window)
{
    frame = new_picture(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
        uint8_t *row = bitmap_pixel(&frame, 0, HEIGHT - 1 - y);
        glReadPixels(0, y, WIDTH, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    }
    assert_int_equal(glGetError(), GL_NO_ERROR);
    glfwSetWindowShouldClose(window, GLFW_TRUE);
    glfwPostEmptyEvent();
}

/* Returns what the program printed. */
static char *run(int (*program)(void))
{
    FILE *printed = tmpfile();
    assert_non_null(printed);
    fflush(stdout);
    const int original = dup(STDOUT_FILENO);
    dup2(fileno(printed), STDOUT_FILENO);
    const int status = program();
    fflush(stdout);
    dup2(original, STDOUT_FILENO);
    close(original);
    assert_int_equal(status, 0);

    rewind(printed);
    char *text = read_stream(printed);
    fclose(printed);
    return text;
}

static void check_picture(const char *name, const bitmap *picture, expectation *expect)
{
    assert_true(picture->width == WIDTH && picture->height == HEIGHT);
    int checked = 0;
    for (int y = 0; y < HEIGHT; y++) {
        const int stripe = y * 8 / HEIGHT;
        for (int x = 0; x < WIDTH; x++) {
            double pixel[4] = {250 - 32 * stripe, 170 - 20 * stripe, 70 + 6 * stripe, 255};
            const int steps = expect(x + 0.5, y + 0.5, pixel);
            const uint8_t *actual = bitmap_pixel(picture, x, HEIGHT - 1 - y);
            if (steps != UNCHECKED && (!is_near(actual, pixel, steps) || actual[3] != 255)) {
                fail_msg("%s at %d, %d is %d %d %d %d, not %g %g %g 255", name, x, y, actual[0],
                         actual[1], actual[2], actual[3], pixel[0], pixel[1], pixel[2]);
            }
            checked += steps != UNCHECKED;
        }
    }
    assert_true(checked > WIDTH * HEIGHT * 8 / 10);
}

static void check_program(const char *name, int (*program)(void), expectation *expect)
{
    char *printed = run(program);
    check_picture("the frame", &frame, expect);

    char path[4096];
    snprintf(path, sizeof path, "%s/images/tutorial/%s.png", DOCS, name);
    if (save) {
        write_picture(path, &frame);
    }
    const bitmap shown = read_picture(path);
    check_picture(path, &shown, expect);

    snprintf(path, sizeof path, "%s.txt", name);
    char *quoted = access(path, F_OK) == 0 ? read_file(path) : calloc(1, 1);
    assert_string_equal(printed, quoted);
    free(quoted);
    free(shown.pixels);
    free(frame.pixels);
    free(printed);
}

static int inverted_triangle(double x, double y, double pixel[4])
{
    const double inside = fmin(y - 32, (224 - y) * 128 / 192 - fabs(x - 256));
    if (inside > 0) {
        blend_expected("BlendOp LogicalXor; ColorMask RGB", (double[]){1, 1, 1, 1}, pixel);
    }
    return fabs(inside) < 0.25 ? UNCHECKED : 0;
}

static int squares_twice(double x, double y, double pixel[4])
{
    static const struct {
        int x, y;
        double color[4];
    } squares[] = {{2, 7, {1, 0, 0, 1}}, {6, 5, {0, 1, 0, 1}}, {4, 1, {0, 0, 1, 1}}};
    int blends = 0;
    for (size_t i = 0; i < sizeof squares / sizeof *squares; i++) {
        const double column = fmod(x, 256) / 16 - squares[i].x;
        const double row = y / 16 - squares[i].y;
        if (column > 0 && column < 8 && row > 0 && row < 8) {
            blend_expected("BlendOp Screen", squares[i].color, pixel);
            blends++;
        }
    }
    return blends;
}

static int two_lenses(double x, double y, double pixel[4])
{
    const double radius = hypot(fmod(x, 256) - 128, y - 128) / (0.8 * 128);
    if (radius > 0.89) {
        return radius > 1.01 ? 0 : UNCHECKED;
    }
    if (x < 256) {
        blend_expected("Blend One OneMinusSrcAlpha", (double[]){0.5, 0.5, 0.5, 0.5}, pixel);
    } else {
        blend_expected("BlendOp HSLColor", (double[]){0.25, 0.75, 0.25, 1}, pixel);
    }
    return 1;
}

static void xor_inverts_a_triangle_by_fetch(void **unused)
{
    (void)unused;
    check_program("xor", xor_main, inverted_triangle);
}

static void sprites_blend_in_order_with_and_without_bounds(void **unused)
{
    (void)unused;
    check_program("sprites", sprites_main, squares_twice);
}

static void the_material_changes_the_operation_and_the_colour(void **unused)
{
    (void)unused;
    check_program("material", material_main, two_lenses);
}

int main(int argc, char **argv)
{
    save = argc > 1 && strcmp(argv[1], "--save") == 0;
    if (chdir(TUTORIAL_FILES) != 0) {
        perror(TUTORIAL_FILES);
        return 1;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(xor_inverts_a_triangle_by_fetch),
        cmocka_unit_test(sprites_blend_in_order_with_and_without_bounds),
        cmocka_unit_test(the_material_changes_the_operation_and_the_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
