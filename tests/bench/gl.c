/* The gl rows: a frame on each route, against the same frame with raw GL's own blending. */
#include "bench.h"
#include "gl_layer.h"
#include "gl_scene.h"

#include "demos/common/headless.h"

#include <anyblend/anyblend.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct frame {
    const scene *scene;
    ab_context *context;
    ab_pipeline *pipeline;
    GLuint program;  /* raw GL's */
    ab_layer *layer; /* in the rows that run raw GL's code through it */
    bool hinted;     /* the pipeline is given the buffers, and trusts its targets */
    ab_error error;
} frame;

static GLuint buffers[2];

static const struct {
    const char *name;
    ab_route route;
    int sprites; /* 0 for the torus */
    bool separate;
    bool quick;
} rows[] = {
    {"gl/native/sprites", AB_ROUTE_NATIVE, 2000, false, true},
    {"gl/fetch/sprites", AB_ROUTE_FETCH, 2000, false, true},
    {"gl/copy/sprites", AB_ROUTE_COPY, 2000, false, true},
    {"gl/cpu/sprites", AB_ROUTE_CPU, 2000, false, true},
    {"gl/native/mesh", AB_ROUTE_NATIVE, 0, false, true},
    {"gl/fetch/mesh", AB_ROUTE_FETCH, 0, false, true},
    {"gl/copy/mesh", AB_ROUTE_COPY, 0, false, true},
    {"gl/cpu/mesh", AB_ROUTE_CPU, 0, false, true},
    {"gl/native/draws", AB_ROUTE_NATIVE, 2000, true, true},
    {"gl/fetch/draws", AB_ROUTE_FETCH, 2000, true, true},
    {"gl/copy/draws", AB_ROUTE_COPY, 2000, true, false},
    {"gl/plain-fetch/draws", AB_ROUTE_FETCH, 2000, true, false},
    {"gl/plain-copy/draws", AB_ROUTE_COPY, 2000, true, false},
    {"gl/layer-native/draws", AB_ROUTE_NATIVE, 2000, true, true},
    {"gl/layer-fetch/draws", AB_ROUTE_FETCH, 2000, true, true},
    {"gl/layer-copy/draws", AB_ROUTE_COPY, 2000, true, false},
    {"gl/layer-copy/sprites", AB_ROUTE_COPY, 2000, false, false},
    {"gl/layer-copy/mesh", AB_ROUTE_COPY, 0, false, false},
    {"gl/layer-copy/sprites10x", AB_ROUTE_COPY, 20000, false, false},
    {"gl/native/sprites10x", AB_ROUTE_NATIVE, 20000, false, false},
    {"gl/fetch/sprites10x", AB_ROUTE_FETCH, 20000, false, false},
    {"gl/copy/sprites10x", AB_ROUTE_COPY, 20000, false, false},
    {"gl/cpu/sprites10x", AB_ROUTE_CPU, 20000, false, false},
};

static const char vertex_body[] = "layout(location = 0) in vec4 place;\n"
                                  "layout(location = 1) in vec4 tint;\n"
                                  "out vec2 uv;\n"
                                  "out vec4 color;\n"
                                  "void main() {\n"
                                  "    gl_Position = vec4(place.xy / vec2(960, 540) - 1.0, 0, 1);\n"
                                  "    uv = place.zw;\n"
                                  "    color = tint;\n"
                                  "}\n";

static const char fragment_body[] = "precision highp float;\n"
                                    "uniform highp sampler2D image;\n"
                                    "in vec2 uv;\n"
                                    "in vec4 color;\n"
                                    "out vec4 result;\n"
                                    "void main() { result = color * texture(image, uv); }\n";

static void clear(void *data)
{
    const frame *of = data;
    ab_context_invalidate(of->context, AB_STALE_BLEND);
    ab_reset(of->context);
    const PFNGLCLEARBUFFERFVPROC clear_buffer =
        of->layer != NULL ? (PFNGLCLEARBUFFERFVPROC)ab_layer_get_proc_address("glClearBufferfv")
                          : glClearBufferfv;
    clear_buffer(GL_COLOR, 0, scene_background);
    glFinish();
}

static void draw_plain(const frame *of, ab_gl_function (*load)(const char *name))
{
    const PFNGLBLENDFUNCPROC blend_func = (PFNGLBLENDFUNCPROC)load("glBlendFunc");
    const PFNGLDRAWARRAYSPROC draw_arrays = (PFNGLDRAWARRAYSPROC)load("glDrawArrays");
    const PFNGLDRAWELEMENTSPROC draw_elements = (PFNGLDRAWELEMENTSPROC)load("glDrawElements");
    static const GLenum factors[3][2] = {{GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
                                         {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
                                         {GL_DST_COLOR, GL_ZERO}};
    const int step = of->scene->per_draw > 0 ? of->scene->per_draw : of->scene->count;
    ((PFNGLUSEPROGRAMPROC)load("glUseProgram"))(of->program);
    ((PFNGLENABLEPROC)load("glEnable"))(GL_BLEND);
    for (int first = 0; first < of->scene->count; first += step) {
        blend_func(factors[first / step % 3][0], factors[first / step % 3][1]);
        if (of->scene->indices != NULL) {
            draw_elements(GL_TRIANGLES, step, GL_UNSIGNED_INT, NULL);
        } else {
            draw_arrays(GL_TRIANGLES, first, step);
        }
    }
    glFinish();
}

static void draw_raw(void *data)
{
    draw_plain(data, headless_load);
}

static void draw_ours(void *data)
{
    frame *of = data;
    if (of->layer != NULL) {
        draw_plain(of, ab_layer_get_proc_address);
        return;
    }
    const int step = of->scene->per_draw > 0 ? of->scene->per_draw : of->scene->count;
    const ab_buffer_data data_of[] = {
        {buffers[0], of->scene->vertices, sizeof(scene_vertex) * (size_t)of->scene->vertex_count},
        {buffers[1], of->scene->indices, sizeof(uint32_t) * (size_t)of->scene->count}};
    const size_t given = !of->hinted ? 0 : of->scene->indices != NULL ? 2 : 1;
    ab_context_trust_targets(of->context, of->hinted);
    ab_bind(of->context, of->pipeline);
    for (int first = 0; first < of->scene->count && of->error.result == AB_OK; first += step) {
        const ab_draw_desc draw = {.mode = GL_TRIANGLES,
                                   .first = first,
                                   .count = step,
                                   .index_type = of->scene->indices != NULL ? GL_UNSIGNED_INT : 0,
                                   .buffers = data_of,
                                   .buffer_count = given};
        if (ab_pipeline_set_state(of->pipeline, scene_state(of->scene, first), &of->error) ==
            AB_OK) {
            ab_draw(of->context, &draw, &of->error);
        }
    }
    glFinish();
}

static bool draws_right(frame *of, void (*draw)(void *data))
{
    uint8_t *pixels = malloc((size_t)FRAME_WIDTH * FRAME_HEIGHT * 4);
    clear(of);
    draw(of);
    glReadPixels(0, 0, FRAME_WIDTH, FRAME_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    const bool right = glGetError() == GL_NO_ERROR && scene_check(of->scene, pixels);
    free(pixels);
    return right;
}

static void time_row(bench *run, const char *name, frame *of)
{
    if (!draws_right(of, draw_raw)) {
        bench_fail(run, name, "raw GL's pixels are wrong");
        return;
    }
    if (!draws_right(of, draw_ours)) {
        bench_fail(run, name, "anyblend's pixels are wrong. %s", of->error.message);
        return;
    }
    clear(of);
    ab_context_reset_counters(of->context);
    const ab_layer_counters none = {0};
    const ab_layer_counters *layered = of->layer != NULL ? ab_layer_get_counters(of->layer) : &none;
    const ab_layer_counters before = *layered;
    draw_ours(of);
    const ab_layer_counters after = *layered;
    const ab_counters counted = *ab_context_get_counters(of->context);

    bench_side sides[] = {{.run = draw_ours, .prepare = clear, .data = of},
                          {.run = draw_raw, .prepare = clear, .data = of}};
    bench_time(run, sides, 2, 1.2);
    if (of->layer != NULL) {
        bench_side alone = {.run = draw_ours, .prepare = clear, .data = of, .one_thread = true};
        layer_mute(true);
        bench_time(run, &alone, 1, 0.1);
        layer_mute(false);
        bench_print(
            run,
            &(bench_row){
                name, "raw-gl", sides[0].ms, sides[1].ms,
                .fields = {
                    {"emulated", .number = (double)(after.emulated - before.emulated)},
                    {"stalls", .number = (double)(after.stalls - before.stalls)},
                    {"draw_queries", .number = (double)(after.draw_queries - before.draw_queries)},
                    {"interruptions",
                     .number = (double)(after.interruptions - before.interruptions)},
                    {"ns_per_vertex", .number = round(alone.ms * 1e6 / of->scene->vertex_count)},
                    {"driver", .text = ab_context_get_info(of->context)->renderer}}});
        return;
    }
    bench_print(
        run,
        &(bench_row){
            name, "raw-gl", sides[0].ms, sides[1].ms,
            .fields = {{"layers", .number = (double)counted.layers},
                       {"copies", .number = (double)counted.copies},
                       {"barriers", .number = (double)counted.barriers},
                       {"read_backs", .number = (double)counted.read_backs},
                       {"framebuffer_switches", .number = (double)counted.framebuffer_switches},
                       {"stalls", .number = (double)counted.stalls},
                       {"gl_queries", .number = (double)counted.gl_queries},
                       {"interruptions", .number = (double)counted.interruptions},
                       {"gl_calls", .number = (double)counted.gl_calls},
                       {"driver", .text = ab_context_get_info(of->context)->renderer}}});
}

static void upload(const scene *of)
{
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)sizeof(scene_vertex) * of->vertex_count, of->vertices,
                 GL_STATIC_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)sizeof(uint32_t) * of->count, of->indices,
                 GL_STATIC_DRAW);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SPRITE_SIZE, SPRITE_SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 of->texture);
}

/* A pipeline's program is the caller's GLSL as it is, so raw GL draws with that. */
static void run_row(bench *run, ab_context *context, size_t row)
{
    scene drawn;
    if (rows[row].sprites > 0) {
        scene_sprites(&drawn, rows[row].sprites);
    } else {
        scene_torus(&drawn);
    }
    drawn.per_draw = rows[row].separate ? 6 : 0;
    upload(&drawn);

    const char *version = ab_context_get_info(context)->es ? "300 es" : "330";
    char vertex[512];
    char fragment[512];
    snprintf(vertex, sizeof vertex, "#version %s\n%s", version, vertex_body);
    snprintf(fragment, sizeof fragment, "#version %s\n%s", version, fragment_body);
    const ab_pipeline_desc desc = {
        .state = drawn.states, .vertex = vertex, .fragment = fragment, .route = rows[row].route};

    frame timed = {
        .scene = &drawn, .context = context, .hinted = strstr(rows[row].name, "/plain-") == NULL};
    ab_result result = ab_pipeline_create(context, &desc, &timed.pipeline, &timed.error);
    timed.program = ab_pipeline_program(timed.pipeline);
    if (result == AB_OK && strstr(rows[row].name, "/layer-") != NULL) {
        result = layer_start(rows[row].route, &timed.layer, &timed.error);
    }
    if (timed.layer != NULL) {
        ((PFNGLLINKPROGRAMPROC)ab_layer_get_proc_address("glLinkProgram"))(timed.program);
    }
    if (result == AB_OK) {
        time_row(run, rows[row].name, &timed);
    } else if (result == AB_ERROR_ROUTE_UNAVAILABLE) {
        fprintf(stderr, "anyblend-bench: %s is left out: %s\n", rows[row].name,
                timed.error.message);
    } else {
        bench_fail(run, rows[row].name, "%s", timed.error.message);
    }
    ab_layer_destroy(timed.layer);
    ab_pipeline_destroy(timed.pipeline);
    scene_release(&drawn);
}

/* The objects go with the GL context. */
static void make_objects(void)
{
    GLuint names[2];
    glGenTextures(2, names);
    glBindTexture(GL_TEXTURE_2D, names[0]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, FRAME_WIDTH, FRAME_HEIGHT, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, NULL);
    glBindTexture(GL_TEXTURE_2D, names[1]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glGenFramebuffers(1, &names[1]);
    glBindFramebuffer(GL_FRAMEBUFFER, names[1]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, names[0], 0);
    glViewport(0, 0, FRAME_WIDTH, FRAME_HEIGHT);

    glGenVertexArrays(1, names);
    glBindVertexArray(names[0]);
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    for (GLuint i = 0; i < 2; i++) {
        glVertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, sizeof(scene_vertex),
                              (const void *)(sizeof(float) * 4 * i));
        glEnableVertexAttribArray(i);
    }
}

static bool wants_row(const bench *run, size_t row)
{
    return bench_wants(run, rows[row].name) &&
           (rows[row].quick || !run->quick || run->filter != NULL);
}

void bench_gl(bench *run)
{
    const size_t count = sizeof rows / sizeof rows[0];
    size_t row = 0;
    while (row < count && !wants_row(run, row)) {
        row++;
    }
    if (row == count) {
        return;
    }

#ifdef __GLIBC__
    /* Software drivers allocate for every draw. Where malloc returns that memory to the system
     * after some frames and not after others, page faults decide which side wins. */
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif

    char reason[512];
    const headless_desc desc = {.es = !run->desktop_gl, .angle_directory = run->angle};
    headless *gl = headless_create(&desc, reason, sizeof reason);
    ab_context *context = NULL;
    ab_error error;
    if (gl == NULL) {
        bench_fail(run, "gl", "%s", reason);
    } else if (ab_context_create(&(ab_context_desc){.load = headless_load}, &context, &error)) {
        bench_fail(run, "gl", "%s", error.message);
    } else if (ab_context_get_info(context)->glsl < 300) {
        bench_fail(run, "gl", "the scenes need GL 3.3 or ES 3.0");
    } else {
        make_objects();
        for (; row < count; row++) {
            if (wants_row(run, row)) {
                run_row(run, context, row);
            }
        }
    }
    ab_context_destroy(context);
    headless_destroy(gl);
}
