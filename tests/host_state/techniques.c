#include "techniques.h"

#include <stdio.h>
#include <string.h>

#define SEVERAL_TARGETS "gl45 es32 es30 gl33 gl21 softpipe zink angle"
#define FEEDBACK "gl45 es32 es30 gl33 softpipe zink angle"
#define FETCH "gl45 es32 es30 angle"
#define MIXED_BLEND "Blend 0 SrcAlpha OneMinusSrcAlpha; Blend 1 One One; Blend 2 DstColor Zero"
#define NO_EXT_FETCH "framebuffer_fetch,framebuffer_fetch_noncoherent"

static const scene_desc techniques[] = {
    {"native", .route = AB_ROUTE_NATIVE},
    {"native_alpha_test", .route = AB_ROUTE_NATIVE, .alpha_test = true, .marker = "discard"},
    {"native_logic", DESKTOP_PROFILES, XOR_BLEND, AB_ROUTE_NATIVE, .marker = "glLogicOp"},
    {"native_indexed", "gl45 es32 zink", MIXED_BLEND, AB_ROUTE_NATIVE, .targets = 3, .gap = true,
     .marker = "glBlendFuncSeparatei"},
    {"native_advanced", "gl45 es32", "BlendOp Multiply", AB_ROUTE_NATIVE,
     .marker = "blend_support"},
    {"native_barriers", "gl45 es32 angle", "BlendOp Multiply", AB_ROUTE_NATIVE,
     .disable = "advanced_blend_coherent", .marker = "glBlendBarrier"},

    {"rewrite", NULL, "BlendOp LogicalInvert", .route = AB_ROUTE_REWRITE},
    {"rewrite_draw_buffers", SEVERAL_TARGETS, ALPHA_BLEND "; ColorMask 0 1", AB_ROUTE_REWRITE,
     .targets = 2, .disable = "indexed_mask", .marker = "glDrawBuffers"},
    {"rewrite_passes", SEVERAL_TARGETS, MIXED_BLEND, AB_ROUTE_REWRITE, .targets = 3, .gap = true,
     .disable = "indexed_blend", .marker = "glDrawBuffers"},

    {"fetch", FETCH, .route = AB_ROUTE_FETCH, .alpha_test = true, .marker = "inout"},
    {"fetch_gap", FETCH, MIXED_BLEND, AB_ROUTE_FETCH, .targets = 3, .gap = true},
    {"fetch_samples", FETCH, .route = AB_ROUTE_FETCH, .samples = 4, .renderbuffers = true},
    {"fetch_noncoherent", "gl45 es32 es30", XOR_BLEND, AB_ROUTE_FETCH,
     .disable = "framebuffer_fetch", .marker = "glFramebufferFetchBarrierEXT"},
    {"fetch_arm", "angle", XOR_BLEND, AB_ROUTE_FETCH, .disable = NO_EXT_FETCH,
     .marker = "gl_LastFragColorARM"},
    {"fetch_arm_samples", "angle", .route = AB_ROUTE_FETCH, .samples = 4, .disable = NO_EXT_FETCH,
     .marker = "gl_LastFragColorARM"},

    {"copy", NULL, XOR_BLEND, AB_ROUTE_COPY, .disable = "texture_barrier",
     .marker = "glCopyTexSubImage2D"},
    {"copy_barrier", "gl45 zink", XOR_BLEND, AB_ROUTE_COPY, .marker = "glTextureBarrier"},
    {"copy_compatibility", "compat", XOR_BLEND, AB_ROUTE_COPY, .marker = "glCopyTexSubImage2D"},
    {"copy_readback", FEEDBACK, XOR_BLEND, AB_ROUTE_COPY, .disable = "transform_feedback",
     .marker = "glReadPixels"},
    {"copy_from_buffers", NULL, XOR_BLEND, AB_ROUTE_COPY, .gives_buffers = true},
    {"copy_gap", SEVERAL_TARGETS, MIXED_BLEND, AB_ROUTE_COPY, .targets = 3, .gap = true,
     .renderbuffers = true, .marker = "glCopyTexSubImage2D"},
    {"copy_fewer_outputs", SEVERAL_TARGETS, XOR_BLEND, AB_ROUTE_COPY, .targets = 3, .outputs = 2,
     .disable = "indexed_mask", .marker = "glDrawBuffers"},
    {"copy_srgb", FEEDBACK, "Blend One One", AB_ROUTE_COPY, .format = FORMAT_SRGB8_ALPHA8,
     .disable = "texture_barrier"},
    {"copy_srgb_off", "gl45 gl33 softpipe zink", XOR_BLEND, AB_ROUTE_COPY,
     .format = FORMAT_SRGB8_ALPHA8, .srgb_off = true},
    {"copy_samples", "gl45 es32 gl33 zink", XOR_BLEND, AB_ROUTE_COPY, .samples = 4,
     .marker = "glSampleMaski"},
    {"copy_resolved", "gl45 es32 es30 gl21 angle", XOR_BLEND, AB_ROUTE_COPY, .samples = 4,
     .renderbuffers = true, .approximate = true, .disable = "sample_access",
     .marker = "glBlitFramebuffer"},

    {"cpu", .route = AB_ROUTE_CPU, .alpha_test = true, .marker = "glTexSubImage2D"},
    {"cpu_gap", SEVERAL_TARGETS, MIXED_BLEND, AB_ROUTE_CPU, .targets = 3, .gap = true},
    {"cpu_floats", NULL, "BlendOp Multiply", .route = AB_ROUTE_CPU},
    {"cpu_float_target", "gl45 gl33 softpipe", "Blend One One", AB_ROUTE_CPU,
     .format = FORMAT_RGBA16F},
    {"cpu_srgb", FEEDBACK, "Blend One One", AB_ROUTE_CPU, .format = FORMAT_SRGB8_ALPHA8},
};

void list_add(test_list *list, const char *profiles, const char *name, const char *variant,
              CMUnitTestFunction test, const void *state)
{
    if (profiles != NULL && !driver_is(profiles)) {
        return;
    }
    assert_true(list->count < COUNT(list->tests));
    char *full = list->names[list->count];
    (void)snprintf(full, sizeof(list->names[0]), "%s%s%s", name, variant ? ": " : "",
                   variant ? variant : "");
    list->tests[list->count++] =
        (struct CMUnitTest){.name = full, .test_func = test, .initial_state = (void *)state};
}

void list_add_techniques(test_list *list, const char *only, const char *name,
                         CMUnitTestFunction test)
{
    for (const scene_desc *each = techniques; each < techniques + COUNT(techniques); each++) {
        if (only == NULL || list_has(only, each->name)) {
            list_add(list, each->profiles, name, each->name, test, each);
        }
    }
}

void technique_expect_marker(const scene *of)
{
    const char *marker = of->desc.marker;
    assert_int_equal(ab_pipeline_route(of->pipeline)->route, of->desc.route);
    assert_int_equal(ab_pipeline_route(of->pipeline)->approximate, of->desc.approximate);
    if (marker != NULL && recorder_count_forms(marker) == 0 &&
        strstr(ab_pipeline_fragment_source(of->pipeline), marker) == NULL) {
        fail_with("%s drew without %s", of->desc.name, marker);
    }
}
