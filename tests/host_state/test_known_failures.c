/* Failures that other projects have shipped. */
#include "host.h"
#include "techniques.h"

#include <string.h>

#define TWO_STATES "Blend 0 SrcAlpha OneMinusSrcAlpha; Blend 1 One One; BlendOp 1 RevSub"
#define INDEXED_CALLS                                                                              \
    "glEnablei glDisablei glColorMaski glBlendFunci glBlendFuncSeparatei glBlendEquationi "        \
    "glBlendEquationSeparatei"

static scene game;

/* The state is the route to force. */
static void open_on_route(void **state, scene_desc desc)
{
    desc.route = *(const ab_route *)*state;
    scene_open(&game, &desc);
}

/* Covers the target with one colour. */
static void cover(float grey, float alpha)
{
    shader_bind_quad();
    glVertexAttrib4f(1, grey, grey, grey, alpha);
    glVertexAttrib2f(2, 1.0F, 1.0F);
    glUniform1f(glGetUniformLocation(ab_pipeline_program(game.pipeline), "zoom"), 1.0F);
    assert_ok(ab_draw(game.context, &shader_quad_draw, &game.error), &game.error);
}

static void clear(float value)
{
    assert_int_equal(ab_reset(game.context), AB_OK);
    glClearColor(value, value, value, value);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void expect_everywhere(double grey, double alpha)
{
    for (int slot = 0; slot < game.desc.targets; slot++) {
        for (int i = 0; i < SCENE_PIXELS; i++) {
            game.expected[slot][i] = (pixel){{grey, grey, grey, alpha}};
        }
    }
    scene_check_pixels(&game);
}

typedef struct loader {
    const char *name;
    const char *profile;
    fake_driver shown;
    const char *function;
} loader;

static const loader loaders[] = {
    {"core", "gl45", {.version = "4.0", .extensions = ""}, "glBlendFuncSeparatei"},
    {"core", "es32", {.extensions = ""}, "glBlendFuncSeparatei"},
    {"ARB",
     "gl45",
     {.version = "3.3", .extensions = "GL_ARB_draw_buffers_blend"},
     "glBlendFuncSeparateiARB"},
    {"ARB on GL 4",
     "gl45",
     {.withheld = "glBlendFuncSeparatei glBlendEquationi glBlendEquationSeparatei"},
     "glBlendFuncSeparateiARB"},
    {"OES",
     "es32",
     {.version = "OpenGL ES 3.0", .extensions = "GL_OES_draw_buffers_indexed"},
     "glBlendFuncSeparateiOES"},
    {"EXT",
     "es32",
     {.version = "OpenGL ES 3.0", .extensions = "GL_EXT_draw_buffers_indexed"},
     "glBlendFuncSeparateiEXT"},
};

static void per_target_blending_works_with_one_family_of_names(void **state)
{
    const loader *which = *state;
    scene_open(&game, &(scene_desc){.state = TWO_STATES,
                                    .route = AB_ROUTE_NATIVE,
                                    .automatic = true,
                                    .targets = 2,
                                    .shown = which->shown,
                                    .glsl = driver.es ? 300 : 330});
    scene_draw_and_check(&game);
    assert_true(recorder_count(which->function) >= 2);
    scene_close(&game);
}

static void es30_without_the_extension_makes_no_indexed_call(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.state = TWO_STATES "; ColorMask RG 1", .targets = 2});
    scene_draw_and_check(&game);
    assert_result(ab_apply(game.context, &game.state, &game.error), AB_ERROR_NEEDS_PIPELINE,
                  &game.error);
    assert_int_equal(recorder_count_forms(INDEXED_CALLS), 0);
    scene_close(&game);
}

static void one_state_on_all_targets_makes_no_indexed_call(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.targets = 3});
    scene_draw_and_check(&game);
    scene_apply_and_check(&game, "Blend One One, Zero One; BlendOp RevSub; ColorMask GB");
    scene_apply_and_check(&game, "Blend Off");
    assert_int_equal(recorder_count_forms(INDEXED_CALLS), 0);
    scene_close(&game);
}

static void a_target_that_differed_takes_the_common_state_again(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.state = TWO_STATES "; ColorMask R 1", .targets = 2});
    scene_draw_and_check(&game);
    scene_set_state(&game, ALPHA_BLEND);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void a_plain_shader_draws_after_multiply(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.state = "BlendOp Multiply"});
    const GLuint plain = shader_link(game.vertex.text, game.fragment.text);
    static const char *const after[] = {"Blend One One", "Blend Off"};
    for (size_t first = 0; first < COUNT(after); first++) {
        scene_set_state(&game, "BlendOp Multiply");
        scene_bind(&game);
        scene_draw_and_check(&game);
        assert_int_equal(ab_pipeline_route(game.pipeline)->route == AB_ROUTE_NATIVE,
                         scene_has(&game, "advanced_blend"));
        glUseProgram(plain);
        scene_set_uniforms(&game, plain);
        for (size_t i = first; i < COUNT(after); i++) {
            scene_apply_and_check(&game, after[i]);
        }
    }
    glDeleteProgram(plain);
    scene_close(&game);
}

static void max_ignores_its_factors_unless_the_flag_is_set(void **state)
{
    open_on_route(state, (scene_desc){.state = "Blend One Zero; BlendOp Max"});
    clear(0.8F);
    cover(0.2F, 0.2F);
    expect_everywhere(204, 204);
    scene_set_state(&game, "Blend One Zero; BlendOp Max; MinMaxFactors On");
    cover(0.2F, 0.2F);
    expect_everywhere(51, 51);
    scene_close(&game);
}

static void logical_invert_is_exact_on_all_256_values(void **state)
{
    open_on_route(state, (scene_desc){.state = "BlendOp LogicalInvert"});
    pixel ramp[SCENE_PIXELS];
    for (int i = 0; i < SCENE_PIXELS * 4; i++) {
        const int value = (i / 4 + i % 4 * 67) % 256;
        ramp[i / 4].channels[i % 4] = value;
        game.expected[0][i / 4].channels[i % 4] = 255 - value;
    }
    target_write(&game.target, 0, EVERY_SAMPLE, ramp);
    cover(0.3F, 0.6F);
    scene_check_pixels(&game);
    scene_close(&game);
}

/* These two draw behind the scene's back, so it still expects what was there. */
static void xor_drawn_twice_restores_the_destination(void **state)
{
    open_on_route(state, (scene_desc){.state = XOR_BLEND});
    assert_ok(ab_draw(game.context, &game.draw, &game.error), &game.error);
    assert_ok(ab_draw(game.context, &game.draw, &game.error), &game.error);
    scene_check_pixels(&game);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void two_coincident_xor_quads_in_one_draw_restore_the_destination(void **state)
{
    static const uint16_t twice[] = {0, 1, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5};
    open_on_route(state, (scene_desc){.state = XOR_BLEND});
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(twice), twice, GL_STATIC_DRAW);
    const ab_draw_desc draw = {
        .mode = GL_TRIANGLES, .count = COUNT(twice), .index_type = GL_UNSIGNED_SHORT};
    assert_ok(ab_draw(game.context, &draw, &game.error), &game.error);
    scene_check_pixels(&game);
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void essl_100_and_300_both_link_on_the_fetch_route(void **state)
{
    (void)state;
    for (int glsl = 100; glsl <= 300; glsl += 200) {
        scene_open(&game, &(scene_desc){.state = XOR_BLEND, .route = AB_ROUTE_FETCH, .glsl = glsl});
        scene_draw_and_check(&game);
        assert_non_null(strstr(ab_pipeline_fragment_source(game.pipeline),
                               glsl == 100 ? "gl_LastFragData" : "inout"));
        scene_close(&game);
    }
}

static GLint integer_of(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

/* Many renderers set glBlendFunc and never glBlendEquation, or only enable blending. */
static void reset_leaves_the_blend_state_that_gl_starts_with(void **state)
{
    (void)state;
    scene_open(
        &game,
        &(scene_desc){.state = "Blend ConstantColor One; BlendOp RevSub; BlendConstant 1 1 1 1"});
    assert_ok(scene_draw(&game), &game.error);
    if (!driver.es) {
        const ab_state logic = parse_state(XOR_BLEND);
        assert_ok(ab_apply(game.context, &logic, &game.error), &game.error);
    }
    assert_ok(ab_reset(game.context), NULL);
    GLfloat constant[4] = {1, 1, 1, 1};
    glGetFloatv(GL_BLEND_COLOR, constant);
    assert_true(constant[0] == 0 && constant[3] == 0);
    assert_int_equal(integer_of(GL_BLEND_EQUATION_RGB), GL_FUNC_ADD);
    assert_int_equal(integer_of(GL_BLEND_EQUATION_ALPHA), GL_FUNC_ADD);
    assert_int_equal(integer_of(GL_BLEND_SRC_RGB), GL_ONE);
    assert_int_equal(integer_of(GL_BLEND_DST_ALPHA), GL_ZERO);
    assert_true(driver.es || integer_of(GL_LOGIC_OP_MODE) == GL_COPY);
    scene_close(&game);
}

static int captures;

static void expect_feedback_buffer_bound_once(const char *stem, const intptr_t *arguments)
{
    (void)arguments;
    if (strcmp(stem, "glBeginTransformFeedback") == 0) {
        GLint buffer = 0;
        glGetIntegeri_v(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 0, &buffer);
        assert_int_not_equal(buffer, integer_of(GL_ARRAY_BUFFER_BINDING));
        assert_int_not_equal(buffer, integer_of(GL_ELEMENT_ARRAY_BUFFER_BINDING));
        captures++;
    }
}

/* ES 3.2 section 12.2.2 leaves the captured values undefined otherwise. */
static void the_feedback_buffer_is_bound_nowhere_else(void **state)
{
    (void)state;
    scene_open(&game, &(scene_desc){.state = XOR_BLEND, .route = AB_ROUTE_COPY});
    scene_set_shape(&game, SHAPE_INDEXED);
    captures = 0;
    recorder.before_call = expect_feedback_buffer_bound_once;
    scene_draw_and_check(&game);
    assert_int_equal(captures, 1);
    scene_close(&game);
}

#define NO_EXACT_SCREEN                                                                            \
    "advanced_blend,framebuffer_fetch,framebuffer_fetch_noncoherent,sample_access"

static void expect_screen(scene_desc desc, ab_route route, bool approximate)
{
    desc.state = "BlendOp Screen";
    desc.disable = NO_EXACT_SCREEN;
    scene_open(&game, &desc);
    assert_int_equal(ab_pipeline_route(game.pipeline)->route, route);
    assert_int_equal(ab_pipeline_route(game.pipeline)->approximate, approximate);
    assert_ok(scene_draw(&game), &game.error);
    scene_close(&game);
}

static void screen_goes_by_factors_only_where_allowed_or_where_nothing_else_can(void **state)
{
    (void)state;
    expect_screen((scene_desc){0}, AB_ROUTE_COPY, false);
    expect_screen((scene_desc){.approximate = true}, AB_ROUTE_REWRITE, true);
    expect_screen((scene_desc){.samples = 4, .renderbuffers = true}, AB_ROUTE_REWRITE, true);

    scene_open(&game, &(scene_desc){.state = "BlendOp Screen", .disable = NO_EXACT_SCREEN});
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    const ab_result wireframe = scene_draw(&game);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    assert_ok(wireframe, &game.error);
    assert_int_equal(ab_context_get_counters(game.context)->gl_draws, 1);
    scene_close(&game);
}

static uintptr_t glx_draw_surface(void)
{
    return 1;
}

static uintptr_t glx_read_surface(void)
{
    return 2;
}

static void stub(void)
{
    fail_with("a function that the loader made up was called");
}

/* As glXGetProcAddress, which answers every name; with no `user`, a loader that knows no GLX. */
static ab_gl_function load_with_stubs(void *user, const char *name)
{
    if (user != NULL && strcmp(name, "glXGetCurrentDrawable") == 0) {
        return (ab_gl_function)glx_draw_surface;
    }
    if (user != NULL && strcmp(name, "glXGetCurrentReadDrawable") == 0) {
        return (ab_gl_function)glx_read_surface;
    }
    return strncmp(name, "egl", 3) == 0 || strncmp(name, "glX", 3) == 0 ? stub : driver_load(name);
}

static void glx_tells_of_another_read_surface_and_no_stub_is_called(void **state)
{
    (void)state;
    scene_prepare(&game, &(scene_desc){.route = AB_ROUTE_COPY});
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    for (int knows_glx = 0; knows_glx < 2; knows_glx++) {
        ab_context_destroy(game.context);
        game.context = driver_create_context(
            (ab_context_desc){.load_with_user = load_with_stubs, .user = knows_glx ? &game : NULL});
        assert_ok(scene_create_pipeline(&game), &game.error);
        scene_bind(&game);
        assert_result(ab_draw(game.context, &game.draw, &game.error),
                      knows_glx ? AB_ERROR_UNSUPPORTED_DRAW : AB_OK, &game.error);
    }
    scene_close(&game);
}

static int feedback_loops;

static void look_for_feedback_loop(const char *stem, const intptr_t *arguments)
{
    (void)arguments;
    GLint active = 0;
    GLint framebuffer = 0;
    if (!list_has("glDrawArrays glDrawElements", stem)) {
        return;
    }
    glGetIntegerv(GL_ACTIVE_TEXTURE, &active);
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    for (GLint unit = 0; unit <= game.unit && (GLuint)framebuffer == game.target.framebuffer;
         unit++) {
        GLint texture = 0;
        glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
        glGetIntegerv(GL_TEXTURE_BINDING_2D, &texture);
        feedback_loops += (GLuint)texture == game.target.colors[0];
    }
    glActiveTexture((GLenum)active);
}

static void copy_without_barriers_never_samples_an_attached_texture(void **state)
{
    (void)state;
    for (int hide = 0; hide < 2; hide++) {
        scene_open(&game, &(scene_desc){.state = XOR_BLEND,
                                        .route = AB_ROUTE_COPY,
                                        .disable = hide ? "texture_barrier" : NULL});
        feedback_loops = 0;
        recorder.before_call = look_for_feedback_loop;
        scene_draw_and_check(&game);
        assert_int_equal(feedback_loops > 0, scene_has(&game, "texture_barrier"));
        scene_close(&game);
    }
}

static void alpha_to_mask_does_nothing_at_one_sample(void **state)
{
    open_on_route(state, (scene_desc){.state = "Blend One One; AlphaToMask On"});
    clear(0.2F);
    cover(0.4F, 0.0F);
    expect_everywhere(153, 51);
    scene_close(&game);
}

/* The blended alpha is the opposite of the shader's, so coverage from the wrong one would show. */
static void alpha_to_mask_writes_no_sample_or_all_four(void **state)
{
    open_on_route(state,
                  (scene_desc){.state = "Blend One One, Zero OneMinusSrcAlpha; AlphaToMask On",
                               .samples = 4});
    clear(0.2F);
    glClearColor(0.2F, 0.2F, 0.2F, 1.0F);
    glClear(GL_COLOR_BUFFER_BIT);
    cover(0.4F, 0.0F);
    expect_everywhere(51, 255);
    cover(0.4F, 1.0F);
    expect_everywhere(153, 0);
    scene_close(&game);
}

static void targets_that_the_shader_does_not_write_are_untouched(void **state)
{
    open_on_route(state, (scene_desc){.state = "Blend Off", .targets = 3, .outputs = 2});
    scene_draw_and_check(&game);
    scene_set_state(&game, "Blend One Zero; BlendOp LogicalSet");
    scene_draw_and_check(&game);
    scene_close(&game);
}

static void reset_after_color_mask_0_lets_everything_be_cleared(void **state)
{
    open_on_route(state,
                  (scene_desc){.state = "ColorMask 0", .targets = driver.max_targets > 1 ? 3 : 1});
    scene_draw_and_check(&game);
    clear(0.2F);
    expect_everywhere(51, 51);
    scene_set_state(&game, "ColorMask 0; ColorMask G 0");
    scene_draw_and_check(&game);
    clear(0.4F);
    expect_everywhere(102, 102);
    scene_close(&game);
}

static void additive_on_floats_without_float_blend_is_emulated_or_refused(void **state)
{
    (void)state;
    static const char *const lists[] = {
        "GL_EXT_color_buffer_float", "GL_EXT_color_buffer_float GL_EXT_shader_framebuffer_fetch"};
    for (size_t i = 0; i < COUNT(lists); i++) {
        scene_open(&game, &(scene_desc){.state = "Blend One One",
                                        .format = FORMAT_RGBA32F,
                                        .shown.extensions = lists[i]});
        assert_int_equal(ab_pipeline_route(game.pipeline)->route,
                         i == 0 ? AB_ROUTE_COPY : AB_ROUTE_FETCH);
        assert_result(ab_apply(game.context, &game.state, &game.error), AB_ERROR_NEEDS_PIPELINE,
                      &game.error);
        assert_non_null(strstr(game.error.message, "32-bit floats"));
        clear(0.75F);
        cover(2.5F, 1.0F);
        assert_false(glIsEnabled(GL_BLEND));
        expect_everywhere(3.25, 1.75);
        scene_close(&game);
    }
}

static void add_routes(test_list *list, const char *profiles, ab_route last, const char *name,
                       CMUnitTestFunction test)
{
    static const ab_route routes[] = {AB_ROUTE_AUTO, AB_ROUTE_FETCH, AB_ROUTE_COPY, AB_ROUTE_CPU};
    for (const ab_route *route = routes; route < routes + COUNT(routes) && *route <= last;
         route++) {
        if (*route != AB_ROUTE_FETCH || driver_has("GL_EXT_shader_framebuffer_fetch")) {
            list_add(list, profiles, name, ab_route_name(*route), test, route);
        }
    }
}
#define ADD_ROUTES(profiles, last, test) add_routes(&list, profiles, last, #test, test)

int main(int argc, char **argv)
{
    static test_list list;
    const char *several_targets = "gl45 es32 es30 gl21";
    driver_start(argc, argv);
    for (const loader *each = loaders; each < loaders + COUNT(loaders); each++) {
        list_add(&list, each->profile, "per_target_blending_works_with_one_family_of_names",
                 each->name, per_target_blending_works_with_one_family_of_names, each);
    }
    LIST_ADD(&list, "es30", es30_without_the_extension_makes_no_indexed_call);
    LIST_ADD(&list, several_targets, one_state_on_all_targets_makes_no_indexed_call);
    LIST_ADD(&list, several_targets, a_target_that_differed_takes_the_common_state_again);
    LIST_ADD(&list, NULL, a_plain_shader_draws_after_multiply);
    ADD_ROUTES("gl45 es20", AB_ROUTE_CPU, max_ignores_its_factors_unless_the_flag_is_set);
    ADD_ROUTES("gl45 es20", AB_ROUTE_CPU, logical_invert_is_exact_on_all_256_values);
    ADD_ROUTES("es32 es20", AB_ROUTE_CPU, xor_drawn_twice_restores_the_destination);
    ADD_ROUTES("es32 es20", AB_ROUTE_CPU,
               two_coincident_xor_quads_in_one_draw_restore_the_destination);
    LIST_ADD(&list, "es32 es30", essl_100_and_300_both_link_on_the_fetch_route);
    LIST_ADD(&list, NULL, copy_without_barriers_never_samples_an_attached_texture);
    ADD_ROUTES("gl45 es20", AB_ROUTE_CPU, alpha_to_mask_does_nothing_at_one_sample);
    ADD_ROUTES("gl45 es32", AB_ROUTE_COPY, alpha_to_mask_writes_no_sample_or_all_four);
    ADD_ROUTES("gl45 es30 gl21", AB_ROUTE_CPU,
               targets_that_the_shader_does_not_write_are_untouched);
    ADD_ROUTES("gl45 es30", AB_ROUTE_CPU, reset_after_color_mask_0_lets_everything_be_cleared);
    LIST_ADD(&list, "es32 es30", additive_on_floats_without_float_blend_is_emulated_or_refused);
    LIST_ADD(&list, NULL, reset_leaves_the_blend_state_that_gl_starts_with);
    LIST_ADD(&list, "gl45 es32 es30", the_feedback_buffer_is_bound_nowhere_else);
    LIST_ADD(&list, "gl45", screen_goes_by_factors_only_where_allowed_or_where_nothing_else_can);
    LIST_ADD(&list, "gl45", glx_tells_of_another_read_surface_and_no_stub_is_called);
    return host_run(list.tests, list.count);
}
