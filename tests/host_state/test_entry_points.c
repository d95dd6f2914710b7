/* Which functions the library takes from each version and extension, and that it takes no other.
 * One real driver poses as each of them; the recorder holds every load and enum to the registry. */
#include "host.h"
#include "techniques.h"

#include <stdio.h>
#include <string.h>

#define GL21 "logic_op min_max float_blend copy_texture "
#define GL30 GL21 "indexed_mask transform_feedback float_target "
#define GL33 GL30 "sample_access saturate_destination dual_source "
#define ES30 "min_max saturate_destination copy_texture transform_feedback "
#define INDEXED "indexed_blend indexed_mask "
#define FBO "GL_ARB_framebuffer_object "

typedef struct capability_set {
    const char *name;
    const char *version;
    const char *extensions;
    int glsl;
    const char *capabilities; /* exactly these */
    const char *called;       /* at least these, by these names */
} capability_set;

static const capability_set sets[] = {
    {"GL 2.1, EXT framebuffers", "2.1", "GL_EXT_framebuffer_object", 120, GL21,
     "glBindFramebufferEXT glCheckFramebufferStatusEXT glLogicOp glDrawBuffers glGetBufferSubData "
     "glReadPixels"},
    {"GL 2.1, extended", "2.1",
     "GL_EXT_framebuffer_object GL_EXT_framebuffer_blit GL_EXT_draw_buffers2 "
     "GL_ARB_draw_buffers_blend GL_ARB_draw_instanced GL_ARB_instanced_arrays GL_ARB_texture_float "
     "GL_ARB_color_buffer_float",
     120, GL21 INDEXED "float_target",
     "glEnableIndexedEXT glDisableIndexedEXT glColorMaskIndexedEXT glBlendFuncSeparateiARB "
     "glBlendEquationiARB glBlendEquationSeparateiARB glDrawArraysInstancedARB"},
    {"GL 3.0", "3.0", "", 120, GL30,
     "glEnablei glColorMaski glDrawBuffers glBeginTransformFeedback glBindFramebuffer"},
    {"GL 3.3", "3.3", "", 330, GL33,
     "glEnablei glColorMaski glDrawBuffers glDrawArraysInstanced glCopyTexSubImage2D"},
    {"GL 3.3, extended", "3.3",
     "GL_ARB_draw_buffers_blend GL_NV_texture_barrier GL_ARB_direct_state_access "
     "GL_KHR_blend_equation_advanced",
     330, GL33 "indexed_blend texture_barrier advanced_blend",
     "glBlendFuncSeparateiARB glBlendEquationiARB glBlendEquationSeparateiARB glTextureBarrierNV "
     "glBlendBarrierKHR"},
    {"GL 4.0", "4.0", "", 330, GL33 "indexed_blend",
     "glBlendFuncSeparatei glBlendEquationi glBlendEquationSeparatei glCopyTexSubImage2D"},
    {"GL 4.5", "4.5", "", 450, GL33 "indexed_blend copy_image texture_barrier",
     "glBlendFuncSeparatei glTextureBarrier glBindSampler"},

    {"ES 2.0", "OpenGL ES 2.0", "", 100, "copy_texture",
     "glBlendFuncSeparate glCopyTexSubImage2D glReadPixels glTexSubImage2D"},
    {"ES 2.0, EXT", "OpenGL ES 2.0",
     "GL_EXT_blend_minmax GL_EXT_draw_buffers GL_EXT_instanced_arrays "
     "GL_EXT_shader_framebuffer_fetch_non_coherent",
     100, "copy_texture min_max framebuffer_fetch_noncoherent",
     "glDrawBuffersEXT glDrawArraysInstancedEXT glVertexAttribDivisorEXT "
     "glFramebufferFetchBarrierEXT glFramebufferTexture2D"},
    {"ES 2.0, NV and ANGLE", "OpenGL ES 2.0",
     "GL_NV_draw_buffers GL_NV_fbo_color_attachments GL_NV_read_buffer GL_ANGLE_framebuffer_blit "
     "GL_ANGLE_instanced_arrays",
     100, "copy_texture",
     "glDrawBuffersNV glReadBufferNV glDrawArraysInstancedANGLE glVertexAttribDivisorANGLE"},
    {"ES 3.0", "OpenGL ES 3.0", "", 300, ES30,
     "glDrawBuffers glBeginTransformFeedback glMapBufferRange glCopyBufferSubData"},
    {"ES 3.0, OES", "OpenGL ES 3.0", "GL_OES_draw_buffers_indexed GL_KHR_blend_equation_advanced",
     300, ES30 INDEXED "advanced_blend",
     "glEnableiOES glDisableiOES glColorMaskiOES glBlendFuncSeparateiOES glBlendEquationiOES "
     "glBlendEquationSeparateiOES glBlendBarrierKHR"},
    {"ES 3.1, EXT", "OpenGL ES 3.1",
     "GL_EXT_draw_buffers_indexed GL_EXT_shader_framebuffer_fetch GL_EXT_color_buffer_float "
     "GL_EXT_float_blend GL_EXT_copy_image",
     310, ES30 INDEXED "framebuffer_fetch float_target float_blend copy_image sample_access",
     "glEnableiEXT glDisableiEXT glColorMaskiEXT glBlendFuncSeparateiEXT glBlendEquationiEXT "
     "glBlendEquationSeparateiEXT"},
    {"ES 3.2", "OpenGL ES 3.2", "", 320,
     ES30 INDEXED "advanced_blend float_target copy_image sample_access",
     "glEnablei glDisablei glColorMaski glBlendFuncSeparatei glBlendEquationi "
     "glBlendEquationSeparatei glBlendBarrier"},
};

static scene game;

/* The profile that can pose as the set. */
static const char *poser(const capability_set *set)
{
    return strstr(set->version, "ES") != NULL ? "es32" : set->glsl == 120 ? "compat" : "gl45";
}

static void expect_capabilities(const capability_set *set)
{
    const ab_capability *each = NULL;
    for (size_t i = 0; (each = ab_context_get_capability(game.context, i)) != NULL; i++) {
        if (each->available != list_has(set->capabilities, each->name)) {
            fail_with("%s is %s", each->name, each->available ? "available" : "missing");
        }
    }
}

static void draw_on_route(ab_route route, const char *state, bool instanced)
{
    ab_pipeline_destroy(game.pipeline);
    game.desc.route = route;
    game.state = parse_state(state);
    assert_ok(scene_create_pipeline(&game), &game.error);
    scene_bind(&game);
    scene_set_shape(&game, SHAPE_INDEXED);
    scene_draw_and_check(&game);
    scene_set_shape(&game, instanced ? SHAPE_INSTANCED : SHAPE_ARRAYS);
    scene_draw_and_check(&game);
}

static void draw_to_two_targets(void)
{
    static const char *const states[] = {"Blend 0 One One; Blend 1 SrcAlpha One; BlendOp 1 RevSub",
                                         "Blend One One; BlendOp 0 Sub, Add; ColorMask RG 1",
                                         "Blend 0 One One", "Blend 1 One One", "ColorMask B 1"};
    for (size_t i = 0; i < COUNT(states); i++) {
        scene_set_state(&game, states[i]);
        scene_draw_and_check(&game);
    }
}

static void a_capability_set_calls_its_own_entry_points(void **state)
{
    const capability_set *set = *state;
    const bool bare_es2 = set->glsl == 100 && set->extensions[0] == '\0';
    const bool instanced = set->glsl >= 300 || strstr(set->extensions, "instanced_arrays") != NULL;

    /* Mesa's shaders know EXT_draw_buffers under that name alone, so it stands for NV's too. */
    scene_open(&game,
               &(scene_desc){.shown = {"vendor", "renderer", set->version, set->extensions, NULL},
                             .glsl = set->glsl,
                             .targets = bare_es2 ? 1 : 2});
    expect_capabilities(set);
    if (!bare_es2) {
        draw_to_two_targets();
    }
    draw_on_route(AB_ROUTE_COPY, XOR_BLEND, instanced);
    draw_on_route(AB_ROUTE_CPU, XOR_BLEND, instanced);

    target before = scene_swap_target(&game, target_create((target_desc){0}));
    target_destroy(&before);
    draw_on_route(AB_ROUTE_NATIVE, ALPHA_BLEND, instanced);
    if (!driver.es) {
        draw_on_route(AB_ROUTE_NATIVE, XOR_BLEND, instanced);
    }
    draw_on_route(AB_ROUTE_AUTO, "BlendOp Darken", instanced);

    for (const char *name = set->called; *name != '\0'; name = list_next(name)) {
        if (recorder_count(list_word(name)) == 0) {
            fail_with("%s was not called", list_word(name));
        }
    }
    scene_close(&game);
}

static void create_as(const char *version, const char *extensions)
{
    recorder_start(&(fake_driver){"vendor", "renderer", version, extensions, NULL});
    ab_context *context = NULL;
    ab_error error;
    assert_ok(ab_context_create(&(ab_context_desc){.load = recorder_load}, &context, &error),
              &error);
    ab_context_destroy(context);
    recorder_expect_valid_use();
}

/* What is never loaded cannot be called, so this covers the calls that no scene reaches. */
static void no_version_loads_a_later_function(void **state)
{
    (void)state;
    const char *numbers =
        driver.es ? "2.0 3.0 3.1 3.2" : "2.1 3.0 3.1 3.2 3.3 4.0 4.1 4.2 4.3 4.4 4.5 4.6";
    for (; *numbers != '\0'; numbers = list_next(numbers)) {
        char version[32];
        (void)snprintf(version, sizeof(version), "%s%.3s", driver.es ? "OpenGL ES " : "", numbers);
        create_as(version, driver.es ? "" : FBO);
    }
}

static void no_extension_loads_anothers_function(void **state)
{
    (void)state;
    const char *const *name = driver.es ? registry_gles2_extensions : registry_gl_extensions;
    for (; *name != NULL; name++) {
        char extensions[256];
        (void)snprintf(extensions, sizeof(extensions), "%s%s", driver.es ? "" : FBO, *name);
        create_as(driver.es ? "OpenGL ES 2.0" : "2.1", extensions);
    }
}

static void an_extension_without_its_functions_is_not_used(void **state)
{
    (void)state;
    scene_open(&game,
               &(scene_desc){.shown = {.version = driver.es ? "OpenGL ES 3.0" : "3.3",
                                       .extensions = driver.es ? "GL_OES_draw_buffers_indexed"
                                                               : "GL_ARB_draw_buffers_blend",
                                       .withheld = "glBlendEquationiARB glBlendEquationiOES"},
                             .glsl = driver.es ? 300 : 330,
                             .targets = 2});
    assert_false(scene_has(&game, "indexed_blend"));
    draw_to_two_targets();
    assert_int_equal(recorder_count_forms("glBlendFuncSeparatei glBlendEquationSeparatei"), 0);
    scene_close(&game);
}

static void a_longer_name_is_another_extension(void **state)
{
    (void)state;
    scene_open(
        &game,
        &(scene_desc){.shown = {.extensions = "GL_EXT_shader_framebuffer_fetch_non_coherent "
                                              "GL_ARM_shader_framebuffer_fetch_depth_stencil"}});
    assert_true(scene_has(&game, "framebuffer_fetch_noncoherent"));
    assert_false(scene_has(&game, "framebuffer_fetch"));
    assert_false(scene_has(&game, "framebuffer_fetch_arm"));
    scene_close(&game);
}

/* With the capability, each of these scenes calls the functions; see techniques.c. */
static void a_hidden_capability_is_never_called(void **state)
{
    static const struct {
        const char *technique;
        const char *capability;
    } uses[] = {{"native_logic", "logic_op"},
                {"native_indexed", "indexed_blend"},
                {"native_barriers", "advanced_blend"},
                {"fetch_noncoherent", "framebuffer_fetch_noncoherent"},
                {"copy_barrier", "texture_barrier"},
                {"copy", "copy_texture"}};
    scene_desc desc = *(const scene_desc *)*state;
    char hidden[256] = "";
    for (size_t i = 0; i < COUNT(uses); i++) {
        if (strcmp(uses[i].technique, desc.name) == 0) {
            (void)snprintf(hidden, sizeof(hidden), "framebuffer_fetch,%s,%s", uses[i].capability,
                           desc.disable ? desc.disable : "");
        }
    }
    desc.disable = hidden;
    desc.route = AB_ROUTE_AUTO;
    scene_open(&game, &desc);
    scene_draw_and_check(&game);
    assert_int_equal(recorder_count_forms(desc.marker), 0);
    scene_close(&game);
}

int main(int argc, char **argv)
{
    static test_list list;
    driver_start(argc, argv);
    for (const capability_set *set = sets; set < sets + COUNT(sets); set++) {
        if (driver_is(poser(set))) {
            list_add(&list, NULL, "a_capability_set_calls_its_own_entry_points", set->name,
                     a_capability_set_calls_its_own_entry_points, set);
        }
    }
    LIST_ADD(&list, "compat es32", no_version_loads_a_later_function);
    LIST_ADD(&list, "compat es32", no_extension_loads_anothers_function);
    LIST_ADD(&list, NULL, an_extension_without_its_functions_is_not_used);
    LIST_ADD(&list, NULL, a_longer_name_is_another_extension);
    LIST_ADD_TECHNIQUES(
        &list, "native_logic native_indexed native_barriers fetch_noncoherent copy_barrier copy",
        a_hidden_capability_is_never_called);
    return host_run(list.tests, list.count);
}
