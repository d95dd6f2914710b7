#include "raster.h"

#include <math.h>
#include <string.h>

typedef struct point {
    double at[4];
} point;

typedef struct snapped {
    int64_t x, y;
} snapped;

rasterizer rasterizer_make(const ab_split_desc *desc, uint64_t seed)
{
    rasterizer result = {.desc = desc, .seed = seed};
    result.rounds_down = random_below(&seed, 2);
    result.owns_left = random_below(&seed, 2);
    result.clips_z = random_below(&seed, 2);
    result.rounds_sizes = random_below(&seed, 2) && !desc->multisample;
    result.guard_band = random_below(&seed, 2) ? 1 : 16;
    result.sample_count = desc->multisample ? MAX_SAMPLES : 1;
    const uint32_t steps = 1u << desc->subpixel_bits;
    for (int i = 0; i < 2 * result.sample_count; i++) {
        result.samples[i / 2][i % 2] =
            (int)(desc->multisample ? random_below(&seed, steps) : steps / 2);
    }
    return result;
}

/* Equal vertices move alike. */
static point perturb(const rasterizer *rasterizer, vertex vertex)
{
    const float values[4] = {vertex.x + 0.0f, vertex.y + 0.0f, vertex.z + 0.0f, vertex.w + 0.0f};
    uint64_t seed = rasterizer->seed;
    for (int i = 0; i < 4; i++) {
        uint32_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        seed = seed * 1000003 + bits;
    }
    point result;
    for (int i = 0; i < 4; i++) {
        result.at[i] = values[i] * (1 + random_between(&seed, -0x1p-21, 0x1p-21));
    }
    return result;
}

/* Keeps where limit * w + sign * at[axis] is not negative. */
static int clip(point *points, int count, int axis, double sign, double limit)
{
    point kept[24];
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        const point *ends[2] = {&points[i], &points[(i + 1) % count]};
        const double depths[2] = {limit * ends[0]->at[3] + sign * ends[0]->at[axis],
                                  limit * ends[1]->at[3] + sign * ends[1]->at[axis]};
        if (depths[0] >= 0) {
            kept[kept_count++] = *ends[0];
        }
        if ((depths[0] >= 0) != (depths[1] >= 0)) {
            /* From the inside out, so that both directions of an edge round alike. */
            const int in = depths[1] >= 0;
            const int out = 1 - in;
            for (int k = 0; k < 4; k++) {
                kept[kept_count].at[k] =
                    (depths[in] * ends[out]->at[k] - depths[out] * ends[in]->at[k]) /
                    (depths[in] - depths[out]);
            }
            kept_count++;
        }
    }
    memcpy(points, kept, kept_count * sizeof *kept);
    return kept_count;
}

static snapped snap(const rasterizer *rasterizer, point point)
{
    const float *viewport = rasterizer->desc->viewport;
    int64_t result[2];
    for (int axis = 0; axis < 2; axis++) {
        const double unit = fmin(fmax(point.at[axis] / point.at[3], -17), 17);
        const double pixel = viewport[axis] + (unit + 1) / 2 * viewport[2 + axis];
        result[axis] = (int64_t)floor(ldexp(pixel, (int)rasterizer->desc->subpixel_bits) +
                                      (rasterizer->rounds_down ? 0 : 0.5));
    }
    return (snapped){result[0], result[1]};
}

/* How often the outline winds counterclockwise around a sample that is moved slightly off any edge.
 */
static int winding(const rasterizer *rasterizer, const snapped *outline, int count, snapped sample)
{
    int total = 0;
    for (int i = 0; i < count; i++) {
        const snapped p = outline[i];
        const snapped q = outline[(i + 1) % count];
        if ((p.y <= sample.y) != (q.y <= sample.y)) {
            const int up = q.y > p.y ? 1 : -1;
            const int64_t side =
                up * ((q.x - p.x) * (sample.y - p.y) - (q.y - p.y) * (sample.x - p.x));
            total += side > 0 || (side == 0 && !rasterizer->owns_left) ? up : 0;
        }
    }
    return total;
}

/* `facing` is the sign of the winding that draws, or 0 for either. */
static void fill(const rasterizer *rasterizer, const snapped *outline, int count, int facing,
                 bool in_viewport)
{
    const ab_split_desc *desc = rasterizer->desc;
    const double steps = 1 << desc->subpixel_bits;
    double low[2] = {INFINITY, INFINITY};
    double high[2] = {-INFINITY, -INFINITY};
    for (int i = 0; i < 2 * count; i++) {
        const double pixel = floor((double)(i & 1 ? outline[i / 2].y : outline[i / 2].x) / steps);
        low[i & 1] = fmin(low[i & 1], pixel);
        high[i & 1] = fmax(high[i & 1], pixel + 1);
    }
    for (int axis = 0; axis < 2 && in_viewport; axis++) {
        low[axis] = fmax(low[axis], desc->viewport[axis] + fminf(desc->viewport[2 + axis], 0));
        high[axis] = fmin(high[axis], desc->viewport[axis] + fmaxf(desc->viewport[2 + axis], 0));
    }
    const ab_rect region = desc->region;
    const int right = (int)fmin(high[0], region.x + region.width);
    const int top = (int)fmin(high[1], region.y + region.height);
    for (int y = (int)fmax(low[1], region.y); y < top; y++) {
        for (int x = (int)fmax(low[0], region.x); x < right; x++) {
            for (int i = 0; i < rasterizer->sample_count; i++) {
                const snapped sample = {x * (int64_t)steps + rasterizer->samples[i][0],
                                        y * (int64_t)steps + rasterizer->samples[i][1]};
                const int turns = winding(rasterizer, outline, count, sample);
                if (facing == 0 ? turns != 0 : turns * facing > 0) {
                    rasterizer->emit(rasterizer->user, x, y, i);
                }
            }
        }
    }
}

static int64_t half_extent(const rasterizer *rasterizer, double size)
{
    size = fmin(fmax(rasterizer->rounds_sizes ? round(size) : size, 1), 255);
    return (int64_t)ldexp(size / 2, (int)rasterizer->desc->subpixel_bits);
}

static void fill_point(const rasterizer *rasterizer, snapped p, double size)
{
    const int64_t half = half_extent(rasterizer, fmax(size, rasterizer->desc->width));
    const snapped square[4] = {{p.x - half, p.y - half},
                               {p.x + half, p.y - half},
                               {p.x + half, p.y + half},
                               {p.x - half, p.y + half}};
    fill(rasterizer, square, 4, 0, false);
}

/* A rectangle where multisampled, else a parallelogram along the minor axis. */
static void fill_line(const rasterizer *rasterizer, snapped p, snapped q)
{
    const int64_t half = half_extent(rasterizer, rasterizer->desc->width);
    const double dx = (double)(q.x - p.x);
    const double dy = (double)(q.y - p.y);
    snapped side = fabs(dx) >= fabs(dy) ? (snapped){0, half} : (snapped){half, 0};
    if (rasterizer->desc->multisample && (dx != 0 || dy != 0)) {
        const double scale = (double)half / hypot(dx, dy);
        side = (snapped){(int64_t)(-dy * scale), (int64_t)(dx * scale)};
    }
    const snapped outline[4] = {{p.x - side.x, p.y - side.y},
                                {q.x - side.x, q.y - side.y},
                                {q.x + side.x, q.y + side.y},
                                {p.x + side.x, p.y + side.y}};
    fill(rasterizer, outline, 4, 0, false);
}

/* GL takes the facing from the area before any of it is snapped; hardware, from the snapped one.
 * Clipped triangles get GL's here and the rest hardware's, so a flipped sliver draws. */
static void fill_triangle(const rasterizer *rasterizer, const point *points, const snapped *outline,
                          int count, bool clipped)
{
    const ab_split_desc *desc = rasterizer->desc;
    int facing = (desc->cull == AB_CULL_CLOCKWISE) - (desc->cull == AB_CULL_COUNTERCLOCKWISE);
    if (clipped) {
        double area = 0;
        for (int i = 0; i < count; i++) {
            const double *p = points[i].at;
            const double *q = points[(i + 1) % count].at;
            area += (p[0] * q[1] - p[1] * q[0]) / (p[3] * q[3]);
        }
        const int turn = area * desc->viewport[3] > 0 ? 1 : -1;
        if (turn == -facing) {
            return;
        }
        facing = turn;
    }
    fill(rasterizer, outline, count, facing, true);
}

void rasterize(const rasterizer *rasterizer, const vertex *corners, uint32_t count)
{
    point whole[3] = {0};
    for (uint32_t i = 0; i < count; i++) {
        whole[i] = perturb(rasterizer, corners[i]);
        if (!isfinite(whole[i].at[0] + whole[i].at[1] + whole[i].at[3])) {
            return;
        }
    }
    point points[24];
    memcpy(points, whole, sizeof whole);
    int left = (int)count;
    for (int plane = 0; plane < (rasterizer->clips_z ? 6 : 4); plane++) {
        left = clip(points, left, plane / 2, plane & 1 ? 1 : -1,
                    plane < 4 ? rasterizer->guard_band : 1);
    }
    snapped outline[24];
    for (int i = 0; i < left; i++) {
        if (!(points[i].at[3] > 0)) {
            return;
        }
        outline[i] = snap(rasterizer, points[i]);
    }

    if (count == 3 && left >= 3 && rasterizer->desc->cull != AB_CULL_ALL) {
        bool clipped = left != 3;
        for (int i = 0; i < 12; i++) {
            clipped = clipped || points[i / 4].at[i % 4] != whole[i / 4].at[i % 4];
        }
        fill_triangle(rasterizer, points, outline, left, clipped);
    } else if (count == 1 && left == 1) {
        fill_point(rasterizer, outline[0], corners[0].size);
    }
    for (int i = 1; count == 2 && i < left; i++) {
        fill_line(rasterizer, outline[0], outline[i]);
    }
}
