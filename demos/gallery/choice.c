#include "demos/gallery/choice.h"

#include "demos/common/operations.h"

#include <stdio.h>

enum {
    FACTOR_COUNT = AB_FACTOR_ONE_MINUS_SRC_ALPHA + 1, /* those that ShaderLab has */
    MASK_COUNT = AB_CHANNEL_RGBA + 1
};

choice choice_of_tile(const tile *from)
{
    choice made = {.desc = from->desc};
    (void)snprintf(made.name, sizeof made.name, "%s", from->name);
    (void)snprintf(made.origin, sizeof made.origin, "%s", from->section);
    return made;
}

bool wants_straight_alpha(const ab_target_state *target)
{
    return target->blend && target->op <= AB_OP_REV_SUB && target->src == AB_FACTOR_SRC_ALPHA;
}

static unsigned wrap(unsigned value, int step, int count)
{
    return (unsigned)(((int)value + step + count) % count);
}

/* Blend Off is One, Zero and Add by another name. */
static ab_target_state shown_target(const choice *self)
{
    const ab_target_state *target = &self->desc.state.targets[self->desc.target];
    const ab_target_state off = {
        .src = AB_FACTOR_ONE, .src_alpha = AB_FACTOR_ONE, .keep = target->keep};
    return target->blend ? *target : off;
}

void choice_step(choice *self, field which, int step)
{
    ab_target_state target = shown_target(self);
    if (which == FIELD_SOURCE) {
        target.src = target.src_alpha = (ab_factor)wrap(target.src, step, FACTOR_COUNT);
    } else if (which == FIELD_DESTINATION) {
        target.dst = target.dst_alpha = (ab_factor)wrap(target.dst, step, FACTOR_COUNT);
    } else if (which == FIELD_OPERATION) {
        target.op = target.op_alpha = (ab_op)wrap(target.op, step, operation_count());
    } else {
        target.keep = wrap(target.keep, step, MASK_COUNT);
    }
    target.blend |= which != FIELD_MASK;
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        if (i == self->desc.target || !self->desc.several_targets) {
            self->desc.state.targets[i] = target;
        }
    }
    self->desc.straight_alpha =
        wants_straight_alpha(&target) || self->desc.state.source_alpha == AB_ALPHA_STRAIGHT;
    self->edited = true;
}

const char *choice_value(const choice *self, field which)
{
    static const char *const masks[MASK_COUNT] = {"RGBA", "RGB", "RGA", "RG", "RBA", "RB",
                                                  "RA",   "R",   "GBA", "GB", "GA",  "G",
                                                  "BA",   "B",   "A",   "0"};
    const ab_target_state target = shown_target(self);
    return which == FIELD_SOURCE        ? ab_factor_name(target.src)
           : which == FIELD_DESTINATION ? ab_factor_name(target.dst)
           : which == FIELD_OPERATION   ? ab_op_name(target.op)
                                        : masks[target.keep];
}

bool choice_ignores(const choice *self, field which)
{
    const ab_op op = shown_target(self).op;
    const bool has_factors =
        op <= AB_OP_REV_SUB || (op <= AB_OP_MAX && self->desc.state.min_max_factors);
    return which <= FIELD_DESTINATION && !has_factors;
}
