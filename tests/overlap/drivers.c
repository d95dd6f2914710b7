/* Holds splits against a real rasterizer, through OpenGL ES 3.
 *
 * Usage: test_overlap_drivers llvmpipe|softpipe|zink|angle [scenes]
 * Mesa's driver is chosen by the environment; the name is checked against the renderer's. */
#include "soundness.h"

#include "demos/common/headless.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum {
    WIDTH = 48,
    HEIGHT = 40,
    SKIPPED = 77
};

static uint32_t scene_count = 150;

typedef struct picture {
    uint8_t pixels[HEIGHT][WIDTH][4];
} picture;

typedef struct tinted {
    vertex vertex;
    uint32_t tint;
} tinted;

typedef struct fixture {
    GLuint target;
    GLuint resolved;
    GLint white; /* the uniform's location */
    GLenum mode;
    uint32_t corner_count;
} fixture;

/* Each primitive has a colour of its own, or all are white. */
static const char vertex_source[] = "#version 300 es\n"
                                    "layout(location = 0) in vec4 position;\n"
                                    "layout(location = 1) in float size;\n"
                                    "layout(location = 2) in vec3 tint;\n"
                                    "uniform float white;\n"
                                    "flat out vec4 colour;\n"
                                    "void main() {\n"
                                    "    colour = max(vec4(tint, 1), white);\n"
                                    "    gl_Position = position;\n"
                                    "    gl_PointSize = size;\n"
                                    "}\n";
static const char fragment_source[] = "#version 300 es\n"
                                      "flat in highp vec4 colour;\n"
                                      "out highp vec4 result;\n"
                                      "void main() { result = colour; }\n";

static void attach_shader(GLuint program, GLenum kind, const char *source)
{
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static GLuint make_target(int samples)
{
    GLuint colour;
    GLuint framebuffer;
    glGenRenderbuffers(1, &colour);
    glBindRenderbuffer(GL_RENDERBUFFER, colour);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, GL_RGBA8, WIDTH, HEIGHT);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colour);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    return framebuffer;
}

static fixture make_fixture(int samples)
{
    const GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, vertex_source);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment_source);
    glLinkProgram(program);
    glUseProgram(program);
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(1);
    glEnableVertexAttribArray(2);
    glDisable(GL_DITHER);

    /* White turns a sample's alpha on when it is first drawn, and its colour the second time. */
    glBlendFuncSeparate(GL_DST_ALPHA, GL_ONE, GL_ONE, GL_ONE);
    fixture fixture = {.white = glGetUniformLocation(program, "white")};
    fixture.resolved = make_target(0);
    fixture.target = make_target(samples);
    return fixture;
}

static void load_scene(fixture *fixture, const scene *scene, const ab_assembly *assembly,
                       tinted *list)
{
    for (uint32_t i = 0; i < assembly->primitive_count * assembly->corners; i++) {
        list[i] =
            (tinted){scene->vertices[assembly->vertices[i]], i / assembly->corners * 0x9E3779B1u};
    }
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof *list, &list->vertex.x);
    glVertexAttribPointer(1, 1, GL_FLOAT, GL_FALSE, sizeof *list, &list->vertex.size);
    glVertexAttribPointer(2, 3, GL_UNSIGNED_BYTE, GL_TRUE, sizeof *list, &list->tint);
    fixture->corner_count = assembly->corners;
    fixture->mode = (GLenum[]){GL_POINTS, GL_LINES, GL_TRIANGLES}[assembly->corners - 1];

    const ab_split_desc *desc = &scene->desc;
    glViewport((GLint)desc->viewport[0], (GLint)desc->viewport[1], (GLsizei)desc->viewport[2],
               (GLsizei)desc->viewport[3]);

    glLineWidth(desc->width);
    (desc->cull == AB_CULL_NONE ? glDisable : glEnable)(GL_CULL_FACE);
    glCullFace(desc->cull == AB_CULL_CLOCKWISE ? GL_BACK : GL_FRONT);
}

static void start_picture(const fixture *fixture, bool counting)
{
    glBindFramebuffer(GL_FRAMEBUFFER, fixture->target);
    glClear(GL_COLOR_BUFFER_BIT);

    (counting ? glEnable : glDisable)(GL_BLEND);
    glUniform1f(fixture->white, counting ? 1 : 0);
}

static void finish_picture(const fixture *fixture, picture *picture)
{

    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, fixture->resolved);
    glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, fixture->resolved);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, picture->pixels);
}

static void draw_layer(const fixture *fixture, const ab_overlap_layer *layer)
{
    const uint32_t count = layer->primitive_count * fixture->corner_count;
    uint32_t *indices = test_malloc(count * sizeof *indices);
    for (uint32_t i = 0; i < count; i++) {
        indices[i] = layer->primitives[i / fixture->corner_count] * fixture->corner_count +
                     i % fixture->corner_count;
    }
    glDrawElements(fixture->mode, (GLsizei)count, GL_UNSIGNED_INT, indices);
    test_free(indices);
}

/* A driver cuts a clipped triangle into several, which may overlap once snapped. No split helps. */
static bool overlaps_itself(const fixture *fixture, const ab_overlap_layer *layer, int x, int y)
{
    for (uint32_t i = 0; i < layer->primitive_count; i++) {
        picture alone;
        start_picture(fixture, true);
        draw_layer(fixture,
                   &(ab_overlap_layer){.primitives = &layer->primitives[i], .primitive_count = 1});
        finish_picture(fixture, &alone);
        if (alone.pixels[y][x][0] != 0) {
            return true;
        }
    }
    return false;
}

static uint32_t count_layer_faults(const fixture *fixture, const ab_overlap_layer *layer,
                                   uint32_t seed, uint64_t *drawn)
{
    picture counts;
    start_picture(fixture, true);
    draw_layer(fixture, layer);
    finish_picture(fixture, &counts);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const uint8_t *pixel = counts.pixels[y][x];
            const bool twice = pixel[0] != 0 && !overlaps_itself(fixture, layer, x, y);
            *drawn += pixel[3] != 0;
            if (twice || (pixel[3] != 0 && !layer_covers(layer, x, y))) {
                print_error("scene %u, %u corners: pixel %d, %d is %s\n", seed,
                            fixture->corner_count, x, y,
                            twice ? "drawn twice in a layer" : "outside the rectangles");
                return 1;
            }
        }
    }
    return 0;
}

/* Finds primitives that were left out or put under an earlier one. */
static uint32_t count_order_faults(const fixture *fixture, uint32_t primitive_count,
                                   const ab_layers *layers, uint32_t seed)
{
    picture whole;
    start_picture(fixture, false);
    glDrawArrays(fixture->mode, 0, (GLsizei)(primitive_count * fixture->corner_count));
    finish_picture(fixture, &whole);

    picture layered;
    start_picture(fixture, false);
    for (uint32_t i = 0; i < layers->count; i++) {
        draw_layer(fixture, &layers->layers[i]);
    }
    finish_picture(fixture, &layered);
    if (memcmp(&whole, &layered, sizeof whole) == 0) {
        return 0;
    }
    print_error("scene %u, %u corners: the layers give another picture than the whole draw\n", seed,
                fixture->corner_count);
    return 1;
}

/* The split is told what the library would tell it on this driver. */
static bool has_stray_lines(void)
{
    ab_context *context = NULL;
    assert_int_equal(ab_context_create(&(ab_context_desc){.load = headless_load}, &context, NULL),
                     AB_OK);
    bool active = false;
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(context, i)) != NULL; i++) {
        active = active || (quirk->active && strcmp(quirk->name, "stray_lines") == 0);
    }
    ab_context_destroy(context);
    return active;
}

static void check_scenes(int samples)
{
    const bool stray_lines = has_stray_lines();
    fixture fixture = make_fixture(samples);
    GLint bits;
    glGetIntegerv(GL_SUBPIXEL_BITS, &bits);
    const ab_heap heap = {0};
    ab_overlap *overlap = ab_overlap_create(&heap);
    uint32_t faults = 0;
    uint64_t drawn = 0;
    for (uint32_t seed = 0; seed < scene_count; seed++) {
        scene scene = random_scene(seed, true);
        /* Multisampled llvmpipe draws a pixel to the left of its scissor box and below it. */
        scene.desc.region = (ab_rect){0, 0, WIDTH, HEIGHT};
        scene.desc.subpixel_bits = (uint32_t)bits;
        scene.desc.multisample = samples > 0;
        scene.desc.stray_lines = stray_lines;
        if (seed % 4 == 3) {
            scene_widen_viewport(&scene);
        }
        ab_assembly assembly;
        ab_layers layers;
        assert_true(scene_split(&scene, overlap, &assembly, &layers));
        tinted *list = test_calloc(assembly.primitive_count * 3 + 1, sizeof *list);
        load_scene(&fixture, &scene, &assembly, list);
        faults += count_order_faults(&fixture, assembly.primitive_count, &layers, seed);
        for (uint32_t i = 0; i < layers.count; i++) {
            if (layers.layers[i].primitive_count > 1 || i < 8) {
                faults += count_layer_faults(&fixture, &layers.layers[i], seed, &drawn);
            }
        }
        test_free(list);
        scene_free(&scene);
    }
    ab_overlap_destroy(overlap);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_true(drawn > 100 * (uint64_t)scene_count);
    assert_int_equal(faults, 0);
}

static void layers_keep_the_order_and_draw_each_pixel_once(void **state)
{
    (void)state;
    check_scenes(0);
}

static void layers_keep_the_order_and_draw_each_of_four_samples_once(void **state)
{
    (void)state;
    check_scenes(4);
}

static headless *open_driver(const char *name)
{
    const bool angle = strcmp(name, "angle") == 0;
    const headless_desc desc = {.es = true,
                                .angle_directory = angle ? headless_angle_directory() : NULL};
    char reason[256];
    headless *context = headless_create(&desc, reason, sizeof reason);
    if (context == NULL) {
        printf("skipped: %s\n", reason);
        return NULL;
    }
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (strstr(renderer, angle ? "ANGLE" : name) == NULL) {
        printf("skipped: the renderer is %s, not %s\n", renderer, name);
        headless_destroy(context);
        return NULL;
    }
    return context;
}

int main(int argc, char **argv)
{
    if (argc > 2) {
        scene_count = (uint32_t)strtoul(argv[2], NULL, 10);
    }
    headless *context = open_driver(argc > 1 ? argv[1] : "llvmpipe");
    if (context == NULL) {
        return SKIPPED;
    }
    const struct CMUnitTest single[] = {
        cmocka_unit_test(layers_keep_the_order_and_draw_each_pixel_once)};
    const struct CMUnitTest multiple[] = {
        cmocka_unit_test(layers_keep_the_order_and_draw_each_of_four_samples_once)};
    GLint samples = 0;
    glGetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES, 1, &samples);
    int failed = cmocka_run_group_tests(single, NULL, NULL);
    if (samples >= 4) {
        failed += cmocka_run_group_tests(multiple, NULL, NULL);
    }
    headless_destroy(context);
    return failed != 0;
}
