/* The rewrite route: the driver does something else that gives the same pixels. */
#include "backend/draw/blending.h"
#include "backend/draw/checks.h"
#include "backend/routes/fixed_function.h"
#include "fallback/base/blend.h"

/* A logic operation that reads only one side: the shader writes `edit` of its colour, and the
 * driver adds that to the destination with these factors. No factors make 1 out of a black source
 * and a black destination, which is why Set, Invert and CopyInverted need the edit. */
typedef struct logic_recipe {
    ab_op op;
    ab_op edit;
    ab_factor src;
    ab_factor dst;
} logic_recipe;

static const logic_recipe logic_recipes[] = {
    {AB_OP_LOGICAL_CLEAR, AB_OP_ADD, AB_FACTOR_ZERO, AB_FACTOR_ZERO},
    {AB_OP_LOGICAL_NOOP, AB_OP_ADD, AB_FACTOR_ZERO, AB_FACTOR_ONE},
    {AB_OP_LOGICAL_COPY, AB_OP_LOGICAL_COPY, AB_FACTOR_ONE, AB_FACTOR_ZERO},
    {AB_OP_LOGICAL_COPY_INVERTED, AB_OP_LOGICAL_COPY_INVERTED, AB_FACTOR_ONE, AB_FACTOR_ZERO},
    {AB_OP_LOGICAL_SET, AB_OP_LOGICAL_SET, AB_FACTOR_ONE, AB_FACTOR_ZERO},
    {AB_OP_LOGICAL_INVERT, AB_OP_LOGICAL_SET, AB_FACTOR_ONE_MINUS_DST_COLOR, AB_FACTOR_ZERO},
};

static bool find_recipe(const ab_request *request, const ab_surface *surface, ab_op op,
                        logic_recipe *recipe)
{
    /* Against white, only the half of the truth table where s is 1 counts. */
    static const ab_op against_white[] = {AB_OP_LOGICAL_CLEAR, AB_OP_LOGICAL_NOOP,
                                          AB_OP_LOGICAL_INVERT, AB_OP_LOGICAL_SET};
    if (request->white && ab_op_is_logic(op)) {
        op = against_white[ab_logic_table(op) & 3U];
    }
    for (size_t i = 0; i < AB_COUNT(logic_recipes); i++) {
        if (logic_recipes[i].op == op) {
            *recipe = logic_recipes[i];

            /* Copy's edit only rounds, which drivers do well for bytes. */
            if (request->white || (op == AB_OP_LOGICAL_COPY && ab_surface_is_bytes(surface))) {
                recipe->edit = AB_OP_ADD;
            }
            return true;
        }
    }
    return false;
}

static bool rewrite_logic(const ab_request *request, uint32_t slot, ab_target_blend *target,
                          ab_target_blend *edit)
{
    const ab_surface *surface = &request->targets->surfaces[slot];
    logic_recipe color;
    logic_recipe alpha;
    if (ab_surface_is_integer(surface) || (request->targets->unknown_format >> slot & 1U) != 0 ||
        !find_recipe(request, surface, target->op, &color) ||
        !find_recipe(request, surface, target->op_alpha, &alpha)) {
        return false;
    }
    edit->op = color.edit;
    edit->op_alpha = alpha.edit;
    *target = (ab_target_blend){.blend = true,
                                .src = color.src,
                                .dst = color.dst,
                                .src_alpha = alpha.src,
                                .dst_alpha = alpha.dst,
                                .keep = target->keep};
    return true;
}

/* What an edit other than a logic operation works in. The driver blends its result, so that must
 * not be rounded to the target's steps. */
static ab_surface edit_surface(const ab_surface *surface)
{
    if (surface->storage == AB_STORAGE_UNORM || surface->storage == AB_STORAGE_SRGB) {
        return (ab_surface){{8, 8, 8, 8}, AB_STORAGE_UNORM};
    }
    return ab_surface_is_integer(surface) ? *surface
                                          : (ab_surface){{32, 32, 32, 32}, AB_STORAGE_FLOAT};
}

/* With premultiplied colours, Screen is s + d - sd and Exclusion is s + d - 2sd. The equations also
 * take a colour whose alpha is 0 as black, and no factor does. The wrapper can clear such a source,
 * but not such a destination, so on a target with alpha this is an approximation.
 *
 * A target whose alpha is coarser than its colour cannot hold premultiplied colours at all: a
 * faint pixel's alpha rounds to 0. */
static bool rewrite_advanced(const ab_request *request, ab_plan *plan, uint32_t slot,
                             ab_target_blend *target, ab_target_blend *edit)
{
    const ab_surface *surface = &request->targets->surfaces[slot];
    const bool coarse_alpha = surface->bits[3] > 0 && surface->bits[3] < surface->bits[0];
    if ((target->op != AB_OP_SCREEN && target->op != AB_OP_EXCLUSION) || coarse_alpha ||
        !ab_target_is_over(target) || target->straight_target) {
        return false;
    }
    const bool edits = request->fragment != NULL && !request->last_resort;
    if (edits && surface->bits[3] > 0 && request->forced != AB_ROUTE_REWRITE) {
        if (!request->allow_approximation) {
            return false;
        }
        plan->info.approximate = true;
    }
    plan->info.approximate |= request->last_resort;
    if (edits) {
        /* The equation itself, over nothing, gives the source or black. */
        *edit = *target;
        edit->keep = 0;
    }
    *target = (ab_target_blend){.blend = true,
                                .straight_source = target->straight_source && !edits,
                                .src = target->op == AB_OP_SCREEN ? AB_FACTOR_ONE
                                                                  : AB_FACTOR_ONE_MINUS_DST_COLOR,
                                .dst = AB_FACTOR_ONE_MINUS_SRC_COLOR,
                                .src_alpha = AB_FACTOR_ONE,
                                .dst_alpha = AB_FACTOR_ONE_MINUS_SRC_ALPHA,
                                .keep = target->keep};
    return true;
}

/* Fills `plan->fixed` with a state for each slot that the driver can do on that slot alone. */
static ab_decision rewrite_slots(const ab_request *request, ab_plan *plan)
{
    ab_wrap_key edited = plan->key;
    edited.job = AB_WRAP_BLEND;
    edited.slots = plan->slots;
    edited.edits_only = true;
    bool edits = false;
    AB_EACH_SLOT (slot, plan->slots) {
        ab_target_blend target = plan->targets[slot];
        ab_target_blend *edit = &edited.targets[slot];
        *edit = ab_target_off(0);
        if (rewrite_advanced(request, plan, slot, &target, edit) ||
            rewrite_logic(request, slot, &target, edit)) {
            ab_target_normalize(&target);
        }
        const ab_surface *surface = &request->targets->surfaces[slot];
        edited.surfaces[slot] = ab_target_has_logic(edit) ? *surface : edit_surface(surface);
        if (ab_op_is_advanced(target.op) || ab_native_obstacle(request, slot, &target) != NULL) {
            return AB_DECLINE("it has no fixed-function equivalent");
        }
        edit->blend |= ab_target_has_logic(edit);
        edits |= edit->blend;
        plan->replaces_alpha |= ab_target_has_logic(edit);
        plan->fixed.targets[slot] = target;
    }

    if (!edits) {
        const char *obstacle = ab_native_key(request, plan);
        return obstacle == NULL ? AB_ACCEPT : AB_DECLINE(obstacle);
    }
    if (request->fragment == NULL) {
        return AB_DECLINE("its equivalent changes what the shader writes");
    }
    if (plan->replaces_alpha && request->state->alpha_to_mask && request->targets->samples > 0) {
        return AB_DECLINE("its equivalent hides the shader's alpha from AlphaToMask");
    }
    AB_EACH_SLOT (slot, plan->slots) {
        if (plan->fixed.targets[slot].straight_source) {
            plan->fixed.targets[slot].straight_source = false;
            edited.targets[slot].blend = true;
            edited.targets[slot].src = AB_FACTOR_SRC_ALPHA;
        }
    }
    plan->key = edited;
    return AB_ACCEPT;
}

static ab_decision plan_rewrite(const ab_request *request, ab_plan *plan)
{
    const ab_decision decision = rewrite_slots(request, plan);
    const char *obstacle =
        decision.result == AB_OK ? ab_native_combine(request, plan) : decision.why;
    return obstacle == NULL ? AB_ACCEPT : AB_DECLINE(obstacle);
}

const ab_technique ab_rewrite = {AB_ROUTE_REWRITE, NULL, plan_rewrite, NULL, NULL};

/* The slots that share a pass with the first of `slots`. */
static uint32_t next_pass(const ab_fixed_state *fixed, uint32_t slots)
{
    uint32_t pass = 0;
    AB_EACH_SLOT (slot, slots) {
        if (ab_target_equal(&fixed->targets[slot], &fixed->targets[ab_next_slot(slots, 0)])) {
            pass |= 1U << slot;
        }
    }
    return pass;
}

static const char *passes_missing(const ab_gl *gl)
{
    return gl->max_targets > 1 ? NULL : "the driver has one draw buffer";
}

static ab_decision plan_groups(const ab_request *request, ab_plan *plan)
{
    if (request->targets->window || plan->slots == 0) {
        return AB_DECLINE("there are no draw buffers to choose between");
    }
    if (plan->key.read != AB_READ_NOTHING) {
        return AB_DECLINE("the shader reads targets that a pass would turn off");
    }
    if (request->state->alpha_to_mask && request->targets->samples > 0) {
        return AB_DECLINE("AlphaToMask needs target 0 in every pass");
    }
    plan->in_passes = true;
    return rewrite_slots(request, plan);
}

static ab_decision plan_draw_buffers(const ab_request *request, ab_plan *plan)
{
    const ab_decision decision = plan_groups(request, plan);
    if (decision.result == AB_OK && next_pass(&plan->fixed, plan->slots) != plan->slots) {
        return AB_DECLINE("the targets need several passes");
    }
    return decision;
}

static ab_decision plan_passes(const ab_request *request, ab_plan *plan)
{
    const ab_decision decision = plan_groups(request, plan);
    if (decision.result != AB_OK) {
        return decision;
    }
    if (request->targets->tests_write) {
        return AB_DECLINE("a second pass would see the first one's depth or stencil");
    }
    if (request->vertex.side_effects || request->fragment->traits.side_effects) {
        return AB_DECLINE("a second pass would repeat the shader's stores");
    }
    return AB_ACCEPT;
}

static ab_result draw_passes(ab_job *job, ab_error *error)
{
    AB_TRY(ab_begin_blending(job, error));
    ab_fixed_state fixed = job->plan->fixed;
    if (next_pass(&fixed, job->plan->slots) != job->plan->slots) {
        ab_warn_of_query(job, false);
    }
    for (uint32_t left = job->plan->slots; left != 0; left &= ~fixed.slots) {
        fixed.slots = next_pass(&fixed, left);
        ab_job_select_slots(job, fixed.slots);
        ab_device_set_fixed(job->device, &fixed);
        ab_submit(job->gl, job->desc);
    }
    return AB_OK;
}

/* One pass, with the targets that must stay untouched turned off. */
const ab_technique ab_rewrite_draw_buffers = {AB_ROUTE_REWRITE, passes_missing, plan_draw_buffers,
                                              NULL, draw_passes};

const ab_technique ab_rewrite_in_passes = {AB_ROUTE_REWRITE, passes_missing, plan_passes, NULL,
                                           draw_passes};
