#include "fallback/overlap/cover.h"

enum {
    MAX_DEPTH = 24
};

typedef struct coverer {
    const ab_box *room_end;
    ab_rect *next_rect;
    int64_t rect_cost;
} coverer;

typedef struct box_set {
    ab_box *boxes;
    uint32_t count;
    ab_box extent;
} box_set;

/* Neighbours in a mesh follow each other, so this leaves far fewer boxes to cut. */
static box_set merge_runs(ab_box *boxes, uint32_t count, int64_t rect_cost)
{
    box_set set = {boxes, 1, boxes[0]};
    int64_t covered = ab_box_area(boxes[0]);
    for (uint32_t i = 1; i < count; i++) {
        const ab_box box = boxes[i];
        const ab_box both = ab_box_union(boxes[set.count - 1], box);
        covered += ab_box_area(box);
        if (ab_box_area(both) <= covered + rect_cost / 2) {
            boxes[set.count - 1] = both;
            covered = covered < ab_box_area(both) ? covered : ab_box_area(both);
        } else {
            boxes[set.count++] = box;
            covered = ab_box_area(box);
        }
        set.extent = ab_box_union(set.extent, box);
    }
    return set;
}

/* Of 63 evenly spaced lines across one axis, the one nearest the middle that crosses no box.
 * Returns its distance from the middle in 64ths, or 32 with the middle itself. */
static int32_t find_gap(const box_set *set, bool vertical, int32_t *line)
{
    const int32_t start = vertical ? set->extent.left : set->extent.bottom;
    const int32_t length = (vertical ? set->extent.right : set->extent.top) - start;
    const int64_t scale = ((int64_t)64 << 24) / length;
    uint64_t crossed = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        const ab_box box = set->boxes[i];
        const int64_t first = ((vertical ? box.left : box.bottom) - start) * scale >> 24;
        const int64_t last = (((vertical ? box.right : box.top) - start) * scale - 1) >> 24;
        crossed |= ((uint64_t)2 << last) - ((uint64_t)2 << first);
    }
    for (int32_t i = 0; i < 63; i++) {
        const int32_t index = 32 + (i & 1 ? -(i + 1) / 2 : i / 2);
        if ((crossed >> index & 1) == 0) {
            *line = start + (int32_t)(((int64_t)index << 24) / scale);
            return (i + 1) / 2;
        }
    }
    *line = start + length / 2;
    return 32;
}

static void choose_halves(const box_set *set, ab_box halves[2])
{
    const ab_box extent = set->extent;
    bool vertical = extent.right - extent.left > extent.top - extent.bottom;
    int32_t line;
    const int32_t distance = find_gap(set, vertical, &line);
    int32_t other_line;
    if (distance > 16 && find_gap(set, !vertical, &other_line) < distance) {
        vertical = !vertical;
        line = other_line;
    }
    halves[0] = extent;
    halves[1] = extent;
    *(vertical ? &halves[0].right : &halves[0].top) = line;
    *(vertical ? &halves[1].left : &halves[1].bottom) = line;
}

static box_set parts_in(const box_set *set, ab_box half, ab_box *room)
{
    box_set parts = {room, 0, {INT32_MAX, INT32_MAX, 0, 0}};
    for (uint32_t i = 0; i < set->count; i++) {
        const ab_box part = ab_box_intersection(set->boxes[i], half);
        room[parts.count] = part;
        parts.count += (uint32_t)(part.left < part.right) & (part.bottom < part.top);
    }
    for (uint32_t i = 0; i < parts.count; i++) {
        parts.extent = ab_box_union(parts.extent, room[i]);
    }
    return parts;
}

static bool may_gain(const coverer *cover, const box_set *set)
{
    int64_t largest = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        const int64_t area = ab_box_area(set->boxes[i]);
        largest = area > largest ? area : largest;
    }
    return ab_box_area(set->extent) - largest > cover->rect_cost;
}

static ab_rect rect_of(ab_box box)
{
    return (ab_rect){box.left, box.bottom, box.right - box.left, box.top - box.bottom};
}

/* Writes at most `allowance` rectangles and returns their cost. Boxes from `room` on are free. */
static int64_t cover_set(coverer *cover, const box_set *set, ab_box *room, uint64_t allowance,
                         int depth)
{
    const ab_box extent = set->extent;
    const int64_t whole = ab_box_area(extent) + cover->rect_cost;
    ab_rect *rect = cover->next_rect;
    if (allowance > 1 && depth < MAX_DEPTH && may_gain(cover, set) &&
        (size_t)(cover->room_end - room) >= 2 * (size_t)set->count) {
        ab_box halves[2];
        choose_halves(set, halves);
        const box_set first = parts_in(set, halves[0], room);
        const box_set second = parts_in(set, halves[1], room + first.count);
        if (first.count > 0 && second.count > 0) {
            const uint64_t share =
                1 + (allowance - 1) * first.count / ((uint64_t)first.count + second.count);
            int64_t cost = cover_set(cover, &second, second.boxes + second.count, allowance - share,
                                     depth + 1);
            cost += cover_set(cover, &first, second.boxes, share, depth + 1);
            if (cost < whole) {
                return cost;
            }
        }
    }
    *rect = rect_of(extent);
    cover->next_rect = rect + 1;
    return whole;
}

uint32_t ab_cover(ab_box *boxes, uint32_t count, uint32_t rect_cost, ab_rect *rects)
{
    if (count == 1) {
        *rects = rect_of(boxes[0]);
        return 1;
    }
    coverer cover = {boxes + (size_t)count * AB_COVER_ROOM_FOR_EACH, rects, rect_cost};
    const box_set set = merge_runs(boxes, count, rect_cost);
    cover_set(&cover, &set, boxes + set.count, (uint64_t)set.count * AB_COVER_RECTS_FOR_EACH, 0);
    return (uint32_t)(cover.next_rect - rects);
}
