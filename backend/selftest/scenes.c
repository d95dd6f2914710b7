/* The self-test's targets, states and input pixels. */
#include "backend/gl/table.h"
#include "backend/selftest/scene.h"
#include "fallback/base/blend.h"
#include "fallback/base/error.h"

/* clang-format off */
static const ab_scene_format formats[] = {
    {"rgba8",        AB_STORAGE_UNORM,   {8, 8, 8, 8},     GL_RGBA8,        GL_RGBA,
     GL_UNSIGNED_BYTE,               21, 20},
    {"rgb8",         AB_STORAGE_UNORM,   {8, 8, 8, 0},     GL_RGB8,         GL_RGB,
     GL_UNSIGNED_BYTE,               21, 20},
    {"rg8",          AB_STORAGE_UNORM,   {8, 8, 0, 0},     GL_RG8,          GL_RG,
     GL_UNSIGNED_BYTE,               30, 30},
    {"r8",           AB_STORAGE_UNORM,   {8, 0, 0, 0},     GL_R8,           GL_RED,
     GL_UNSIGNED_BYTE,               30, 30},
    {"srgb8_alpha8", AB_STORAGE_SRGB,    {8, 8, 8, 8},     GL_SRGB8_ALPHA8, GL_RGBA,
     GL_UNSIGNED_BYTE,               30, 30},
    {"rgb565",       AB_STORAGE_UNORM,   {5, 6, 5, 0},     GL_RGB565,       GL_RGB,
     GL_UNSIGNED_SHORT_5_6_5,        41, 20},
    {"rgba4",        AB_STORAGE_UNORM,   {4, 4, 4, 4},     GL_RGBA4,        GL_RGBA,
     GL_UNSIGNED_SHORT_4_4_4_4,      21, 20},
    {"rgb10_a2",     AB_STORAGE_UNORM,   {10, 10, 10, 2},  GL_RGB10_A2,     GL_RGBA,
     GL_UNSIGNED_INT_2_10_10_10_REV, 21, 30},
    {"rgba16f",      AB_STORAGE_FLOAT,   {16, 16, 16, 16}, GL_RGBA16F,      GL_RGBA,
     GL_FLOAT,                       30, 30},
    {"rgba32f",      AB_STORAGE_FLOAT,   {32, 32, 32, 32}, GL_RGBA32F,      GL_RGBA,
     GL_FLOAT,                       30, 30},
    {"rgba8ui",      AB_STORAGE_UINT,    {8, 8, 8, 8},     GL_RGBA8UI,      GL_RGBA_INTEGER,
     GL_UNSIGNED_BYTE,               33, 30}};
/* clang-format on */

static const char *const mixed_states[] = {
    "Blend Off",
    "Blend One OneMinusSrcAlpha",
    "Blend One One",
    "Blend OneMinusDstColor One",
    "Blend DstColor Zero",
    "Blend DstColor SrcColor",
    "Blend SrcAlphaSaturate SrcAlphaSaturate",
    "Blend ConstantColor OneMinusConstantColor",
    "Blend SrcAlpha One, OneMinusDstAlpha DstAlpha; BlendOp RevSub, Add",
    "BlendOp LogicalXor, LogicalOr",
    "Blend One One; BlendOp Add, LogicalAnd",
    "ColorMask GA",
    "Blend SrcAlpha OneMinusSrcAlpha; ColorMask RGB",
    "BlendOp LogicalXor; ColorMask RB",
    "BlendOp Overlay; ColorMask GBA",
    "Blend DstColor OneMinusSrcAlpha; SourceAlpha Straight",
    "BlendOp Multiply; SourceAlpha Straight",
    "Blend One OneMinusSrcAlpha; TargetAlpha Straight",
    "BlendOp LinearLight; SourceAlpha Straight; TargetAlpha Straight",
    "BlendOp Normal; BlendCompose Xor; BlendOverlap Disjoint",
    "BlendOp Screen; BlendCompose SrcAtop; BlendOverlap Conjoint",
    NULL};

static const char *const per_target_states[] = {
    "Blend SrcAlpha OneMinusSrcAlpha",
    "Blend 0 One One; Blend 1 DstColor Zero; Blend 2 Off",
    "Blend One One; BlendOp 1 RevSub; ColorMask RA 0; ColorMask 0 2",
    "BlendOp 0 LogicalXor; BlendOp 1 LogicalNand; Blend 2 One OneMinusSrcAlpha",
    "Blend 0 One One; BlendOp 1 HardLight; ColorMask RGB 1; BlendOp 2 Max",
    NULL};

bool ab_scene_at(size_t index, bool full, ab_scene *scene)
{
    static const ab_suite quick[] = {AB_SUITE_OPERATIONS, AB_SUITE_MIXED, AB_SUITE_PER_TARGET};
    static const ab_scene more[] = {{formats, AB_SUITE_FACTORS, false, NULL},
                                    {formats, AB_SUITE_DUAL_SOURCE, false, NULL},
                                    {formats, AB_SUITE_OPERATIONS, true, NULL},
                                    {formats, AB_SUITE_PER_TARGET, true, NULL}};
    const size_t first_geometry = AB_COUNT(quick);
    const size_t first_more = first_geometry + AB_GEOMETRY_COUNT;
    const size_t first_format = first_more + AB_COUNT(more);
    if (index >= (full ? first_format + AB_COUNT(formats) - 1 : first_more)) {
        return false;
    }
    *scene = (ab_scene){.format = formats, .suite = AB_SUITE_OPERATIONS};
    if (index < first_geometry) {
        scene->suite = quick[index];
    } else if (index < first_more) {
        scene->suite = AB_SUITE_GEOMETRY;
        scene->geometry = &ab_geometries[index - first_geometry];
    } else if (index < first_format) {
        *scene = more[index - first_more];
    } else {
        scene->format = &formats[index - first_format + 1];
    }
    return true;
}

static void set_all_targets(ab_state *state, ab_factor source, ab_factor destination, ab_op op)
{
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state->targets[i] =
            (ab_target_state){true, source, destination, source, destination, op, op, 0};
    }
}

/* Each factor from `first` to `last`, as the source's and then as the destination's. */
static bool set_single_factor(ab_state *state, size_t index, ab_factor first, ab_factor last)
{
    const ab_factor factor = (ab_factor)((size_t)first + index / 2);
    set_all_targets(state, index % 2 == 0 ? factor : AB_FACTOR_DST_COLOR,
                    index % 2 == 0 ? AB_FACTOR_SRC_COLOR : factor, AB_OP_ADD);
    return factor <= last;
}

static bool set_factors(ab_state *state, size_t index)
{
    const size_t count = AB_UNITY_FACTOR_COUNT;
    if (index >= count * count) {
        return set_single_factor(state, index - count * count, AB_FACTOR_CONSTANT_COLOR,
                                 AB_FACTOR_ONE_MINUS_CONSTANT_ALPHA);
    }
    set_all_targets(state, (ab_factor)(index / count), (ab_factor)(index % count), AB_OP_ADD);
    return true;
}

static bool make_state(ab_suite suite, size_t index, ab_state *state)
{
    switch (suite) {
    case AB_SUITE_OPERATIONS:
        set_all_targets(state, AB_FACTOR_SRC_ALPHA, AB_FACTOR_ONE_MINUS_SRC_ALPHA, (ab_op)index);
        return index < AB_OP_COUNT;
    case AB_SUITE_MIXED:
        return ab_state_parse(mixed_states[index], state, NULL) == AB_OK;
    case AB_SUITE_PER_TARGET:
        return ab_state_parse(per_target_states[index], state, NULL) == AB_OK;
    case AB_SUITE_GEOMETRY:
        return ab_state_parse(ab_geometry_states[index], state, NULL) == AB_OK;
    case AB_SUITE_FACTORS:
        return set_factors(state, index);
    case AB_SUITE_DUAL_SOURCE:
        return set_single_factor(state, index, AB_FACTOR_SRC1_COLOR,
                                 AB_FACTOR_ONE_MINUS_SRC1_ALPHA);
    }
    return false;
}

bool ab_scene_state(const ab_scene *scene, size_t index, ab_state *state)
{
    *state = (ab_state){0};
    if (!make_state(scene->suite, index, state)) {
        return false;
    }
    ab_target_blend target;
    ab_target_from_state(&target, state, 0);
    if (ab_target_reads(&target, AB_OPERAND_CONSTANT)) {
        for (int channel = 0; channel < 4; channel++) {
            state->constant[channel] = 0.2F * (float)(4 - channel);
        }
    }
    return true;
}

bool ab_scene_takes(const ab_scene *scene, const ab_state *state)
{
    const ab_storage storage = scene->format->storage;
    const bool logic = ab_op_is_logic(state->targets[0].op);
    return storage == AB_STORAGE_UNORM || logic == (storage == AB_STORAGE_UINT);
}

float ab_scene_source_steps(const ab_scene *scene, const ab_state *state, int channel)
{
    const int bits = scene->format->bits[channel];
    return ab_op_is_logic(state->targets[0].op) && bits > 0 ? (float)((1 << bits) - 1) : 255;
}

void ab_scene_input(ab_input input, size_t pixel, uint8_t rgba[4])
{
    /* Source and destination, 0xRRGGBBAA: the ends of the range, and greys on nothing, which some
     * drivers turn black in the HSL equations. */
    static const uint32_t chosen[][2] = {
        {0x00000000, 0x00000000}, {0xFFFFFFFF, 0xFFFFFFFF}, {0x00000000, 0xFFFFFFFF},
        {0xFFFFFFFF, 0x000000FF}, {0x000000FF, 0xFFFFFFFF}, {0xFF0080FF, 0x00FF7FFF},
        {0x7F8001FF, 0x807FFEFF}, {0xAA55F0FF, 0x5A3CC3FF}, {0x808080FF, 0xC86432FF},
        {0x3264C8FF, 0x606060FF}, {0xFEFEFEFF, 0x00000000}, {0x2929296E, 0x00000000},
        {0x03030307, 0x00000000}, {0x9A9A9AFF, 0x00000000}};
    const bool is_chosen = input == AB_INPUT_FIRST_SOURCE || input == AB_INPUT_DESTINATION;
    if (is_chosen && pixel < AB_COUNT(chosen)) {
        for (int channel = 0; channel < 4; channel++) {
            rgba[channel] =
                (uint8_t)(chosen[pixel][input == AB_INPUT_DESTINATION] >> (24 - 8 * channel));
        }
        return;
    }
    /* The rest are scattered, and premultiplied as the advanced equations need. */
    uint32_t bits = (uint32_t)((size_t)input * AB_TILE_PIXELS + pixel + 1);
    for (int round = 0; round < 3; round++) {
        bits *= 0x9E3779B1U;
        bits ^= bits >> 15;
    }
    rgba[3] = (uint8_t)(pixel % 4 == 0 ? 255 : bits >> 24);
    for (int channel = 0; channel < 3; channel++) {
        rgba[channel] = (uint8_t)((bits >> (8 * channel) & 255) * rgba[3] / 255);
    }
}
