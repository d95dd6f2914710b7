/* Draws one state of each kind on every route, checks the pixels, and prints what report.py makes
 * the tables of docs/drivers.md from. Usage: test_survey PROFILE */
#include "quad.h"

#include <stdio.h>

static const struct {
    const char *name;
    const char *state;
    quad_desc desc;
} features[] = {
    {"factors, Add, Sub, RevSub",
     "Blend SrcAlpha One, Zero One; BlendOp RevSub, Add",
     {.inputs = INPUTS_BYTES}},
    {"Min, Max", "BlendOp Max", {.inputs = INPUTS_BYTES}},
    {"Min, Max with factors",
     "Blend SrcAlpha One; BlendOp Max; MinMaxFactors On",
     {.inputs = INPUTS_BYTES}},
    {"SrcAlphaSaturate as destination", "Blend One SrcAlphaSaturate", {.inputs = INPUTS_BYTES}},
    {"constant colour",
     "Blend ConstantColor One; BlendConstant 0.5 0.25 1 0",
     {.inputs = INPUTS_BYTES}},
    {"dual source", "Blend One OneMinusSrc1Color", {.second = SECOND_AT_INDEX_1}},
    {"LogicalInvert", "BlendOp LogicalInvert", {.inputs = INPUTS_BYTES}},
    {"LogicalXor", "BlendOp LogicalXor", {.inputs = INPUTS_BYTES}},
    {"Screen", "BlendOp Screen", {.inputs = INPUTS_PREMULTIPLIED}},
    {"Overlay", "BlendOp Overlay", {.inputs = INPUTS_PREMULTIPLIED}},
    {"HSLColor", "BlendOp HSLColor", {.inputs = INPUTS_PREMULTIPLIED}},
    {"factors for each target", "Blend 0 One One; Blend 1 DstColor Zero", {.target = {.count = 2}}},
    {"logic for each target",
     "BlendOp 0 LogicalXor; BlendOp 1 LogicalAnd",
     {.target = {.count = 2}}},
    {"LogicalXor, rgb565", "BlendOp LogicalXor", {.target = {.formats = {FORMAT_RGB565}}}},
    {"LogicalXor, rgba8ui", "BlendOp LogicalXor", {.target = {.formats = {FORMAT_RGBA8UI}}}},
    {"Sub, sRGB", "Blend One One; BlendOp Sub", {.target = {.formats = {FORMAT_SRGB8_ALPHA8}}}},
    {"Add, rgba32f", "Blend One One", {.target = {.formats = {FORMAT_RGBA32F}}}},
    {"LogicalXor, 4 samples", "BlendOp LogicalXor", {.target = {.samples = 4}}},
};

reference_random case_random;

static bool can_be_set_up(const quad_desc *desc)
{
    return format_is_available(desc->target.formats[0]) &&
           desc->target.count <= driver.max_targets &&
           (desc->target.samples == 0 || (driver.max_samples >= 4 && driver_at_least(32, 31)));
}

/* The route that drew the right pixels, or AB_ROUTE_AUTO for a refusal. */
static ab_route attempt(const way *way, quad_desc desc, const ab_state *state)
{
    quad_fixture subject;
    ab_route taken = AB_ROUTE_AUTO;
    quad_open(&subject, way, desc);
    quad_restore(&subject);
    if (quad_set_state(&subject, state, NULL) == AB_OK) {
        quad_draw(&subject);
        quad_expect(&subject, state);
        taken = ab_pipeline_route(subject.pipeline)->route;
    }
    quad_close(&subject);
    return taken;
}

static void print_routes(size_t feature)
{
    const unsigned routes = WAY_AUTO | WAY_NATIVE | WAY_REWRITE | WAY_FETCH | WAY_COPY | WAY_CPU;
    const ab_state state = state_from_text(features[feature].state);
    quad_desc desc = features[feature].desc;
    if (desc.second != SECOND_NONE && !driver_has_dual_source()) {
        desc.second = SECOND_AS_OUTPUT_1;
    }
    const bool possible =
        can_be_set_up(&desc) && (desc.second != SECOND_AS_OUTPUT_1 || driver.max_targets > 1);
    printf("feature\t%s", features[feature].name);
    for (const way *way = ways; way < ways + WAY_COUNT && possible; way++) {
        if ((way->id & routes) != 0 && way_is_available(way)) {
            const ab_route taken = attempt(way, desc, &state);
            printf("\t%s", taken != AB_ROUTE_AUTO ? ab_route_name(taken) : "refused");
        }
    }
    printf("\n");
}

static void survey(void **unused)
{
    (void)unused;
    ab_context *context = driver_create_context((ab_context_desc){0});
    const ab_context_info *info = ab_context_get_info(context);
    printf("driver\t%s\t%s\t%s\n", info->version, info->renderer, ab_route_name(info->fallback));
    const ab_quirk *it = NULL;
    for (size_t i = 0; (it = ab_context_get_quirk(context, i)) != NULL; i++) {
        printf("quirk\t%s\t%s\t%s\t%s\t%s\n", it->name, it->drivers, it->fault, it->workaround,
               it->known_from);
    }
    ab_context_destroy(context);
    for (size_t i = 0; i < sizeof(features) / sizeof(features[0]); i++) {
        print_routes(i);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(survey)};
    driver_start(argc, argv);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    driver_stop();
    return failed;
}
