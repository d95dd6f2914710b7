#include "demos/scene/sparks.h"

enum {
    FLAMES = 36,
    EMBERS = 150
};

typedef struct particle {
    float age; /* from 0 to 1 */
    float random[3];
} particle;

/* From 0 to 1. */
static float hash(uint32_t seed)
{
    seed = (seed ^ seed >> 15) * 0x2C1B3C6DU;
    seed = (seed ^ seed >> 12) * 0x297A2D39U;
    return (float)(seed >> 8) / (1 << 24);
}

/* A particle restarts with new random values at the end of each lifetime. */
static particle particle_at(uint32_t index, double time, double lifetime)
{
    const double lives = time / lifetime + index * 0.618034;
    const uint32_t seed = (index * 7919 + (uint32_t)lives) * 3;
    return (particle){(float)(lives - floor(lives)), {hash(seed), hash(seed + 1), hash(seed + 2)}};
}

static void add_flame(mesh_builder *builder, const camera *facing, particle it)
{
    const float strength = 0.75F * sinf(TURN / 2 * it.age);
    const float size = 0.20F - 0.12F * it.age;
    vec3 centre = scaled(heading(TURN * it.random[0]), 0.26F * it.random[1] * (1 - it.age));
    centre.y = it.age * (0.45F + 0.45F * it.random[2]);
    mesh_add_card(builder, centre, scaled(facing->right, size), scaled(facing->up, size * 1.7F),
                  scaled((vec3){1, 0.46F - 0.30F * it.age, 0.10F}, strength));
}

static void add_ember(mesh_builder *builder, const camera *facing, particle it)
{
    const float strength = 2.2F * fminf(8 * it.age, 1) * sqrtf(1 - it.age);
    const float size = 0.022F + 0.035F * it.random[2] * it.random[2];
    const float spread = (0.15F + 1.2F * it.age * it.age) * it.random[1];
    vec3 centre = scaled(heading(TURN * it.random[0] + 4 * it.age), spread);
    centre.x -= 0.5F * it.age * it.age;
    centre.y = 0.2F + it.age * (1.7F + it.random[2]);
    mesh_add_card(builder, centre, scaled(facing->right, size), scaled(facing->up, size),
                  scaled((vec3){1, 0.62F - 0.25F * it.age, 0.18F}, strength));
}

void sparks_build(mesh_builder *builder, const camera *facing, double time)
{
    for (uint32_t i = 0; i < FLAMES; i++) {
        add_flame(builder, facing, particle_at(i, time, 1.1));
    }
    for (uint32_t i = FLAMES; i < FLAMES + EMBERS; i++) {
        add_ember(builder, facing, particle_at(i, time, 4.5));
    }
}
