#include "gl_scene.h"

#include "tests/support/reference.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const float scene_background[4] = {0.2F, 0.4F, 0.6F, 1.0F};

static void begin(scene *made, int vertex_count)
{
    memset(made, 0, sizeof *made);
    made->vertices = calloc((size_t)vertex_count, sizeof(scene_vertex));
    if (made->vertices == NULL) {
        abort();
    }
    made->vertex_count = made->count = vertex_count;
    ab_state_preset(AB_PRESET_ALPHA, &made->states[0], NULL);
    ab_state_preset(AB_PRESET_PREMULTIPLIED, &made->states[1], NULL);
    ab_state_preset(AB_PRESET_MULTIPLY, &made->states[2], NULL);

    reference_random random = {1};
    uint8_t *bytes = (uint8_t *)made->texture;
    for (size_t i = 0; i < sizeof made->texture; i++) {
        bytes[i] = (uint8_t)reference_random_bits(&random);
    }
}

void scene_sprites(scene *made, int sprites)
{
    static const float corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    begin(made, sprites * 6);
    reference_random random = {2};
    for (int sprite = 0; sprite < sprites; sprite++) {
        const float x = (float)reference_random_below(&random, FRAME_WIDTH - SPRITE_SIZE);
        const float y = (float)reference_random_below(&random, FRAME_HEIGHT - SPRITE_SIZE);
        for (int i = 0; i < 6; i++) {
            const float u = corners[i][0];
            const float v = corners[i][1];
            made->vertices[sprite * 6 + i] =
                (scene_vertex){{x + u * SPRITE_SIZE, y + v * SPRITE_SIZE}, {u, v}, {1, 1, 1, 1}};
        }
    }
}

void scene_torus(scene *made)
{
    enum {
        STEPS = 100
    };
    const float turn = 6.2831853F / STEPS;
    const float tilt = 0.9F;
    begin(made, STEPS * STEPS);
    memset(made->texture, 255, sizeof made->texture);
    made->count = STEPS * STEPS * 6;
    made->indices = calloc((size_t)made->count, sizeof(uint32_t));
    if (made->indices == NULL) {
        abort();
    }

    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (int tube = 0; tube < STEPS; tube++) {
        for (int ring = 0; ring < STEPS; ring++) {
            const float around = turn * (float)ring;
            const float through = turn * (float)tube;
            const float radius = 510.0F + 205.0F * cosf(through);
            const float y =
                radius * sinf(around) * cosf(tilt) + 205.0F * sinf(through) * sinf(tilt);
            made->vertices[tube * STEPS + ring] = (scene_vertex){
                {0.5F * FRAME_WIDTH + radius * cosf(around), 0.5F * FRAME_HEIGHT + y},
                {0.5F, 0.5F},
                {0.5F + 0.5F * cosf(around), 0.5F + 0.5F * sinf(through), 0.8F, 0.4F}};
            for (int i = 0; i < 6; i++) {
                made->indices[(tube * STEPS + ring) * 6 + i] =
                    (tube + corners[i][0]) % STEPS * STEPS + (ring + corners[i][1]) % STEPS;
            }
        }
    }
}

void scene_release(scene *made)
{
    free(made->vertices);
    free(made->indices);
}

const ab_state *scene_state(const scene *of, int vertex)
{
    return &of->states[of->per_draw > 0 ? vertex / of->per_draw % 3 : 0];
}

typedef enum coverage {
    OUTSIDE,
    INSIDE,
    ON_EDGE
} coverage;

static coverage shade(const scene *of, int first, double x, double y, double color[4])
{
    const scene_vertex *corner[3];
    for (int i = 0; i < 3; i++) {
        corner[i] = &of->vertices[of->indices != NULL ? (int)of->indices[first + i] : first + i];
    }
    double weights[3];
    double lengths[3];
    for (int i = 0; i < 3; i++) {
        const float *a = corner[(i + 1) % 3]->position;
        const float *b = corner[(i + 2) % 3]->position;
        weights[i] = (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
        lengths[i] = fabs((double)a[0] - b[0]) + fabs((double)a[1] - b[1]);
    }
    const double area = weights[0] + weights[1] + weights[2];
    double nearest = INFINITY; /* in pixels, and negative outside */
    for (int i = 0; i < 3; i++) {
        nearest = fmin(nearest, (area < 0 ? -weights[i] : weights[i]) / lengths[i]);
    }
    if (nearest < 0.1) {
        return nearest > -0.1 ? ON_EDGE : OUTSIDE;
    }

    double uv[2] = {0, 0};
    memset(color, 0, 4 * sizeof *color);
    for (int i = 0; i < 12; i++) {
        color[i % 4] += corner[i / 4]->color[i % 4] * weights[i / 4] / area;
        uv[i % 2] += i % 4 < 2 ? corner[i / 4]->uv[i % 2] * weights[i / 4] / area : 0;
    }
    for (int i = 0; i < 4; i++) {
        color[i] *= of->texture[(int)(uv[1] * SPRITE_SIZE)][(int)(uv[0] * SPRITE_SIZE)][i] / 255.0;
    }
    return INSIDE;
}

/* Returns the number of blends, or -1 where a rasterizer may decide either way. */
static int expect(const scene *of, int x, int y, double pixel[4])
{
    const reference_format rgba8 = {REFERENCE_UNORM, {8, 8, 8, 8}};
    for (int i = 0; i < 4; i++) {
        pixel[i] = round(scene_background[i] * 255.0);
    }
    int blends = 0;
    for (int first = 0; first < of->count; first += 3) {
        double color[4];
        const coverage found = shade(of, first, x + 0.5, y + 0.5, color);
        if (found == ON_EDGE) {
            return -1;
        }
        if (found == INSIDE) {
            reference_blend(scene_state(of, first), 0, &rgba8, color, NULL, pixel);
            blends++;
        }
    }
    return blends;
}

bool scene_check(const scene *of, const uint8_t *frame)
{
    reference_random random = {3};
    int overlapped = 0;
    for (int trial = 0; trial < 150; trial++) {
        const int x = reference_random_below(&random, FRAME_WIDTH);
        const int y = reference_random_below(&random, FRAME_HEIGHT);
        double pixel[4];
        const int blends = expect(of, x, y, pixel);
        for (int i = 0; i < 4 && blends >= 0; i++) {
            if (fabs(pixel[i] - frame[(y * FRAME_WIDTH + x) * 4 + i]) > blends) {
                return false;
            }
        }
        overlapped += blends > 1;
    }
    return overlapped >= 10;
}
