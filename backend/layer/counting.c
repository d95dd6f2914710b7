#include "backend/layer/counting.h"

#include "backend/gl/quirks.h"

/* A glBeginQuery that fails only costs caution until the next glEndQuery. */
static void set_active(ab_layer *layer, GLenum target, GLuint index, bool active)
{
    if (target == GL_TIME_ELAPSED || layer->legacy.list_mode == GL_COMPILE) {
        return;
    }
    for (uint32_t i = 0; i < layer->query_count; i++) {
        if (layer->queries[i].target == target && layer->queries[i].index == index) {
            layer->queries[i] = layer->queries[--layer->query_count];
            break;
        }
    }
    if (active && layer->query_count < AB_MAX_QUERIES) {
        layer->queries[layer->query_count].target = target;
        layer->queries[layer->query_count++].index = index;
    }
    layer->tracked.counts_samples = layer->query_count > 0;
}

void ab_on_BeginQuery(ab_layer *layer, ab_next_BeginQuery next, GLenum target, GLuint id)
{
    set_active(layer, target, 0, true);
    next(target, id);
}

void ab_on_EndQuery(ab_layer *layer, ab_next_EndQuery next, GLenum target)
{
    set_active(layer, target, 0, false);
    next(target);
}

void ab_on_BeginQueryIndexed(ab_layer *layer, ab_next_BeginQueryIndexed next, GLenum target,
                             GLuint index, GLuint id)
{
    set_active(layer, target, index, true);
    next(target, index, id);
}

void ab_on_EndQueryIndexed(ab_layer *layer, ab_next_EndQueryIndexed next, GLenum target,
                           GLuint index)
{
    set_active(layer, target, index, false);
    next(target, index);
}

/* Positions by transform feedback pass no samples, and each primitive is then drawn once. */
bool ab_plan_upsets_query(const ab_layer *layer, const ab_pipeline *pipeline, const ab_plan *plan)
{
    const ab_gl *gl = layer->gl;
    const bool splits = plan->technique->prepare_split != NULL;
    const bool repeats = plan->in_passes || plan->sample_passes > 0;
    const bool draws_elsewhere =
        splits &&
        (plan->info.route == AB_ROUTE_CPU || !gl->has[AB_HAS_TRANSFORM_FEEDBACK] ||
         pipeline->shader.vertex_info.traits.feedback_layout ||
         ab_gl_quirk(gl, AB_QUIRK_DISCARD_HANGS_QUERY) || ab_gl_quirk(gl, AB_QUIRK_COUNTED_COPIES));
    bool upset = false;
    for (uint32_t i = 0; i < layer->query_count; i++) {
        const GLenum target = layer->queries[i].target;
        const bool any =
            target == GL_ANY_SAMPLES_PASSED || target == GL_ANY_SAMPLES_PASSED_CONSERVATIVE;
        upset |= any                           ? draws_elsewhere
                 : target == GL_SAMPLES_PASSED ? draws_elsewhere || repeats
                                               : splits || repeats;
    }
    return upset;
}
