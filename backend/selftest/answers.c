/* Known answers. The GL routes are compared with the CPU kernels, and the kernels with this table,
 * which was worked out in double precision from the definition of each operation.
 *
 * An operation past the table's end needs no row. Its tiers are then compared with the float
 * kernels, and its CPU formula is checked only by agreeing with its GLSL formula. */
#include "backend/selftest/scene.h"
#include "fallback/base/error.h"
#include "fallback/base/operations.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    PAIRS = 4,
    ROW_PIXELS = 37 /* two of the widest vectors, and a tail */
};

/* clang-format off */

/* 0xRRGGBBAA. The factors are SrcAlpha OneMinusSrcAlpha. */
static const uint32_t sources[PAIRS] =
                                    {0xC8501EE6, 0x28648CA0, 0x6E6E6E6E, 0x00FF80FF};
static const uint32_t destinations[PAIRS] =
                                    {0x3C96DCFF, 0xAA3214B4, 0x1E5A0A78, 0xE1198CF0};
static const uint32_t answers[][PAIRS] = {
    [AB_OP_ADD] =                   {0xBA5731E8, 0x58515FA7, 0x41633574, 0x00FF80FF},
    [AB_OP_SUB] =                   {0xAF3905B6, 0x002C5021, 0x1E002A00, 0x00FF80FF},
    [AB_OP_REV_SUB] =               {0x00000000, 0x26000000, 0x00040015, 0x00000000},
    [AB_OP_MIN] =                   {0x3C501EE6, 0x283214A0, 0x1E5A0A6E, 0x001980F0},
    [AB_OP_MAX] =                   {0xC896DCFF, 0xAA648CB4, 0x6E6E6E78, 0xE1FF8CFF},
    [AB_OP_LOGICAL_CLEAR] =         {0x00000000, 0x00000000, 0x00000000, 0x00000000},
    [AB_OP_LOGICAL_SET] =           {0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF},
    [AB_OP_LOGICAL_COPY] =          {0xC8501EE6, 0x28648CA0, 0x6E6E6E6E, 0x00FF80FF},
    [AB_OP_LOGICAL_COPY_INVERTED] = {0x37AFE119, 0xD79B735F, 0x91919191, 0xFF007F00},
    [AB_OP_LOGICAL_NOOP] =          {0x3C96DCFF, 0xAA3214B4, 0x1E5A0A78, 0xE1198CF0},
    [AB_OP_LOGICAL_INVERT] =        {0xC3692300, 0x55CDEB4B, 0xE1A5F587, 0x1EE6730F},
    [AB_OP_LOGICAL_AND] =           {0x08101CE6, 0x282004A0, 0x0E4A0A68, 0x001980F0},
    [AB_OP_LOGICAL_NAND] =          {0xF7EFE319, 0xD7DFFB5F, 0xF1B5F597, 0xFFE67F0F},
    [AB_OP_LOGICAL_OR] =            {0xFCD6DEFF, 0xAA769CB4, 0x7E7E6E7E, 0xE1FF8CFF},
    [AB_OP_LOGICAL_NOR] =           {0x03292100, 0x5589634B, 0x81819181, 0x1E007300},
    [AB_OP_LOGICAL_XOR] =           {0xF4C6C219, 0x82569814, 0x70346416, 0xE1E60C0F},
    [AB_OP_LOGICAL_EQUIV] =         {0x0B393DE6, 0x7DA967EB, 0x8FCB9BE9, 0x1E19F3F0},
    [AB_OP_LOGICAL_AND_REVERSE] =   {0xC0400200, 0x00448800, 0x60246406, 0x00E6000F},
    [AB_OP_LOGICAL_AND_INVERTED] =  {0x3486C019, 0x82121014, 0x10100010, 0xE1000C00},
    [AB_OP_LOGICAL_OR_REVERSE] =    {0xCB793FE6, 0x7DEDEFEB, 0xEFEFFFEF, 0x1EFFF3FF},
    [AB_OP_LOGICAL_OR_INVERTED] =   {0x3FBFFDFF, 0xFFBB77FF, 0x9FDB9BF9, 0xFF19FFF0},
    [AB_OP_MULTIPLY] =              {0x353E2FFF, 0x66443CE3, 0x589444B2, 0x00284EFF},
    [AB_OP_SCREEN] =                {0xD5B7E0FF, 0xB78295E3, 0x7FA174B2, 0xE1FFC6FF},
    [AB_OP_OVERLAY] =               {0x6479C5FF, 0xB35747E3, 0x65A149B2, 0xD24194FF},
    [AB_OP_DARKEN] =                {0x3C5F34FF, 0x674F3DE3, 0x589444B2, 0x002880FF},
    [AB_OP_LIGHTEN] =               {0xCE96DCFF, 0xB67793E3, 0x7FA174B2, 0xE1FF94FF},
    [AB_OP_COLOR_DODGE] =           {0xECDEFAFF, 0xBC8495E3, 0x7FA174B2, 0xE1FFF8FF},
    [AB_OP_COLOR_BURN] =            {0x220F16FF, 0xA33031E3, 0x589444B2, 0x002830FF},
    [AB_OP_HARD_LIGHT] =            {0xBE6D49FF, 0x806488E3, 0x7FA174B2, 0x00FF94FF},
    [AB_OP_SOFT_LIGHT] =            {0x6685C8FF, 0xB3564FE3, 0x659A4DB2, 0xD35894FF},
    [AB_OP_DIFFERENCE] =            {0x9846BEFF, 0x9A5787E3, 0x727A6FB2, 0xE1E61BFF},
    [AB_OP_EXCLUSION] =             {0xA688C6FF, 0x9D6F8AE3, 0x727A6FB2, 0xE1E67FFF},
    [AB_OP_HSL_HUE] =               {0xC86B47FF, 0x537197E3, 0x67895BB2, 0x00A653FF},
    [AB_OP_HSL_SATURATION] =        {0x3199EAFF, 0xA85547E3, 0x67895BB2, 0xF01F99FF},
    [AB_OP_HSL_COLOR] =             {0xD5663BFF, 0x5E6E8AE3, 0x67895BB2, 0x00A653FF},
    [AB_OP_HSL_LUMINOSITY] =        {0x358FD5FF, 0xBC5A48E3, 0x7FA174B2, 0xF079BFFF},
    [AB_OP_NORMAL] =                {0xCE5F34FF, 0x677793E3, 0x7FA174B2, 0x00FF80FF},
    [AB_OP_LINEAR_DODGE] =          {0xECE6FAFF, 0xBC96A0E3, 0x7FA174B2, 0xE1FFF8FF},
    [AB_OP_LINEAR_BURN] =           {0x1E0F16FF, 0x613031E3, 0x589444B2, 0x00281CFF},
    [AB_OP_LINEAR_LIGHT] =          {0xE65032FF, 0x7D6C92E3, 0x7FA174B2, 0x00FF94FF},
    [AB_OP_VIVID_LIGHT] =           {0xD56D83FF, 0xAF5A63E3, 0x7FA174B2, 0x00FF94FF},
    [AB_OP_PIN_LIGHT] =             {0xB09652FF, 0x844F85E3, 0x7FA174B2, 0x00FF94FF},
    [AB_OP_HARD_MIX] =              {0xEC0F16FF, 0xBC3031E3, 0x7FA174B2, 0x00FFF8FF},
    [AB_OP_LINEAR_SUBTRACT] =       {0x0646BEFF, 0x9A3031E3, 0x4B6D40B2, 0xE10F1BFF},
    [AB_OP_DIVIDE] =                {0x44F5FCFF, 0xBC623FE3, 0x589444B2, 0xF028F8FF},
    [AB_OP_DARKER_COLOR] =          {0xCE5F34FF, 0xB64F3DE3, 0x589444B2, 0xE12894FF},
    [AB_OP_LIGHTER_COLOR] =         {0x3C96DCFF, 0x677793E3, 0x7FA174B2, 0x00FF80FF},
    [AB_OP_INVERT] =                {0xB66D35FF, 0x46646CB4, 0x38403578, 0x0FD764F0},
    [AB_OP_INVERT_RGB] =            {0x9F301AFF, 0x41465FB4, 0x38403578, 0x00D732F0},
    [AB_OP_PLUS] =                  {0xFFE6FAFF, 0xD296A0FF, 0x8CC878E6, 0xE1FFFFFF},
    [AB_OP_PLUS_CLAMPED] =          {0xFFE6FAFF, 0xD296A0FF, 0x8CC878E6, 0xE1FFFFFF},
    [AB_OP_PLUS_CLAMPED_ALPHA] =    {0xFFE6FAFF, 0xD296A0FF, 0x8CC878E6, 0xE1FFFFFF},
    [AB_OP_PLUS_DARKER] =           {0x1E0014FF, 0x7D414BFF, 0x8CC878E6, 0x00281CFF},
    [AB_OP_MINUS] =                 {0x0046BE19, 0x82000014, 0x0000000A, 0xE1000C00},
    [AB_OP_MINUS_CLAMPED] =         {0x0046BE19, 0x82000014, 0x0000000A, 0xE1000C00},
    [AB_OP_CONTRAST] =              {0x537942FF, 0x415439B4, 0x2F492678, 0x0F1978F0},
    [AB_OP_INVERT_OVG] =            {0xB66D35FF, 0x75939BE3, 0x727A6FB2, 0x1EE673FF},
    [AB_OP_RED] =                   {0xC896DCFF, 0x283214B4, 0x6E5A0A78, 0x00198CF0},
    [AB_OP_GREEN] =                 {0x3C50DCFF, 0xAA6414B4, 0x1E6E0A78, 0xE1FF8CF0},
    [AB_OP_BLUE] =                  {0x3C961EFF, 0xAA328CB4, 0x1E5A6E78, 0xE11980F0},
};

/* clang-format on */

static uint8_t channel_of(const uint32_t *pixels, size_t index)
{
    return (uint8_t)(pixels[index / 4 % PAIRS] >> (24 - 8 * (index % 4)));
}

static bool matches(ab_op op, const uint8_t *row, const uint8_t *expected, const char *kernels,
                    char *finding)
{
    for (size_t i = 0; i < ROW_PIXELS * 4; i++) {
        if (abs(row[i] - expected[i]) > (ab_op_is_logic(op) ? 0 : 1)) {
            (void)snprintf(finding, AB_FINDING_SIZE, "%s: channel %c of pixel %d is %d, not %d",
                           kernels, "RGBA"[i % 4], (int)(i / 4), row[i], expected[i]);
            return false;
        }
    }
    return true;
}

static void blend_by_tier(const ab_state *state, ab_cpu_tier tier, uint8_t *row)
{
    uint8_t source[ROW_PIXELS * 4];
    for (size_t i = 0; i < sizeof(source); i++) {
        source[i] = channel_of(sources, i);
        row[i] = channel_of(destinations, i);
    }
    ab_blend_image_with(state, &(ab_image){.pixels = source, .width = ROW_PIXELS, .height = 1},
                        &(ab_image){.pixels = row, .width = ROW_PIXELS, .height = 1},
                        &(ab_image_options){.tier = tier}, NULL);
}

static void blend_in_floats(const ab_scene *scene, const ab_state *state, uint8_t *row)
{
    ab_tile source;
    ab_tile tile;
    for (size_t i = 0; i < AB_TILE_PIXELS * 4; i++) {
        source.pixels[i / 4][i % 4] = (float)channel_of(sources, i) / 255;
        tile.pixels[i / 4][i % 4] = (float)channel_of(destinations, i) / 255;
    }
    ab_expected_blend(scene->format, state, 0, &source, &tile);
    for (size_t i = 0; i < ROW_PIXELS * 4; i++) {
        row[i] = (uint8_t)(tile.pixels[i / 4][i % 4] * 255 + 0.5F);
    }
}

bool ab_check_known_answers(const ab_scene *scene, const ab_state *state,
                            char finding[AB_FINDING_SIZE])
{
    const ab_op op = state->targets[0].op;
    uint8_t row[ROW_PIXELS * 4];
    uint8_t expected[ROW_PIXELS * 4];
    blend_in_floats(scene, state, row);
    for (size_t i = 0; i < sizeof(expected); i++) {
        expected[i] = (size_t)op < AB_COUNT(answers) ? channel_of(answers[op], i) : row[i];
    }
    bool right = matches(op, row, expected, "float kernels", finding);
    for (ab_cpu_tier tier = AB_CPU_PORTABLE; right && ab_cpu_tier_name(tier) != NULL; tier++) {
        if (ab_cpu_has_tier(tier)) {
            blend_by_tier(state, tier, row);
            right = matches(op, row, expected, ab_cpu_tier_name(tier), finding);
        }
    }
    return right;
}
