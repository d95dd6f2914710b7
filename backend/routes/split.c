/* Gathers what the overlap analysis needs from GL, and runs it. */
#include "backend/routes/job.h"

#include <math.h>

enum {
    MAX_VERTICES = 1 << 26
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

static float read_float(ab_gl *gl, GLenum name)
{
    GLfloat value = 0.0F;
    GL_GET(gl, GetFloatv)(name, &value);
    return value;
}

static bool shader_sizes_points(const ab_job *job)
{
    return job->desc->mode == GL_POINTS && job->pipeline->shader.vertex_info.traits.point_size &&
           (job->gl->es || ab_gl_enabled(job->gl, GL_PROGRAM_POINT_SIZE));
}

/* Drivers round an aliased width, and draw nothing thinner than a pixel. */
static float primitive_width(const ab_job *job, bool shader_sized)
{
    const GLenum mode = job->desc->mode;
    if (mode >= GL_TRIANGLES || shader_sized || (mode == GL_POINTS && job->gl->es)) {
        return 1.0F;
    }
    const float width = read_float(job->gl, mode == GL_POINTS ? GL_POINT_SIZE : GL_LINE_WIDTH);
    return width > 1.0F ? ceilf(width) : 1.0F;
}

/* Triangles stay inside the viewport; points and lines may reach `spill` pixels past it. */
static void find_region(ab_job *job, float spill)
{
    ab_gl *gl = job->gl;
    ab_rect region = {0, 0, INT32_MAX / 2, INT32_MAX / 2};
    if (ab_targets_size(gl, job->targets, &region.width, &region.height)) {
        job->target_height = region.height;
    } else {
        region.width = region.height = gl->max_size;
    }

    float *viewport = job->viewport;
    GL_GET(gl, GetFloatv)(GL_VIEWPORT, viewport);
    region = intersect(region, (int64_t)floorf(viewport[0] - spill),
                       (int64_t)floorf(viewport[1] - spill),
                       (int64_t)ceilf(viewport[0] + viewport[2] + spill),
                       (int64_t)ceilf(viewport[1] + viewport[3] + spill));
    if (ab_gl_enabled(gl, GL_SCISSOR_TEST)) {
        GLint box[4] = {0};
        GL_GET(gl, GetIntegerv)(GL_SCISSOR_BOX, box);
        const int64_t leak =
            job->targets->samples > 0 ? 1 : 0; /* llvmpipe draws that far outside */
        region = intersect(region, box[0] - leak, box[1] - leak, (int64_t)box[0] + box[2],
                           (int64_t)box[1] + box[3]);
    }
    if (gl->has[AB_HAS_CLIP_CONTROL] && ab_gl_integer(gl, GL_CLIP_ORIGIN) == GL_UPPER_LEFT) {
        viewport[1] += viewport[3];
        viewport[3] = -viewport[3];
    }
    job->region = region;
}

/* The promise leaves one layer, around whatever bounds came with it. */
static void take_promise(ab_job *job)
{
    const ab_draw_desc *desc = job->desc;
    if (desc->bound_count > 0) {
        int64_t box[4] = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
        for (const ab_rect *rect = desc->bounds; rect < desc->bounds + desc->bound_count; rect++) {
            box[0] = rect->x < box[0] ? rect->x : box[0];
            box[1] = rect->y < box[1] ? rect->y : box[1];
            box[2] = rect->x + rect->width > box[2] ? rect->x + rect->width : box[2];
            box[3] = rect->y + rect->height > box[3] ? rect->y + rect->height : box[3];
        }
        job->region = intersect(job->region, box[0], box[1], box[2], box[3]);
    }
    job->whole = (ab_layer){.rects = &job->region, .rect_count = 1};
    job->layers.count = job->region.width > 0 ? 1 : 0;
}

/* Clip control turns facing round together with y. */
static ab_cull read_culling(const ab_job *job)
{
    ab_gl *gl = job->gl;
    if (!ab_gl_enabled(gl, GL_CULL_FACE)) {
        return AB_CULL_NONE;
    }
    const GLint culled = ab_gl_integer(gl, GL_CULL_FACE_MODE);
    const bool front_is_clockwise =
        (ab_gl_integer(gl, GL_FRONT_FACE) == GL_CW) != (job->viewport[3] < 0.0F);
    return culled == GL_FRONT_AND_BACK                  ? AB_CULL_ALL
           : (culled == GL_FRONT) == front_is_clockwise ? AB_CULL_CLOCKWISE
                                                        : AB_CULL_COUNTERCLOCKWISE;
}

static void read_restart(ab_gl *gl, ab_assembly_desc *desc)
{
    if (gl->has[AB_HAS_FIXED_RESTART] && ab_gl_enabled(gl, GL_PRIMITIVE_RESTART_FIXED_INDEX)) {
        desc->restart = true;
        desc->restart_index = UINT32_MAX >> (32 - 8 * desc->index_size);
    } else if (gl->has[AB_HAS_RESTART] && ab_gl_enabled(gl, GL_PRIMITIVE_RESTART)) {
        desc->restart = true;
        desc->restart_index = ab_gl_name(gl, GL_PRIMITIVE_RESTART_INDEX);
    }
}

static ab_result assemble(ab_job *job, ab_error *error)
{
    ab_context *context = job->context;
    ab_gl *gl = job->gl;
    ab_assembly_desc desc = {.topology = (ab_topology)job->desc->mode,
                             .first = (uint32_t)job->desc->first,
                             .count = (uint32_t)job->desc->count,
                             .index_size = ab_index_size(job->desc->index_type)};
    if ((uint64_t)desc.count * ab_job_instances(job) > MAX_VERTICES) {
        return AB_FAIL(error, AB_ERROR_LIMIT,
                       "a draw that must be split has at most %d vertices in all its instances",
                       MAX_VERTICES);
    }
    if (desc.index_size != 0) {
        AB_TRY(ab_capture_indices(job, &desc.indices, error));
        read_restart(gl, &desc);
    }
    desc.first_vertex_provokes =
        gl->has[AB_HAS_PROVOKING_VERTEX] &&
        ab_gl_integer(gl, GL_PROVOKING_VERTEX) == GL_FIRST_VERTEX_CONVENTION;

    if (context->overlap == NULL) {
        context->overlap = ab_overlap_create(&context->heap);
    }
    if (context->overlap == NULL || !ab_overlap_assemble(context->overlap, &desc, &job->assembly)) {
        return AB_FAIL_MEMORY(error, "the draw's primitives");
    }
    return AB_OK;
}

static ab_result take_bounds(const ab_job *job, ab_split_desc *split, ab_error *error)
{
    const ab_draw_desc *desc = job->desc;
    const uint32_t each = desc->primitives_per_bound > 1 ? (uint32_t)desc->primitives_per_bound : 1;
    const uint32_t primitives = job->assembly.primitive_count * split->instance_count;
    const uint32_t needed = (primitives + each - 1) / each;
    if (needed != (uint32_t)desc->bound_count) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the draw has %u primitives, so at %u for each it takes %u bounds, not %d",
                       (unsigned)primitives, (unsigned)each, (unsigned)needed,
                       (int)desc->bound_count);
    }
    split->bounds = desc->bounds;
    split->primitives_per_bound = each;
    return AB_OK;
}

/* The edges of a triangle in line mode overlap each other, and no split helps with that. */
static ab_result check_analysable(const ab_job *job, ab_error *error)
{
    GLint modes[2] = {GL_FILL, GL_FILL};
    if (!job->gl->es && job->desc->mode >= GL_TRIANGLES) {
        GL_GET(job->gl, GetIntegerv)(GL_POLYGON_MODE, modes);
    }
    const char *obstacle = NULL;
    if (modes[0] != GL_FILL || modes[1] != GL_FILL) {
        obstacle = "the polygon mode is not GL_FILL: draw lines or points instead";
    } else if (job->pipeline->shader.vertex_info.traits.draw_parameters &&
               job->desc->base_vertex != 0) {
        obstacle = "the shader reads gl_BaseVertex: give `bounds` or `no_overlap`";
    }
    return obstacle == NULL ? AB_OK
                            : AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                                      "overlaps cannot be found, because %s", obstacle);
}

static ab_result analyse(ab_job *job, ab_split_desc *split, bool shader_sized, ab_error *error)
{
    AB_TRY(assemble(job, error));
    if (job->assembly.primitive_count == 0) {
        job->layers.count = 0;
        return AB_OK;
    }
    if (job->desc->bound_count > 0) {
        AB_TRY(take_bounds(job, split, error));
    } else {
        AB_TRY(check_analysable(job, error));
        split->cull = read_culling(job);
        split->stride = shader_sized ? 5 : 4;
        AB_TRY(ab_capture_positions(job, shader_sized, &split->positions, error));
    }
    if (!ab_overlap_split(job->context->overlap, split, &job->layers)) {
        return AB_FAIL_MEMORY(error, "the draw's layers");
    }
    return job->layers.count > 1 ? ab_job_prepare_pieces(job, error) : AB_OK;
}

/* Fixed-function GL can scale and remap every pixel that is read, copied or uploaded. */
static bool transfers_pixels_unchanged(ab_gl *gl)
{
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    static const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};
    bool unchanged = ab_gl_integer(gl, GL_MAP_COLOR) == 0;
    for (size_t i = 0; i < AB_COUNT(scales); i++) {
        unchanged =
            unchanged && read_float(gl, scales[i]) == 1.0F && read_float(gl, biases[i]) == 0.0F;
    }
    return unchanged;
}

ab_result ab_job_split(ab_job *job, uint32_t rect_cost, ab_error *error)
{
    if (job->gl->compatibility && !transfers_pixels_unchanged(job->gl)) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "glPixelTransfer would change the pixels that the %s route reads: reset it",
                       ab_route_name(job->plan->info.route));
    }
    const bool shader_sized = shader_sizes_points(job);
    const float width = primitive_width(job, shader_sized);
    const float widest = shader_sized ? job->gl->max_point_size : width;
    const bool stray_lines =
        ab_gl_quirk(job->gl, AB_QUIRK_STRAY_LINES) && job->desc->mode != GL_POINTS;
    const float spill = stray_lines ? (float)job->gl->max_size : widest / 2.0F + 1.0F;
    find_region(job, job->desc->mode < GL_TRIANGLES ? spill : 0.0F);
    if (job->desc->no_overlap || job->region.width == 0) {
        take_promise(job);
        return AB_OK;
    }

    const float *viewport = job->viewport;
    const int32_t subpixel_bits = job->gl->subpixel_bits;
    ab_split_desc split = {.instance_count = ab_job_instances(job),
                           .region = job->region,
                           .rect_cost = rect_cost,
                           .viewport = {viewport[0], viewport[1], viewport[2], viewport[3]},
                           .width = width,
                           .subpixel_bits = subpixel_bits > 4 ? (uint32_t)subpixel_bits : 4,
                           .multisample = job->targets->samples > 0,
                           .stray_lines = stray_lines};
    return analyse(job, &split, shader_sized, error);
}
