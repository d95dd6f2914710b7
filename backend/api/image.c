/* Images and spans: checks everything, then hands a job to the kernels. */
#include "fallback/base/blend.h"
#include "fallback/base/error.h"
#include "fallback/cpu/cpu.h"
#include "fallback/cpu/formats.h"

#include <string.h>

/* An image's rows as addresses, lowest first, whichever way its stride runs. */
typedef struct extent {
    uintptr_t start;
    uintptr_t end;
    size_t row_size;
    size_t step;
} extent;

typedef struct checked_image {
    ab_image image; /* with its stride filled in */
    extent rows;    /* all 0 where it has no pixel */
    const char *name;
} checked_image;

/* Sizes below 2^31 cannot overflow 64 bits, which spares most calls a division. */
static bool fits(uint64_t step, uint64_t steps, uint64_t limit)
{
    return step <= INT32_MAX ? step * steps <= limit : steps <= limit / step;
}

static ab_result measure_rows(checked_image *checked, ab_error *error)
{
    ab_image *image = &checked->image;
    const uint64_t row_size = (uint64_t)image->width * ab_format_rows[image->format].size;
    const uint64_t stride = (uint64_t)image->stride;
    const uint64_t step = image->stride == 0 ? row_size : image->stride < 0 ? 0 - stride : stride;
    if (step < row_size) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the %s's stride is %lld bytes, but a row of %d %s pixels takes %llu; a "
                       "stride counts bytes, and 0 means packed rows",
                       checked->name, (long long)image->stride, (int)image->width,
                       ab_format_rows[image->format].name, (unsigned long long)row_size);
    }

    const uint64_t steps = (uint64_t)image->height - 1;
    const uint64_t first = (uintptr_t)image->pixels;
    const uint64_t before = image->stride < 0 ? step * steps : 0;
    if (step > PTRDIFF_MAX || !fits(step, steps, PTRDIFF_MAX - row_size) || before > first ||
        step * steps + row_size > UINTPTR_MAX - (first - before)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the %s, %d by %d with a stride of %lld bytes, does not fit in memory",
                       checked->name, (int)image->width, (int)image->height,
                       (long long)image->stride);
    }
    image->stride = image->stride == 0 ? (ptrdiff_t)row_size : image->stride;
    checked->rows = (extent){.start = (uintptr_t)(first - before),
                             .end = (uintptr_t)(first - before + step * steps + row_size),
                             .row_size = (size_t)row_size,
                             .step = (size_t)step};
    return AB_OK;
}

static ab_result check_format(ab_format format, const char *name, ab_error *error)
{
    return (uint32_t)format < AB_FORMAT_COUNT
               ? AB_OK
               : AB_FAIL(error, AB_ERROR_ARGUMENT, "the %s's format, %d, is not an ab_format", name,
                         (int)format);
}

static ab_result check_image(const ab_image *image, const char *name, checked_image *checked,
                             ab_error *error)
{
    if (image == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the %s is NULL", name);
    }
    if ((image->reserved[0] | image->reserved[1] | image->reserved[2]) != 0) {
        AB_TRY(ab_check_reserved(image->reserved, sizeof image->reserved, "ab_image", error));
    }
    AB_TRY(check_format(image->format, name, error));
    if (image->width < 0 || image->height < 0) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the %s's size, %d by %d, is negative; to flip an image, negate its stride",
                       name, (int)image->width, (int)image->height);
    }
    checked->image = *image;
    checked->name = name;
    if (image->width == 0 || image->height == 0) {
        checked->rows = (extent){0};
        return AB_OK;
    }
    if (image->pixels == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the %s's pixels are NULL", name);
    }
    return measure_rows(checked, error);
}

static bool spans_cross(const extent *a, const extent *b)
{
    return a->start < b->end && b->start < a->end;
}

/* Row by row, because two rectangles of one atlas interleave without sharing a byte. */
static bool share_memory(extent a, extent b)
{
    while (spans_cross(&a, &b)) {
        extent *lower = a.start <= b.start ? &a : &b;
        const uintptr_t higher = a.start <= b.start ? b.start : a.start;
        if (higher - lower->start < lower->row_size) {
            return true;
        }
        /* On to its first row that ends past the other's start. Its last row does. */
        lower->start += ((higher - lower->start - lower->row_size) / lower->step + 1) * lower->step;
    }
    return false;
}

static bool are_same_pixels(const ab_image *a, const ab_image *b)
{
    return a->pixels == b->pixels && (a->stride == b->stride || a->height == 1) &&
           ab_format_rows[a->format].size == ab_format_rows[b->format].size;
}

static ab_result check_source(const ab_image *image, const char *name,
                              const checked_image *destination, checked_image *source,
                              ab_error *error)
{
    AB_TRY(check_image(image, name, source, error));
    const ab_image *other = &destination->image;
    if (image->width != other->width || image->height != other->height) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the %s is %d by %d and the destination is %d by %d; to blend onto part of "
                       "an image, point `pixels` at that part and keep the image's stride",
                       name, (int)image->width, (int)image->height, (int)other->width,
                       (int)other->height);
    }
    if (spans_cross(&source->rows, &destination->rows) && !are_same_pixels(&source->image, other) &&
        share_memory(source->rows, destination->rows)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the %s partly overlaps the destination; blend from a copy of it", name);
    }
    return AB_OK;
}

static ab_result check_options(const ab_image_options *options, ab_error *error)
{
    AB_TRY(
        ab_check_reserved(options->reserved, sizeof options->reserved, "ab_image_options", error));
    if (options->target >= AB_MAX_TARGETS) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "there is no target %u; a state has 0 to %d",
                       (unsigned)options->target, AB_MAX_TARGETS - 1);
    }
    if (ab_cpu_tier_name(options->tier) == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "%d is not an ab_cpu_tier", (int)options->tier);
    }
    if (!ab_cpu_has_tier(options->tier)) {
        return AB_FAIL(error, AB_ERROR_ROUTE_UNAVAILABLE,
                       "the %s tier does not run here; AB_CPU_AUTO selects %s",
                       ab_cpu_tier_name(options->tier), ab_cpu_tier_name(ab_cpu_best_tier()));
    }
    return AB_OK;
}

static ab_result check_meaning(const ab_target_blend *target, ab_format format, ab_error *error)
{
    if (ab_format_rows[format].encoding != AB_ENCODING_UNORM && ab_target_has_logic(target)) {
        return AB_FAIL(error, AB_ERROR_FORMAT,
                       "%s has no meaning on an %s destination; logic operations need a linear "
                       "fixed-point format, such as RGBA8",
                       ab_op_name(ab_op_is_logic(target->op) ? target->op : target->op_alpha),
                       ab_format_rows[format].name);
    }
    return AB_OK;
}

/* Replaces NULL options with the defaults. */
static ab_result check_state(const ab_state *state, const ab_image_options **options,
                             ab_error *error)
{
    static const ab_image_options defaults = {0};
    AB_TRY(ab_state_validate(state, error));
    if (*options != NULL) {
        return check_options(*options, error);
    }
    *options = &defaults;
    return AB_OK;
}

/* Member by member: clearing the whole job first costs as much as blending a short span. */
static ab_result make_job(const ab_state *state, const ab_image_options *options,
                          const ab_image *source, const ab_image *destination, ab_cpu_job *job,
                          ab_error *error)
{
    ab_target_from_state(&job->target, state, options->target);
    if (ab_op_rows[job->target.op].kind == AB_KIND_WHOLE) {
        const ab_format_row *format = &ab_format_rows[destination->format];
        const ab_storage storage = ab_is_float(format) ? AB_STORAGE_FLOAT : AB_STORAGE_UNORM;
        ab_target_simplify(&job->target, &(ab_surface){{8, 8, 8, 8}, storage});
    }
    memcpy(job->constant, state->constant, sizeof job->constant);
    job->tier = options->tier;
    job->source = source;
    job->second_source = NULL;
    job->destination = destination;
    memset(job->fixed_bits, 0, sizeof job->fixed_bits);
    return check_meaning(&job->target, destination->format, error);
}

ab_result ab_blend_image_with(const ab_state *state, const ab_image *source,
                              const ab_image *destination, const ab_image_options *options,
                              ab_error *error)
{
    AB_TRY(check_state(state, &options, error));
    checked_image onto;
    checked_image from;
    checked_image second;
    AB_TRY(check_image(destination, "destination", &onto, error));
    AB_TRY(check_source(source, "source", &onto, &from, error));
    if (options->second_source != NULL) {
        AB_TRY(check_source(options->second_source, "second source", &onto, &second, error));
    }

    ab_cpu_job job;
    AB_TRY(make_job(state, options, &from.image, &onto.image, &job, error));
    if (ab_target_reads(&job.target, AB_OPERAND_SECOND_SOURCE)) {
        if (options->second_source == NULL) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT,
                           "the state has a Src1 factor, but there is no second source; give one "
                           "in the options of ab_blend_image_with");
        }
        job.second_source = &second.image;
    }
    ab_cpu_blend(&job);
    return AB_OK;
}

ab_result ab_blend_image(const ab_state *state, const ab_image *source, const ab_image *destination,
                         ab_error *error)
{
    return ab_blend_image_with(state, source, destination, NULL, error);
}

/* Spans */

/* What an ab_span_blender holds. The caller may copy it, so it points to nothing in itself. */
typedef struct span_blender {
    ab_cpu_prepared prepared;
    ab_cpu_job job; /* without its images */
    ab_format source;
    ab_format destination;
} span_blender;

_Static_assert(sizeof(span_blender) <= sizeof(ab_span_blender), "its size is in the ABI");

ab_result ab_prepare_spans(const ab_state *state, ab_format source, ab_format destination,
                           const ab_image_options *options, ab_span_blender *blender,
                           ab_error *error)
{
    if (blender == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the blender is NULL");
    }
    AB_TRY(check_state(state, &options, error));
    AB_TRY(check_format(source, "source", error));
    AB_TRY(check_format(destination, "destination", error));
    const ab_image images[] = {{.format = source}, {.format = destination}};
    span_blender made = {.source = source, .destination = destination};
    AB_TRY(make_job(state, options, &images[0], &images[1], &made.job, error));
    if (options->second_source != NULL ||
        ab_target_reads(&made.job.target, AB_OPERAND_SECOND_SOURCE)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "a span has no second source; blend with ab_blend_image_with");
    }
    ab_cpu_prepare(&made.job, &made.prepared);
    made.job.source = made.job.destination = NULL;
    *blender = (ab_span_blender){{0}};
    memcpy(blender, &made, sizeof made);
    return AB_OK;
}

ab_result ab_blend_span(const ab_span_blender *blender, const void *source, void *destination,
                        int32_t count, ab_error *error)
{
    const span_blender *made = (const span_blender *)(const void *)blender;
    if (made == NULL || made->prepared.kernels == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the blender is NULL, or has not been through ab_prepare_spans");
    }
    if (count < 0 || (count > 0 && (source == NULL || destination == NULL))) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the count, %d, is negative, or a span's pixels are NULL", (int)count);
    }
    const uint64_t source_size = (uint64_t)count * ab_format_rows[made->source].size;
    const uint64_t size = (uint64_t)count * ab_format_rows[made->destination].size;
    const uintptr_t ahead = (uintptr_t)source - (uintptr_t)destination;
    if ((ahead < size || 0 - ahead < source_size) && (ahead != 0 || size != source_size)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "the source partly overlaps the destination; blend from a copy of it");
    }
    const ab_image from = {(void *)source, count, 1, 0, made->source, {0}};
    const ab_image onto = {destination, count, 1, 0, made->destination, {0}};
    ab_cpu_job job = made->job;
    job.source = &from;
    job.destination = &onto;
    ab_cpu_run(&job, &made->prepared);
    return AB_OK;
}
