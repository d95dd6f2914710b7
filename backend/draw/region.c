#include "backend/draw/region.h"

#include "backend/draw/checks.h"
#include "backend/gl/quirks.h"

#include <math.h>

/* GL does not tell a window's size, and a viewport may be far larger. */
enum {
    MAX_KEPT_PIXELS = 5120 * 3200
};

static ab_rect intersect(ab_rect a, int64_t left, int64_t bottom, int64_t right, int64_t top)
{
    left = left > a.x ? left : a.x;
    bottom = bottom > a.y ? bottom : a.y;
    right = right < a.x + a.width ? right : a.x + a.width;
    top = top < a.y + a.height ? top : a.y + a.height;
    if (right <= left || top <= bottom) {
        return (ab_rect){0};
    }
    return (ab_rect){(int32_t)left, (int32_t)bottom, (int32_t)(right - left),
                     (int32_t)(top - bottom)};
}

/* Drivers round an aliased width, and draw nothing thinner than a pixel. */
static void find_width(ab_job *job, GLenum mode)
{
    ab_host *host = job->host;
    float width = 1.0F;
    if (mode == GL_POINTS) {
        job->shader_sized = job->shader->vertex_info.traits.point_size &&
                            (job->gl->es || ab_host_enabled(host, GL_PROGRAM_POINT_SIZE));
        width = job->shader_sized || job->gl->es ? width : ab_host_float(host, GL_POINT_SIZE);
        width =
            job->gl->compatibility ? fmaxf(width, ab_host_float(host, GL_POINT_SIZE_MIN)) : width;
    } else if (mode < GL_TRIANGLES) {
        job->stray_lines = ab_gl_quirk(job->gl, AB_QUIRK_STRAY_LINES);
        width = ab_host_float(host, GL_LINE_WIDTH);
    }
    job->width = width > 1.0F ? ceilf(width) : 1.0F;
}

static ab_rect around_bounds(ab_rect region, const ab_draw_desc *desc)
{
    int64_t box[4] = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    for (const ab_rect *rect = desc->bounds; rect < desc->bounds + desc->bound_count; rect++) {
        box[0] = rect->x < box[0] ? rect->x : box[0];
        box[1] = rect->y < box[1] ? rect->y : box[1];
        box[2] = rect->x + rect->width > box[2] ? rect->x + rect->width : box[2];
        box[3] = rect->y + rect->height > box[3] ? rect->y + rect->height : box[3];
    }
    return intersect(region, box[0], box[1], box[2], box[3]);
}

/* Filled polygons stay inside the viewport. Points and lines, and polygons that are drawn as
 * those, may reach past it. */
static float find_spill(ab_job *job)
{
    if (ab_draws_filled_polygons(job)) {
        return 0.0F;
    }
    if (job->stray_lines) {
        return (float)job->gl->max_size;
    }
    const bool known = job->desc->mode < GL_TRIANGLES && !job->shader_sized;
    return (known ? job->width : job->gl->max_point_size) / 2.0F + 1.0F;
}

static ab_rect around_viewport(const float viewport[4], float spill, const int32_t size[2])
{
    return intersect((ab_rect){0, 0, size[0], size[1]}, (int64_t)floorf(viewport[0] - spill),
                     (int64_t)floorf(viewport[1] - spill),
                     (int64_t)ceilf(viewport[0] + viewport[2] + spill),
                     (int64_t)ceilf(viewport[1] + viewport[3] + spill));
}

/* A swap, which is not a GL call, writes to it. */
static bool draws_to_front(const ab_targets *targets)
{
    bool front = false;
    AB_EACH_SLOT (slot, targets->window ? targets->present : 0) {
        const GLenum buffer = targets->attachments[slot].buffer;
        front |= buffer != GL_BACK && buffer != GL_BACK_LEFT && buffer != GL_BACK_RIGHT;
    }
    return front;
}

void ab_find_region(ab_job *job)
{
    ab_host *host = job->host;
    int32_t size[2] = {job->gl->max_size, job->gl->max_size};
    ab_host_target_size(host, job->targets, size);
    find_width(job, job->desc->mode);

    float *viewport = job->viewport;
    const float spill = find_spill(job);
    ab_host_floats(host, GL_VIEWPORT, viewport);
    ab_rect region = around_viewport(viewport, spill, size);
    if (ab_host_sees_every_call(host) && !draws_to_front(job->targets)) {
        const ab_rect reach = spill > 0.0F ? around_viewport(viewport, 0.0F, size) : region;
        const int64_t area = (int64_t)(reach.x + reach.width) * (reach.y + reach.height);
        job->reach = area <= MAX_KEPT_PIXELS ? reach : (ab_rect){0};
    }

    if (ab_host_enabled(host, GL_SCISSOR_TEST)) {
        /* llvmpipe can draw one pixel outside the box, for points and when multisampling. */
        const int64_t leak = job->targets->samples > 0 || job->desc->mode == GL_POINTS ? 1 : 0;
        GLint box[4] = {0};
        ab_host_integers(host, GL_SCISSOR_BOX, box);
        region = intersect(region, box[0] - leak, box[1] - leak, (int64_t)box[0] + box[2],
                           (int64_t)box[1] + box[3] + leak);
    }
    if (job->gl->has[AB_HAS_CLIP_CONTROL] &&
        ab_host_integer(host, GL_CLIP_ORIGIN) == GL_UPPER_LEFT) {
        viewport[1] += viewport[3];
        viewport[3] = -viewport[3];
    }
    job->region =
        job->no_overlap && job->bound_count > 0 ? around_bounds(region, job->desc) : region;
}
