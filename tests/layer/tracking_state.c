/* Changes of uniforms and of the context's state, and each way in which the copy goes stale. */
#include "tracking.h"

#include <string.h>

static void uniform(void)
{
    glUniform4fv(scene.place, 1, (const float[]){-1, -1, 0, 0});
}

static void uniform_by_name(void)
{
    glProgramUniform4f(scene.program, scene.place, -1, -1, 0, 0);
}

static void uniform_of_the_wrong_type(void)
{
    glUniform4i(scene.place, -1, -1, 0, 0);
    glUniform4fv(scene.place, 2, (const float[8]){-1, -1, 0, 0});
}

static void uniform_array_and_bool(void)
{
    scene_use("uniform vec2 moves[3]; uniform bool flip;",
              "(flip ? -position : position) + moves[1] + moves[2]");
    scene_draw();
    glUniform2fv(glGetUniformLocation(scene.program, "moves[1]"), 5,
                 (const float[10]){0.25F, 0, 0, 0.125F, 9, 9});
    scene_draw();
    glUniform1f(glGetUniformLocation(scene.program, "flip"), 0.5F);
}

/* ES 2.0 rejects it. */
static void transposed_matrix(void)
{
    scene_use("uniform mat2 turn;", "turn * position");
    const GLint turn = glGetUniformLocation(scene.program, "turn");
    glUniformMatrix2fv(turn, 1, GL_FALSE, (const float[]){1, 0, 0, 1});
    scene_draw();
    glUniformMatrix2fv(turn, 1, GL_TRUE, (const float[]){0, -1, 1, 0});
}

static void relink(void)
{
    scene_use("", "position + place.zw");
    glUniform4f(scene.place, 0, 0, 1, 1);
    scene_draw();
    glLinkProgram(scene.program);
}

static void trigonometry(void)
{
    scene_use("", "sin(position * place.xy)");
}

static void viewport(void)
{
    glViewport(20, 30, 40, 30);
    glViewport(0, 0, -1, 8);
}

static void scissor(void)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 8, 8);
    scene_draw();
    glScissor(6, 6, 40, 40);
    glScissor(0, 0, 8, -8);
}

static void indexed_viewport_and_scissor(void)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 8, 8);
    scene_draw();
    glDisablei(GL_SCISSOR_TEST, 0);
    glViewportIndexedf(0, 20, 30, 40, 30);
}

static void culling(void)
{
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT);
    scene_draw();
    glFrontFace(GL_CW);
    glFrontFace(GL_FRONT);
}

static void clip_control(void)
{
    glClipControl(GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    scene_draw();
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
}

static void attribute_stack(void)
{
    glPushAttrib(GL_VIEWPORT_BIT);
    glViewport(20, 30, 40, 30);
    scene_draw();
    glPopAttrib();
}

static void display_list(void)
{
    glNewList(1, GL_COMPILE);
    glViewport(10, 10, 40, 30);
    uniform();
    glEndList();
    scene_draw();
    glCallList(1);
}

static void the_last_texture_unit(void)
{
    GLint units = 0;
    glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &units);
    glActiveTexture(GL_TEXTURE0 + (GLenum)units - 1);
    glBindTexture(GL_TEXTURE_2D, scene.textures[0]);
    glActiveTexture(GL_TEXTURE0 + (GLenum)units);
}

static void the_last_unit_loses_its_texture(void)
{
    the_last_texture_unit();
    scene_draw();
    glDeleteTextures(1, scene.textures);
}

static void calls_past_the_layer(void)
{
    driver_load_glad(headless_load);
    glClear(GL_COLOR_BUFFER_BIT);
    glViewport(20, 30, 40, 30);
    uniform();
    glBufferData(GL_ARRAY_BUFFER, sizeof stacked, &stacked, GL_DYNAMIC_DRAW);
    driver_load_glad(scene.layer != NULL ? ab_layer_get_proc_address : headless_load);
    ab_layer_invalidate(scene.layer);
}

const scene_case state_cases[] = {
    {"uniform", uniform, 21, 20, NULL},
    {"uniform_by_name", uniform_by_name, 41, 31, NULL},
    {"uniform_of_the_wrong_type", uniform_of_the_wrong_type, 21, 20, NULL},
    {"uniform_array_and_bool", uniform_array_and_bool, 21, 20, NULL},
    {"transposed_matrix", transposed_matrix, 21, 20, NULL},
    {"relink", relink, 21, 20, NULL},
    {"trigonometry", trigonometry, 21, 20, "sin"},
    {"viewport", viewport, 21, 20, NULL},
    {"scissor", scissor, 21, 20, NULL},
    {"indexed_viewport_and_scissor", indexed_viewport_and_scissor, 41, 0, NULL},
    {"culling", culling, 21, 20, NULL},
    {"clip_control", clip_control, 45, 0, NULL},
    {"attribute_stack", attribute_stack, -21, 0, NULL},
    {"display_list", display_list, -21, 0, NULL},
    {"the_last_texture_unit", the_last_texture_unit, 21, 20, NULL},
    {"the_last_unit_loses_its_texture", the_last_unit_loses_its_texture, 21, 20, NULL},
    {"calls_past_the_layer", calls_past_the_layer, 21, 30, ""},
    {0}};

/* Each of these turns the whole target grey. Then the quads move to where nothing has been drawn
 * since the copy was made. */

static const GLubyte *grey(void)
{
    static GLubyte pixels[SIZE * SIZE * 4];
    return memset(pixels, 51, sizeof pixels);
}

static void make_grey_texture(void)
{
    glBindTexture(GL_TEXTURE_2D, scene.textures[0]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, grey());
}

/* All but the write comes first, and then enough draws to keep the copy again. */
static void read_from_grey(void)
{
    make_grey_texture();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, scene.framebuffer);
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           scene.textures[0], 0);
    glBindTexture(GL_TEXTURE_2D, scene.target.colors[0]);
    scene_draw();
}

static void move_on(void)
{
    if (driver_at_least(30, 30)) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, scene.target.framebuffer);
    }
    uniform();
}

static void clear(void)
{
    glClearColor(0.2F, 0.2F, 0.2F, 0.2F);
    glClear(GL_COLOR_BUFFER_BIT);
    move_on();
}

static void clear_buffer(void)
{
    glClearBufferfv(GL_COLOR, 0, (const float[]){0.2F, 0.2F, 0.2F, 0.2F});
    move_on();
}

static void native_draw(void)
{
    uniform();
    glDisable(GL_BLEND);
    glDrawArrays(GL_TRIANGLES, 0, VERTICES);
    glEnable(GL_BLEND);
}

static void fixed_function_draw(void)
{
    glUseProgram(0);
    glColor4f(0.2F, 0.2F, 0.2F, 0.2F);
    glRectf(-1, -1, 1, 1);
    glUseProgram(scene.program);
    move_on();
}

static void upload(void)
{
    glBindTexture(GL_TEXTURE_2D, scene.target.colors[0]);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, grey());
    move_on();
}

static void define_again_in_another_format(void)
{
    glBindTexture(GL_TEXTURE_2D, scene.target.colors[0]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SIZE, SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE, grey());
    move_on();
}

static void blit(void)
{
    read_from_grey();
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    move_on();
}

static void copy_to_texture(void)
{
    read_from_grey();
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, SIZE, SIZE);
    move_on();
}

static void copy_image(void)
{
    glBindTexture(GL_TEXTURE_2D, scene.textures[0]);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, SIZE, SIZE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, grey());
    scene_draw();
    glCopyImageSubData(scene.textures[0], GL_TEXTURE_2D, 0, 0, 0, 0, scene.target.colors[0],
                       GL_TEXTURE_2D, 0, 0, 0, 0, SIZE, SIZE, 1);
    move_on();
}

static void clear_texture(void)
{
    glClearTexImage(scene.target.colors[0], 0, GL_RGBA, GL_UNSIGNED_BYTE, grey());
    move_on();
}

static void attach_another(void)
{
    make_grey_texture();
    scene_draw();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, scene.textures[0],
                           0);
    move_on();
}

static void draw_to_it_through_another_framebuffer(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, scene.framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           scene.target.colors[0], 0);
    uniform();
    scene_draw();
    glBindFramebuffer(GL_FRAMEBUFFER, scene.target.framebuffer);
}

static void another_draw_buffer(void)
{
    make_grey_texture();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_2D, scene.textures[0],
                           0);
    scene_draw();
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    move_on();
}

static void delete_the_framebuffer(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glClearColor(0.2F, 0.2F, 0.2F, 0.2F);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, scene.target.framebuffer);
    scene_draw();
    glDeleteFramebuffers(1, &scene.target.framebuffer);
    uniform();
}

/* What is invalidated is undefined, so only the copying can be seen. */
static void invalidate(void)
{
    const ab_layer_counters *counters = ab_layer_get_counters(scene.layer);
    const uint64_t before = counters != NULL ? counters->interruptions : 0;
    uniform();
    glInvalidateFramebuffer(GL_FRAMEBUFFER, 1, (const GLenum[]){GL_COLOR_ATTACHMENT0});
    glDrawArrays(GL_TRIANGLES, 0, VERTICES);
    assert_true(counters == NULL || counters->interruptions == before + 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* The samples are copied by a blit, which a failed condition drops. */
static void conditional_rendering(void)
{
    target samples = target_create((target_desc){.width = SIZE, .height = SIZE, .samples = 4});
    GLuint query = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glEndQuery(GL_SAMPLES_PASSED);
    glClear(GL_COLOR_BUFFER_BIT);
    scene_draw();
    glBeginConditionalRender(query, GL_QUERY_WAIT);
    glDrawArrays(GL_TRIANGLES, 0, 6);
    glEndConditionalRender();
    glDrawArrays(GL_TRIANGLES, 6, 6);
    glDeleteQueries(1, &query);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, scene.target.framebuffer);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    target_destroy(&samples);
    target_bind(&scene.target);
}

static void a_write_elsewhere_and_a_wait(void)
{
    GLsync done = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    scene_draw();
    ((PFNGLCLEARBUFFERFVPROC)headless_load("glClearBufferfv"))(
        GL_COLOR, 0, (const float[]){0.2F, 0.2F, 0.2F, 0.2F});
    glWaitSync(done, 0, GL_TIMEOUT_IGNORED);
    glDeleteSync(done);
    move_on();
}

const scene_case pixel_cases[] = {
    {"clear", clear, 21, 20, NULL},
    {"clear_buffer", clear_buffer, 30, 30, NULL},
    {"native_draw", native_draw, 21, 20, NULL},
    {"fixed_function_draw", fixed_function_draw, -21, 0, NULL},
    {"upload", upload, 21, 20, NULL},
    {"define_again_in_another_format", define_again_in_another_format, 21, 20, NULL},
    {"blit", blit, 30, 30, NULL},
    {"copy_to_texture", copy_to_texture, 30, 30, NULL},
    {"copy_image", copy_image, 43, 32, NULL},
    {"clear_texture", clear_texture, 44, 0, NULL},
    {"attach_another", attach_another, 21, 20, NULL},
    {"draw_to_it_through_another_framebuffer", draw_to_it_through_another_framebuffer, 21, 20,
     NULL},
    {"another_draw_buffer", another_draw_buffer, 30, 0, NULL},
    {"delete_the_framebuffer", delete_the_framebuffer, 21, 20, NULL},
    {"invalidate", invalidate, 43, 30, NULL},
    {"conditional_rendering", conditional_rendering, 33, 0, NULL},
    {"a_write_elsewhere_and_a_wait", a_write_elsewhere_and_a_wait, 32, 30, NULL},
    {0}};
