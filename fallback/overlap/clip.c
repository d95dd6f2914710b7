#include "fallback/overlap/clip.h"

typedef struct clip_point {
    double at[2];
    double w;
} clip_point;

typedef struct polygon {
    clip_point points[AB_HULL_POINTS];
    uint32_t count;
} polygon;

/* Keeps where sign * (at[axis] - limit * w) + slack is not negative. */
static polygon cut(const polygon *in, int axis, double sign, double limit, double slack)
{
    polygon out = {.count = 0};
    for (uint32_t i = 0; i < in->count; i++) {
        const clip_point p = in->points[i];
        const clip_point q = in->points[(i + 1) % in->count];
        const double from = sign * (p.at[axis] - limit * p.w) + slack;
        const double to = sign * (q.at[axis] - limit * q.w) + slack;
        if (from >= 0) {
            out.points[out.count++] = p;
        }
        if ((from >= 0) != (to >= 0)) {
            const double of_p = to / (to - from);
            const double of_q = from / (from - to);
            out.points[out.count++] =
                (clip_point){{of_p * p.at[0] + of_q * q.at[0], of_p * p.at[1] + of_q * q.at[1]},
                             of_p * p.w + of_q * q.w};
        }
    }
    return out;
}

static void fill_window(const ab_view *view, ab_hull *hull)
{
    const ab_box window = view->window;
    for (uint32_t i = 0; i < 4; i++) {
        hull->x[i] = (float)(i & 1 ? window.right : window.left);
        hull->y[i] = (float)(i & 2 ? window.top : window.bottom);
    }
    hull->count = 4;
    hull->radius = 2;
}

/* Cuts to the window, widened by all that could drift into it. Returns how many cells a visible
 * point moves where its clip coordinates are off by its w. */
static double cut_to_window(const ab_view *view, polygon *shape, double spread, double drift)
{
    const int32_t limits[2][2] = {{view->window.left, view->window.right},
                                  {view->window.bottom, view->window.top}};
    const double margin = spread + view->snap + 2;
    double gain = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double scale = view->scale[axis];
        const double low = (limits[axis][0] - margin - view->offset[axis]) / scale;
        const double high = (limits[axis][1] + margin - view->offset[axis]) / scale;
        const double reach = 1 + fmax(fabs(low), fabs(high));
        *shape = cut(shape, axis, 1, fmin(low, high), drift * reach);
        *shape = cut(shape, axis, -1, fmax(low, high), drift * reach);
        gain = fmax(gain, fabs(scale) * reach);
    }
    return gain;
}

void ab_clip(const ab_view *view, const uint32_t *places, uint32_t corners, float spread,
             ab_hull *hull)
{
    polygon shape = {.count = corners};
    double drift = 0;
    for (uint32_t i = 0; i < corners; i++) {
        const float *position = ab_view_position(view, places[i]);
        shape.points[i] = (clip_point){{position[0], position[1]}, position[3]};
        drift = fmax(drift, (double)view->vertices[places[i]].magnitude * AB_DRIFT +
                                ab_view_planar_error(view, places[i]));
    }
    if (!isfinite(drift + spread + 1.0 / view->scale[0] + 1.0 / view->scale[1])) {
        fill_window(view, hull);
        return;
    }

    const double gain = cut_to_window(view, &shape, spread, drift);
    double nearest = INFINITY;
    double farthest = 0;
    for (uint32_t i = 0; i < shape.count; i++) {
        const clip_point point = shape.points[i];
        if (!(point.w > 2 * drift)) {
            fill_window(view, hull);
            return;
        }
        hull->x[i] = (float)(point.at[0] / point.w * view->scale[0] + view->offset[0]);
        hull->y[i] = (float)(point.at[1] / point.w * view->scale[1] + view->offset[1]);
        nearest = fmin(nearest, point.w);
        farthest = fmax(farthest, ab_higher(fabsf(hull->x[i]), fabsf(hull->y[i])));
    }
    const double offset = ab_higher(fabsf(view->offset[0]), fabsf(view->offset[1]));
    hull->count = shape.count;
    hull->radius = (float)(spread + view->snap + gain * drift / nearest +
                           AB_ROUNDING * (farthest + offset + spread));
    if (!(hull->radius + farthest < 1e12)) {
        fill_window(view, hull);
    }
}
