#include "fallback/base/operations.h"

#define FACTOR_ROW(suffix, name, operand, alpha, one_minus, gl)                                    \
    [AB_FACTOR_##suffix] = {#name, AB_OPERAND_##operand, alpha, one_minus, gl},
const ab_factor_row ab_factor_rows[AB_FACTOR_COUNT] = {AB_FACTORS(FACTOR_ROW)};

#define OP_ROW(suffix, name, kind, gl) [AB_OP_##suffix] = {#name, AB_KIND_##kind, gl},
const ab_op_row ab_op_rows[AB_OP_COUNT] = {AB_OPS(OP_ROW)};

#define COMPOSE_ROW(suffix, name, both, source, destination)                                       \
    [AB_COMPOSE_##suffix] = {#name, AB_SHOWN_##both, source, destination},
const ab_compose_row ab_compose_rows[AB_COMPOSE_COUNT] = {AB_COMPOSES(COMPOSE_ROW)};

const char *const ab_alpha_mode_names[AB_ALPHA_MODE_COUNT] = {"Premultiplied", "Straight"};
const char *const ab_overlap_names[AB_OVERLAP_COUNT] = {"Uncorrelated", "Conjoint", "Disjoint"};
