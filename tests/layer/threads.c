/* Contexts that share objects, on several threads at once. */
#include "shaders.h"
#include "target.h"

#include <anyblend/layer.h>
#include <pthread.h>
#include <string.h>

typedef struct worker {
    headless *context;
    ab_layer *layer;
    GLuint shared;
    int right;
} worker;

static const char vertex[] = "attribute vec4 position; void main() { gl_Position = position; }";
static const char fragment[] = "void main() { gl_FragColor = vec4(1.0, 0.6, 0.2, 0.0); }";

static void *work(void *argument)
{
    static const float triangle[] = {-1, -1, 3, -1, -1, 3};
    worker *self = argument;
    headless_make_current(self->context);
    ab_layer_make_current(self->layer);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, triangle);
    glEnableVertexAttribArray(0);
    glEnable(GL_COLOR_LOGIC_OP);
    ((PFNGLLOGICOPPROC)ab_layer_get_proc_address("glLogicOp"))(GL_XOR);
    glClearColor(0.8F, 0.8F, 0.8F, 1);
    for (int i = 0; i < 20; i++) {
        const GLuint own = glCreateProgram();
        glLinkProgram(own);
        glDeleteProgram(own);
        glUseProgram(self->shared);
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        GLubyte pixel[4];
        glReadPixels(8, 8, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        self->right += pixel[0] == 0x33 && pixel[1] == 0x55 && pixel[2] == 0xFF;
        glUseProgram(0);
    }
    self->right *= ab_layer_get_counters(self->layer)->emulated == 20;
    ab_layer_destroy(self->layer);
    headless_make_current(NULL);
    return NULL;
}

static void a_program_from_one_context_is_emulated_in_the_others(void **unused)
{
    (void)unused;
    worker workers[3] = {{0}};
    pthread_t threads[3];
    for (int i = 0; i < 3; i++) {
        char reason[256];
        ab_error error;
        const headless_desc gl = {
            .es = true, .width = 16, .height = 16, .share = workers[0].context};
        const ab_layer_desc desc = {.context = &(ab_context_desc){.load = headless_load},
                                    .share = workers[0].layer};
        workers[i].context = headless_create(&gl, reason, sizeof reason);
        assert_non_null(workers[i].context);
        assert_ok(ab_layer_create(&desc, &workers[i].layer, &error), &error);
        if (i == 0) {
            gladLoadGLES2(ab_layer_get_proc_address);
        }
        workers[i].shared = i == 0 ? shader_link(vertex, fragment) : workers[0].shared;
    }
    headless_make_current(NULL);
    ab_layer_make_current(NULL);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    }
    for (int i = 0; i < 3; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(workers[i].right, 20);
    }
    for (int i = 0; i < 3; i++) {
        headless_destroy(workers[i].context);
    }
}

static void expect_red(int x, int red)
{
    GLubyte pixel[4];
    glReadPixels(x, 8, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    assert_int_equal(pixel[0], red);
}

typedef struct shared_objects {
    worker *other;
    GLuint buffer;
    GLuint texture;
} shared_objects;

/* Moves the triangle by the uniform and by its buffer, and turns the target grey. */
static void *change_objects(void *argument)
{
    static const float wide[] = {-0.5F, -3, 0.25F, 0, -0.5F, 3};
    static GLubyte grey[16 * 16 * 4];
    const shared_objects *objects = argument;
    headless_make_current(objects->other->context);
    ab_layer_make_current(objects->other->layer);
    glUseProgram(objects->other->shared);
    glUniform1f(glGetUniformLocation(objects->other->shared, "shift"), 1.0F);
    glBindBuffer(GL_ARRAY_BUFFER, objects->buffer);
    memcpy(glMapBufferRange(GL_ARRAY_BUFFER, 0, sizeof wide, GL_MAP_WRITE_BIT), wide, sizeof wide);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    glBindTexture(GL_TEXTURE_2D, objects->texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE,
                    memset(grey, 100, sizeof grey));
    glFinish();
    ab_layer_destroy(objects->other->layer);
    headless_make_current(NULL);
    return NULL;
}

static void changes_in_another_context_reach_the_next_draw(void **unused)
{
    (void)unused;
    static const float narrow[] = {-1, -3, -0.75F, 0, -1, 3};
    const ab_context_desc options = {.load = headless_load, .route = AB_ROUTE_COPY};
    worker workers[2] = {{0}};
    for (int i = 0; i < 2; i++) {
        char reason[256];
        ab_error error;
        const headless_desc gl = {.es = true, .share = workers[0].context};
        const ab_layer_desc desc = {.context = &options, .share = workers[0].layer};
        workers[i].context = headless_create(&gl, reason, sizeof reason);
        assert_ok(ab_layer_create(&desc, &workers[i].layer, &error), &error);
    }
    gladLoadGLES2(ab_layer_get_proc_address);
    target drawn = target_create((target_desc){0});
    shared_objects objects = {workers, 0, drawn.colors[0]};
    workers[0].shared =
        shader_link("attribute vec4 position; uniform float shift;"
                    "void main() { gl_Position = position + vec4(shift, 0, 0, 0); }",
                    "void main() { gl_FragColor = vec4(1.0 / 255.0); }");
    glUseProgram(workers[0].shared);
    glGenBuffers(1, &objects.buffer);
    glBindBuffer(GL_ARRAY_BUFFER, objects.buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof narrow, narrow, GL_DYNAMIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = 0; i < 20; i++) {
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    expect_red(0, 20);

    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, change_objects, &objects), 0);
    pthread_join(thread, NULL);
    const uint64_t stalls = ab_layer_get_counters(workers[1].layer)->stalls;
    glBindBuffer(GL_ARRAY_BUFFER, objects.buffer);
    glUseProgram(workers[0].shared);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_red(14, 102);
    assert_int_equal(ab_layer_get_counters(workers[1].layer)->stalls, stalls);
    ab_layer_destroy(workers[1].layer);
    headless_destroy(workers[1].context);
    headless_destroy(workers[0].context);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_from_one_context_is_emulated_in_the_others),
        cmocka_unit_test(changes_in_another_context_reach_the_next_draw)};
    driver_start(argc, argv);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    driver_stop();
    return failed;
}
