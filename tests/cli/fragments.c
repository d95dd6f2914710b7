/* The vertex shader that `render --fragment` writes links with any valid fragment shader. */
#include "shell.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RENDER "render --state 'Blend Off' --fragment user.frag --src src.png "

static void uv_may_be_declared_by_macros_and_under_conditions(void **unused)
{
    (void)unused;
    static const struct {
        const char *environment;
        const char *head;
    } cases[] = {
        {"", "#version 330\n#define TARGET(n, name) layout(location = n) out vec4 name;\n"
             "in vec2 uv; TARGET(0, colour)\n"},
        {"", "#version 330\n#define OUT layout(location = 0) out vec4 colour\nin vec2 uv;\nOUT;\n"},
        {"", "#version 330\n#define flat_shaded flat\n#define OUT out vec4 colour;\n"
             "#if 0\nflat in vec2 uv;\n#endif\nin vec2 uv;\nOUT\n"},
        {"", "#version 330\n#define JOIN(a, b) a##b\nout vec4 colour;\n"
             "JOIN(no, perspective) in vec2 uv;\n"},
        {"", "#version 150\nout vec4 colour;\n#define INPUT(name) noperspective centroid in vec2 "
             "name;\nINPUT(uv)\n"},
        {"", "#version 450\n#define SLOT 2\nout vec4 colour;\n"
             "layout(location = SLOT + 1) in vec2 uv;\n"},
        {"MESA_GL_VERSION_OVERRIDE=3.3 ",
         "#version 330\n#extension GL_ARB_separate_shader_objects : require\nout vec4 colour;\n"
         "#define AT(n) layout(location = n)\nAT(2) in vec2 uv;\n"},
        {"", "#version 310 es\nprecision highp float;\n#define AT(n) layout(location = n)\n"
             "AT(0) out vec4 colour;\nAT(5) in vec2 uv;\n"},
        {"", "#version 100\nprecision highp float;\n#define colour gl_FragColor\n"
             "#define texture texture2D\nvarying vec2 uv;\ninvariant uv;\n"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char text[512];
        snprintf(text, sizeof(text),
                 "%suniform sampler2D tex;\nvoid main() { colour = texture(tex, uv); }\n",
                 cases[i].head);
        write_text("user.frag", text);
        run(0, "%sanyblend " RENDER "--dst dst.png -o out.png --api %s", cases[i].environment,
            strstr(text, "precision") != NULL ? "gles" : "gl");
        assert_image("out.png", &source, 0);
    }
}

/* Some shaders discard the left half, so the right half is compared. */
static void assert_channels(const char *name, int target, const char *channels)
{
    static const char order[] = "rgba";
    char path[16];
    snprintf(path, sizeof(path), "%d.png", target);
    const image found = read_image(path);
    for (int i = 0; i < source.width * source.height; i++) {
        for (int j = 0; channels[j] != '\0' && i % source.width > source.width / 2; j++) {
            const int expected = source.pixels[i][strchr(order, channels[j]) - order];
            if (abs(found.pixels[i][j] - expected) > 1) {
                fail_msg("%s: target %d, pixel %d is not the source's %s", name, target, i,
                         channels);
            }
        }
    }
}

/* A shader's `// targets:` line has the source's channels that each target gets, or a dash. */
static void check_corpus_shader(const char *path)
{
    const char *name = strrchr(path, '/') + 1;
    /* One shader also multiplies by a varying that only its own vertex shader writes. */
    run(0, "sed 's/abs(corner)/1.0/' '%s' >user.frag && sed -n 's|^// targets:||p' user.frag",
        path);
    char targets[4][8];
    const int count =
        sscanf(printed, "%7s %7s %7s %7s", targets[0], targets[1], targets[2], targets[3]);
    assert_true(count > 0);
    char files[128] = "";
    for (int i = 0; i < count; i++) {
        sprintf(files + strlen(files), " --dst dst.png -o %d.png", i);
    }
    run(0, "grep -c '^// binds:' user.frag || true");
    const bool has_locations = printed[0] == '0';

    /* llvmpipe compiles GLSL 4.60, but may not offer it. */
    run(0, "%s anyblend " RENDER "%s --api %s # %s",
        strncmp(name, "gl460", 5) == 0 ? "MESA_GLSL_VERSION_OVERRIDE=460" : "", files,
        name[0] == 'e' ? "gles" : "gl", name);
    for (int i = 0; has_locations && i < count; i++) {
        /* `render` has no integer format, so integer outputs have no defined result. */
        if (strpbrk(targets[i], "-:") == NULL) {
            assert_channels(name, i, targets[i]);
        }
    }
}

static void every_shader_of_the_glsl_corpus_is_drawn(void **unused)
{
    (void)unused;
    glob_t found;
    assert_int_equal(glob(CORPUS_DIRECTORY "/*.frag", 0, NULL, &found), 0);
    assert_true(found.gl_pathc >= 60);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        check_corpus_shader(found.gl_pathv[i]);
    }
    globfree(&found);
}

int main(void)
{
    shell_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uv_may_be_declared_by_macros_and_under_conditions),
        cmocka_unit_test(every_shader_of_the_glsl_corpus_is_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
