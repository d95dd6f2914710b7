/* Contexts that share objects, on several threads at once. */
#include "shaders.h"
#include "target.h"

#include <anyblend/layer.h>
#include <pthread.h>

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

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_from_one_context_is_emulated_in_the_others)};
    driver_start(argc, argv);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    driver_stop();
    return failed;
}
