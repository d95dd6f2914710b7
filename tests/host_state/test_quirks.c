/* Each row of the quirk table: the drivers that have it, what it changes, and its override.
 * llvmpipe poses as each driver, so this shows that a workaround is taken and draws the right
 * pixels, and not that it cures the real driver. */
#include "host.h"
#include "techniques.h"

#include <stdio.h>
#include <string.h>

#define MESA "black_greys stale_constants dropped_inout advanced_in_shader "
#define LLVMPIPE MESA "truncating_logic coarse_srgb "
#define SOFTPIPE MESA "byte_logic coarse_srgb unclamped_second_source counted_copies"
#define ADRENO "stale_inout broken_dual_source negated_bool "
#define ADRENO_5XX ADRENO "broken_fetch broken_advanced sticky_dual_source "
#define MALI "broken_advanced sticky_equation vector_and short_integers "
#define INTEL "broken_advanced no_target_query "
#define AMD "ATI Technologies Inc."
#define ANGLE "no_sample_copy lost_uniforms flipped_frag_coord discard_hangs_query "
#define NVIDIA "NVIDIA Corporation"

typedef struct known_driver {
    const char *vendor;
    const char *renderer;
    const char *version;
    const char *quirks; /* exactly these */
} known_driver;

/* The software drivers' strings are their own. The others are from public device logs and bug
 * reports; where a log had only one of the strings, the rest are a sibling's. */
static const known_driver drivers[] = {
    {"Mesa/X.org", "llvmpipe (LLVM 15.0.6, 256 bits)", "4.5 (Core Profile) Mesa 22.3.6", LLVMPIPE},
    {"Mesa/X.org", "llvmpipe (LLVM 15.0.6, 256 bits)", "OpenGL ES 2.0 Mesa 22.3.6",
     LLVMPIPE "no_encoding_query"},
    {"Mesa/X.org", "llvmpipe (LLVM 15.0.6, 256 bits)", "4.5 (Compatibility Profile) Mesa 22.3.6",
     LLVMPIPE "no_target_query"},
    {"Mesa", "llvmpipe (LLVM 19.1.7, 256 bits)", "4.5 (Core Profile) Mesa 25.0.7-2+deb13u1",
     LLVMPIPE "stray_lines"},
    {"Mesa/X.org", "llvmpipe (LLVM 15.0.6, 256 bits)", "OpenGL ES 3.2 Mesa 22.3.6",
     LLVMPIPE "zero_layer_query"},
    {"Mesa/X.org", "softpipe", "3.3 (Core Profile) Mesa 22.3.6", SOFTPIPE},
    {"Collabora Ltd", "zink (llvmpipe (LLVM 15.0.6, 256 bits))", "4.6 (Core Profile) Mesa 22.3.6",
     LLVMPIPE "advanced_needs_alpha"},
    {"Google Inc. (Google)",
     "ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero) (0x0000C0DE)), SwiftShader "
     "driver-5.0.0)",
     "OpenGL ES 3.1.0 (ANGLE 2.1.24077 git hash: 367e9e74a865)", "black_greys " ANGLE},

    {"Qualcomm", "Adreno (TM) 330", "OpenGL ES 3.0 V@95.0 AU@  (GIT@I68fa98814b)",
     ADRENO "broken_frag_coord"},
    {"Qualcomm", "Adreno (TM) 418", "OpenGL ES 3.2 V@269.0", ADRENO "broken_advanced"},
    {"Qualcomm", "Adreno (TM) 540",
     "OpenGL ES 3.2 V@258.0 (GIT@594927b, I916dfac403) (Date:10/11/17)", ADRENO_5XX},
    {"Qualcomm", "Adreno (TM) 618",
     "OpenGL ES 3.2 V@415.0 (GIT@663be55, I724753c5e3, 1573037262) (Date:11/06/19)", ADRENO},
    {"Qualcomm", "Adreno (TM) 620", "OpenGL ES 3.2 V@0502.0", ADRENO "sticky_dual_source"},
    {"Qualcomm", "Adreno (TM) 640", "OpenGL ES 3.2 V@0502.0", ADRENO "sticky_dual_source"},
    {"Google Inc. (Qualcomm)",
     "ANGLE (Qualcomm, Adreno (TM) 506, OpenGL ES 3.2 V@415.0 (GIT@7677c8b89e Id4b4c8da21 "
     "1589356105) (Date:05/13/20))",
     "OpenGL ES 3.1.0 (ANGLE 2.1.24077 git hash: 367e9e74a865)", ADRENO_5XX ANGLE},
    {"ARM", "Mali-G78", "OpenGL ES 3.2 v1.r34p0-01eac0.a1b116bd871d46ef040e8feef9ed691e",
     MALI "broken_float_fetch"},
    {"ARM", "Mali-G715", "OpenGL ES 3.2 v1.r54p3-00eac0.d6609729a0c2466c24fd0530143c8edf", MALI},
    {"ARM", "Mali-400 MP", "OpenGL ES 2.0", MALI "broken_float_fetch half_floats"},
    {"Mesa", "Mali450", "OpenGL ES 2.0 Mesa 25.0.7-2+deb13u1",
     MESA "no_encoding_query half_floats"},
    {"Broadcom", "VC4 V3D 2.1", "OpenGL ES 2.0 Mesa 25.0.7-2+deb13u1",
     MESA "no_encoding_query slow_floor"},
    {"Mesa", "ATI RV350", "OpenGL ES 2.0 Mesa 25.0.7-2+deb13u1",
     MESA "no_encoding_query dummy_shader"},
    {"Mesa", "Mali-G610 (Panfrost)", "OpenGL ES 3.1 Mesa 25.0.7-2", MESA "zero_layer_query"},
    {"Imagination Technologies", "PowerVR Rogue GX6650", "OpenGL ES 3.2 build 1.11@5516664",
     "negated_operand"},
    {NVIDIA, "NVIDIA Tegra 3", "OpenGL ES 2.0 14.01003", "broken_frag_coord"},
    {NVIDIA, "NVIDIA Tegra", "OpenGL ES 3.2 NVIDIA 361.00", ""},

    {NVIDIA, "GeForce GT 555M/PCIe/SSE2", "4.4.0 NVIDIA 331.89",
     "broken_dodge_burn broken_blend_barrier"},
    {NVIDIA, "GeForce GTX 970/PCIe/SSE2", "4.5.0 NVIDIA 352.63", "broken_dodge_burn"},
    {NVIDIA, "Quadro K620M/PCIe/SSE2", "4.5.0 NVIDIA 355.11", ""},
    {"Intel", "Intel(R) UHD Graphics 630", "4.6.0 - Build 27.20.100.9664", INTEL},
    {"Intel", "Intel(R) HD Graphics 4000", "4.0.0 - Build 10.18.10.4252", INTEL},
    {"Intel", "Intel(R) HD Graphics 4000", "4.0.0 - Build 10.18.10.3308",
     INTEL "broken_dual_source"},
    {"Intel Inc.", "Intel(R) Iris(TM) Graphics 6100", "4.1 INTEL-18.8.16", "broken_dual_source"},
    {"Intel", "Mesa Intel(R) HD Graphics 405 (BSW)", "4.6 (Core Profile) Mesa 22.3.6",
     MESA "broken_texture_barrier"},
    {AMD, "Radeon RX 570 Series", "4.6.13558 Compatibility Profile Context 26.20.11015.5009",
     "broken_dual_source"},
    {AMD, "AMD Radeon RX Renoir Graphics OpenGL Engine", "4.1 ATI-7.0.25", ""},
};

typedef struct workaround {
    const char *quirk;
    scene_desc scene;
    bool (*is_taken)(void);
    bool everywhere; /* it costs nothing, so every driver gets it */
} workaround;

static scene game;

static const char *draw_and_get_source(void)
{
    scene_draw_and_check(&game);
    return ab_pipeline_fragment_source(game.pipeline);
}

/* The driver underneath may really have the fault, so only the way round it is drawn. */
static bool leaves_native(void)
{
    const bool left = ab_pipeline_route(game.pipeline)->route != AB_ROUTE_NATIVE;
    if (left) {
        scene_draw_and_check(&game);
    }
    return left;
}

static bool falls_back_to_copy(void)
{
    scene_draw_and_check(&game);
    const ab_route fallback = ab_context_get_info(game.context)->fallback;
    assert_int_equal(ab_pipeline_route(game.pipeline)->route, fallback);
    return fallback == AB_ROUTE_COPY;
}

static int encoding_queries;

static void count_encoding_queries(const char *stem, const intptr_t *arguments)
{
    encoding_queries += strcmp(stem, "glGetFramebufferAttachmentParameteriv") == 0 &&
                        arguments[2] == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING;
}

static bool asks_no_encoding(void)
{
    encoding_queries = 0;
    recorder.before_call = count_encoding_queries;
    ab_context_invalidate(game.context, AB_STALE_TARGETS);
    scene_draw_and_check(&game);
    return encoding_queries == 0;
}

static bool asks_no_texture(void)
{
    scene_draw_and_check(&game);
    return recorder_count("glGetTextureParameteriv") == 0;
}

static bool changes_a_uniform_with_the_equation(void)
{
    scene_draw_and_check(&game);
    scene_set_state(&game, ALPHA_BLEND);
    recorder_clear();
    scene_draw_and_check(&game);
    return recorder_count("glUniform1iv") == 1;
}

static bool clamps_the_output(void)
{
    return strstr(draw_and_get_source(), "= clamp(ab_result0") != NULL;
}

static bool refuses_depth_range(void)
{
    shader_text fragment;
    shader_begin_fragment(&fragment, &(shader_outputs){.count = 1});
    shader_append(&fragment, "void main() { color0 = vec4(gl_DepthRange.far); }\n");
    const ab_pipeline_desc desc = {
        .vertex = shader_quad_vertex(), .fragment = fragment.text, .route = AB_ROUTE_COPY};
    ab_pipeline *pipeline = NULL;
    return ab_pipeline_create(game.context, &desc, &pipeline, NULL) == AB_ERROR_UNSUPPORTED_SHADER;
}

/* One line leaves the view upwards and the other downwards, and both end behind the eye. */
static bool separates_lines_that_reach_the_eye(void)
{
    shader_text fragment;
    shader_begin_fragment(&fragment, &(shader_outputs){.count = 1});
    shader_append(&fragment, "void main() { color0 = vec4(0.0); }\n");
    const ab_pipeline_desc desc = {
        .state = &game.state,
        .vertex = "#version 330\nvoid main() {\n"
                  "    float y = gl_VertexID < 2 ? 0.5 : -0.5;\n"
                  "    gl_Position = gl_VertexID % 2 == 0 ? vec4(0, y, 0, 1) : vec4(0, y, 0, -1);\n"
                  "}\n",
        .fragment = fragment.text,
        .route = AB_ROUTE_COPY};
    ab_pipeline *pipeline = NULL;
    assert_ok(ab_pipeline_create(game.context, &desc, &pipeline, &game.error), &game.error);
    assert_ok(ab_bind(game.context, pipeline), NULL);
    ab_context_reset_counters(game.context);
    assert_ok(ab_draw(game.context, &(ab_draw_desc){.mode = GL_LINES, .count = 4}, &game.error),
              &game.error);
    return ab_context_get_counters(game.context)->layers == 2;
}

static bool uses_frag_coord_before_point_coord(void)
{
    shader_text fragment;
    shader_begin_fragment(&fragment, &(shader_outputs){.count = 1});
    shader_append(&fragment, "void main() { color0 = gl_PointCoord.xyxy; }\n");
    const ab_pipeline_desc desc = {
        .vertex = shader_quad_vertex(), .fragment = fragment.text, .route = AB_ROUTE_COPY};
    ab_pipeline *pipeline = NULL;
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_ok(ab_pipeline_create(game.context, &desc, &pipeline, &game.error), &game.error);
    const char *source = ab_pipeline_fragment_source(pipeline);
    return strstr(source, "gl_FragCoord") < strstr(source, "gl_PointCoord");
}

static int rasterizer_discards;

static void count_rasterizer_discards(const char *stem, const intptr_t *arguments)
{
    rasterizer_discards += strcmp(stem, "glEnable") == 0 && arguments[0] == GL_RASTERIZER_DISCARD;
}

static bool captures_without_rasterizer_discard(void)
{
    rasterizer_discards = 0;
    recorder.before_call = count_rasterizer_discards;
    scene_draw_and_check(&game);
    assert_true(recorder_count("glBeginTransformFeedback") > 0);
    return rasterizer_discards == 0;
}

static bool probes_for_the_layer(void)
{
    GLuint array = 0;
    glGenTextures(1, &array);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, array);
    glTexStorage3DMultisample(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 4, GL_RGBA8, SCENE_SIZE, SCENE_SIZE,
                              2, GL_TRUE);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, array, 0, 1);
    assert_ok(scene_draw(&game), &game.error);
    glDeleteTextures(1, &array);
    return recorder_count("glClearBufferfv") > 0;
}

static bool warns_of_a_query(void)
{
    GLuint query = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    scene_draw_and_check(&game);
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    glDeleteQueries(1, &query);
    return game.warnings > 0;
}

static bool plans_another_route(void)
{
    return ab_pipeline_route(game.pipeline)->route != AB_ROUTE_NATIVE;
}

static bool refuses_samples(void)
{
    target before = scene_swap_target(&game, target_create((target_desc){.samples = 4}));
    target_destroy(&before);
    const ab_result result = scene_draw(&game);
    scene_check_pixels(&game);
    assert_true(result == AB_OK || result == AB_ERROR_MULTISAMPLE);
    return result != AB_OK;
}

static GLint left_after_blend_off(GLenum name)
{
    GLint value = 0;
    scene_draw_and_check(&game);
    scene_apply_and_check(&game, "Blend Off");
    glGetIntegerv(name, &value);
    return value;
}

static bool sets_add(void)
{
    return left_after_blend_off(GL_BLEND_EQUATION_RGB) == GL_FUNC_ADD;
}

static bool clears_dual_source(void)
{
    return left_after_blend_off(GL_BLEND_DST_RGB) == GL_ZERO;
}

static bool avoids_frag_coord(void)
{
    return strstr(draw_and_get_source(), "gl_FragCoord") == NULL;
}

static bool reads_once_then_writes_once(void)
{
    const char *source = draw_and_get_source();
    const char *declared = strstr(source, "inout vec4 ");
    assert_non_null(declared);
    declared += strlen("inout vec4 ");
    char name[64];
    const size_t length = strcspn(declared, ";");
    (void)snprintf(name, sizeof(name), "%.*s", (int)length, declared);
    const char *read = strstr(declared + length, name);
    const char *written = read != NULL ? strstr(read + length, name) : NULL;
    return written != NULL && strncmp(read + length, " =", 2) != 0 &&
           strncmp(written + length, " =", 2) == 0 && strstr(written + length, name) == NULL;
}

/* Each & stands between two single components, as in "s.r & d.r". */
static bool ands_scalars(void)
{
    int scalars = 0;
    int others = 0;
    for (const char *at = draw_and_get_source(); (at = strstr(at, " & ")) != NULL; at++) {
        const bool comment = strncmp(at - 7, "because", 7) == 0;
        *(at[-2] == '.' && at[4] == '.' ? &scalars : &others) += !comment;
    }
    return scalars > 0 && others == 0;
}

static bool declares_precise_integers(void)
{
    const char *source = draw_and_get_source();
    const char *declared = strstr(source, "precision AB_PRECISE int;");
    return strstr(source, "#define AB_PRECISE highp") != NULL && declared != NULL &&
           strstr(declared, "mediump") == NULL && declared < strstr(source, "uvec4");
}

static bool negates_nothing(void)
{
    return strchr(draw_and_get_source(), '~') == NULL;
}

static bool negates_no_bool(void)
{
    const char *at = draw_and_get_source();
    while ((at = strchr(at, '!')) != NULL && (at[1] == '=' || strncmp(at, "!defined", 8) == 0)) {
        at++;
    }
    return at == NULL;
}

static bool leaves_fetch(void)
{
    scene_draw_and_check(&game);
    return ab_pipeline_route(game.pipeline)->route != AB_ROUTE_FETCH;
}

static bool uses_no_texture_barrier(void)
{
    scene_draw_and_check(&game);
    return recorder_count("glTextureBarrier") == 0;
}

static bool looks_bits_up(void)
{
    return strstr(draw_and_get_source(), "ab_and_table[") != NULL;
}

/* llvmpipe reports no shader's length, so each link is trusted. tests/phones runs r300 itself. */
static bool listens_to_a_link(void)
{
    void *before = NULL;
    void *after = NULL;
    glGetPointerv(GL_DEBUG_CALLBACK_FUNCTION, &before);
    recorder_clear();
    scene_set_state(&game, XOR_BLEND);
    const bool listened = recorder_count_forms("glDebugMessageCallback") > 0;
    scene_draw_and_check(&game);
    glGetPointerv(GL_DEBUG_CALLBACK_FUNCTION, &after);
    assert_ptr_equal(before, after);
    assert_true(glIsEnabled(GL_DEBUG_OUTPUT));
    return listened;
}

static const workaround workarounds[] = {
    {"black_greys", {.state = "BlendOp HSLColor"}, leaves_native, false},
    {"black_greys", {.state = "BlendOp HSLLuminosity"}, leaves_native, false},
    {"truncating_logic", {.state = XOR_BLEND, .format = FORMAT_RGB10_A2}, leaves_native, false},
    {"byte_logic", {.state = XOR_BLEND, .format = FORMAT_RGBA16}, leaves_native, false},
    {"coarse_srgb",
     {.state = "Blend OneMinusDstColor One", .format = FORMAT_SRGB8_ALPHA8},
     leaves_native,
     false},
    {"advanced_needs_alpha",
     {.state = "BlendOp Multiply", .format = FORMAT_RGB8},
     leaves_native,
     false},
    {"no_encoding_query", {.shown.extensions = "GL_EXT_sRGB"}, asks_no_encoding, false},
    {"no_target_query", {.state = XOR_BLEND, .route = AB_ROUTE_COPY}, asks_no_texture, false},
    {"unclamped_second_source", {.state = "Blend One Src1Color"}, leaves_native, false},
    {"stale_constants",
     {.state = "BlendOp Multiply", .route = AB_ROUTE_NATIVE},
     changes_a_uniform_with_the_equation,
     true},
    {"dropped_inout",
     {.state = "Blend Zero One", .route = AB_ROUTE_FETCH},
     clamps_the_output,
     true},
    {"no_sample_copy", {.state = XOR_BLEND, .route = AB_ROUTE_COPY}, refuses_samples, false},
    {"lost_uniforms", {.state = XOR_BLEND, .route = AB_ROUTE_COPY}, refuses_depth_range, false},
    {"stray_lines",
     {.state = XOR_BLEND, .route = AB_ROUTE_COPY},
     separates_lines_that_reach_the_eye,
     false},
    {"flipped_frag_coord", {.state = XOR_BLEND}, uses_frag_coord_before_point_coord, false},
    {"discard_hangs_query",
     {.state = XOR_BLEND, .route = AB_ROUTE_COPY},
     captures_without_rasterizer_discard,
     false},
    {"zero_layer_query", {.state = XOR_BLEND, .route = AB_ROUTE_COPY}, probes_for_the_layer, false},
    {"advanced_in_shader", {.state = "BlendOp Multiply", .samples = 4}, plans_another_route, false},
    {"counted_copies",
     {.state = XOR_BLEND, .route = AB_ROUTE_COPY, .disable = "texture_barrier", .logs = true},
     warns_of_a_query,
     false},
    {"broken_fetch", {.state = XOR_BLEND}, falls_back_to_copy, false},
    {"broken_advanced", {.state = "BlendOp Multiply"}, leaves_native, false},
    {"broken_dodge_burn", {.state = "BlendOp ColorDodge"}, leaves_native, false},
    {"broken_dodge_burn", {.state = "BlendOp ColorBurn"}, leaves_native, false},
    {"broken_blend_barrier",
     {.state = "BlendOp Multiply", .disable = "advanced_blend_coherent"},
     leaves_native,
     false},
    {"sticky_equation", {.state = "Blend One One; BlendOp RevSub"}, sets_add, false},
    {"broken_frag_coord", {.state = XOR_BLEND, .route = AB_ROUTE_COPY}, avoids_frag_coord, false},
    {"broken_frag_coord", {.state = XOR_BLEND, .route = AB_ROUTE_CPU}, avoids_frag_coord, false},
    {"sticky_dual_source",
     {.state = "Blend One Src1Color", .route = AB_ROUTE_NATIVE, .quirks = "-broken_dual_source"},
     clears_dual_source,
     true},
    {"stale_inout",
     {.state = XOR_BLEND, .route = AB_ROUTE_FETCH},
     reads_once_then_writes_once,
     true},
    {"vector_and", {.state = "BlendOp LogicalAnd"}, ands_scalars, true},
    {"short_integers", {.state = XOR_BLEND}, declares_precise_integers, true},
    {"negated_operand", {.state = "BlendOp LogicalAndInverted"}, negates_nothing, true},
    {"half_floats", {.state = XOR_BLEND, .route = AB_ROUTE_COPY}, avoids_frag_coord, false},
    {"slow_floor", {.state = XOR_BLEND}, looks_bits_up, false},
    {"dummy_shader", {.shown.extensions = "GL_KHR_debug"}, listens_to_a_link, false},
    {"broken_float_fetch",
     {.state = "Blend SrcAlpha One; BlendOp Max; MinMaxFactors On", .format = FORMAT_RGBA16F},
     leaves_fetch,
     false},
    {"broken_dual_source", {.state = "Blend One Src1Color"}, leaves_native, false},
    {"broken_texture_barrier",
     {.state = XOR_BLEND, .route = AB_ROUTE_COPY},
     uses_no_texture_barrier,
     false},
    {"negated_bool", {.state = "BlendOp HSLHue", .route = AB_ROUTE_COPY}, negates_no_bool, true},
    {"negated_bool", {.state = "BlendOp HSLHue", .route = AB_ROUTE_CPU}, negates_no_bool, true},
};

static bool runs_here(const known_driver *known)
{
    return (strncmp(known->version, "OpenGL ES", 9) == 0) == driver.es;
}

static const known_driver *first_driver_with(const char *quirk)
{
    for (const known_driver *each = drivers; each < drivers + COUNT(drivers); each++) {
        if (list_has(each->quirks, quirk)) {
            return each;
        }
    }
    fail_with("no driver has the quirk %s", quirk);
}

static void expect_active(const ab_context *context, const char *wanted)
{
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(context, i)) != NULL; i++) {
        if (quirk->active != list_has(wanted, quirk->name)) {
            fail_with("%s is %s on %s", quirk->name, quirk->active ? "on" : "off",
                      ab_context_get_info(context)->renderer);
        }
    }
}

static void a_driver_has_exactly_its_quirks(void **state)
{
    const known_driver *known = *state;
    scene_prepare(&game, &(scene_desc){.shown = {known->vendor, known->renderer, known->version,
                                                 NULL, NULL}});
    assert_ok(scene_create_context(&game), &game.error);
    expect_active(game.context, known->quirks);
    scene_close(&game);
}

static void the_real_driver_has_its_quirks(void **state)
{
    (void)state;
    const bool mesa_22 = strstr((const char *)glGetString(GL_VERSION), "Mesa 22.") != NULL;
    char wanted[256];
    (void)snprintf(wanted, sizeof(wanted), "%s%s",
                   mesa_22 || driver_is("angle softpipe") ? "" : "stray_lines ",
                   driver_is("angle")      ? "black_greys " ANGLE
                   : driver_is("zink")     ? LLVMPIPE "advanced_needs_alpha"
                   : driver_is("softpipe") ? SOFTPIPE
                   : driver_is("es20")     ? LLVMPIPE "no_encoding_query"
                   : driver.es             ? LLVMPIPE "zero_layer_query"
                                           : LLVMPIPE);
    ab_context *context = driver_create_context((ab_context_desc){0});
    expect_active(context, wanted);
    ab_context_destroy(context);
}

static void every_row_is_described_and_tested(void **state)
{
    (void)state;
    ab_context *context = driver_create_context((ab_context_desc){0});
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(context, i)) != NULL; i++) {
        assert_true(*quirk->drivers && *quirk->fault && *quirk->workaround && *quirk->known_from);
        bool tested = false;
        for (const workaround *each = workarounds; each < workarounds + COUNT(workarounds);
             each++) {
            tested |= strcmp(each->quirk, quirk->name) == 0;
        }
        if (!tested) {
            fail_with("the quirk %s has no test", quirk->name);
        }
    }
    ab_context_destroy(context);
}

/* `sign` is NULL for no override. An anonymous driver has the same version and no name. */
static bool is_taken_as(const workaround *row, bool anonymous, const char *sign)
{
    const known_driver *known = first_driver_with(row->quirk);
    char version[16];
    char override[64];
    (void)snprintf(version, sizeof(version), "%.*s", driver.es ? 13 : 3, known->version);
    (void)snprintf(override, sizeof(override), "%s %s%s",
                   row->scene.quirks ? row->scene.quirks : "", sign ? sign : "",
                   sign ? row->quirk : "");

    scene_desc desc = row->scene;
    desc.shown.vendor = anonymous ? "vendor" : known->vendor;
    desc.shown.renderer = anonymous ? "renderer" : known->renderer;
    desc.shown.version = anonymous ? version : known->version;
    desc.quirks = override;
    desc.glsl = !driver.es ? 330 : version[10] == '2' ? 100 : 300 + (version[12] - '0') * 10;
    scene_open(&game, &desc);
    if (anonymous) {
        expect_active(game.context, sign ? row->quirk : "");
    }
    const bool taken = row->is_taken();
    scene_close(&game);
    return taken;
}

static void a_workaround_follows_the_driver_and_the_override(void **state)
{
    const workaround *row = *state;
    assert_true(is_taken_as(row, false, NULL));
    assert_true(is_taken_as(row, true, ""));
    assert_int_equal(is_taken_as(row, false, "-"), row->everywhere);
    assert_int_equal(is_taken_as(row, true, NULL), row->everywhere);
}

static void overrides_are_taken_in_order(void **state)
{
    (void)state;
    ab_context *context = driver_create_context((ab_context_desc){
        .quirks = "-black_greys, -stale_constants,-dropped_inout broken_fetch,,vector_and "
                  "-coarse_srgb,-vector_and,coarse_srgb,-stray_lines,-zero_layer_query,"
                  "-advanced_in_shader"});
    expect_active(context, "truncating_logic coarse_srgb broken_fetch");
    ab_context_destroy(context);
}

int main(int argc, char **argv)
{
    static test_list list;
    const char *faking = "gl45 es32";
    driver_start(argc, argv);
    LIST_ADD(&list, NULL, the_real_driver_has_its_quirks);
    LIST_ADD(&list, faking, every_row_is_described_and_tested);
    LIST_ADD(&list, faking, overrides_are_taken_in_order);
    for (const known_driver *each = drivers; each < drivers + COUNT(drivers); each++) {
        list_add(&list, runs_here(each) ? faking : "", "a_driver_has_exactly_its_quirks",
                 each->renderer, a_driver_has_exactly_its_quirks, each);
    }
    for (const workaround *each = workarounds; each < workarounds + COUNT(workarounds); each++) {
        list_add(&list, runs_here(first_driver_with(each->quirk)) ? faking : "",
                 "a_workaround_follows_the_driver_and_the_override", each->quirk,
                 a_workaround_follows_the_driver_and_the_override, each);
    }
    return host_run(list.tests, list.count);
}
