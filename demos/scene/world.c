#include "demos/scene/world.h"

enum {
    PANES = 6
};

static const vec3 natural_size = {1, 1, 1};
static const vec3 brazier_place = {2.15F, 0, 0};

static void place(world *self, object it)
{
    self->objects[self->count++] = it;
}

/* Kept within a turn, so that single precision lasts however long the demo runs. */
static float angle_at(double time, double period)
{
    return TURN * (float)fmod(time / period, 1);
}

static camera aim_camera(double time, float orbit, float aspect)
{
    const vec3 target = {0, 1.36F, 0};
    camera made = {.eye = scaled(heading(orbit + 0.05F * sinf(angle_at(time, 36))), 7.5F)};
    made.eye.y = 1.3F;
    made.forward = normalised(subtract(target, made.eye));
    made.right = normalised(cross(made.forward, (vec3){0, 1, 0}));
    made.up = cross(made.right, made.forward);

    /* Whatever the window's shape, all the terrace stays in view. */
    made.zoom_y = fminf(4.1F, 1.92F * aspect);
    made.zoom_x = made.zoom_y / aspect;
    return made;
}

static void place_shadow(world *self, vec3 under, float radius)
{
    place(self, (object){MODEL_DECAL,
                         MATERIAL_DECAL,
                         add(under, (vec3){0, 0.01F, 0.15F}),
                         0,
                         scaled(natural_size, radius),
                         {0, 0, 0, 0.8F}});
}

static void place_terrace(world *self)
{
    place(self, (object){MODEL_CARD, MATERIAL_SKY, {0, 0, -100}, 0, {400, 400, 1}, {0}});
    place(self,
          (object){MODEL_DECAL, MATERIAL_STONE, {0, 0, 3}, 0, {9, 1, 5}, {0.62F, 0.58F, 0.58F, 1}});
    place(self, (object){MODEL_BALUSTRADE,
                         MATERIAL_STONE,
                         {0.4F, 0, -1.9F},
                         0,
                         natural_size,
                         {0.60F, 0.55F, 0.58F, 0}});
}

static void place_ferns(world *self)
{
    for (int i = 0; i < FERN_COUNT; i++) {
        const vec3 foot = {-2.95F + 1.42F * (float)i, 0, 0};
        const vec3 root = add(foot, (vec3){0, 1.04F, 0});
        place(self,
              (object){MODEL_URN, MATERIAL_STONE, foot, 0, natural_size, {0.95F, 0.80F, 0.70F, 0}});
        place(
            self,
            (object){
                MODEL_FERN, (material_id)(MATERIAL_FERN_BLENDED + i), root, 0, natural_size, {0}});
        place_shadow(self, foot, 0.8F);
        self->fern_tips[i] = add(root, (vec3){0.24F, 0.90F, 0});
    }
}

/* Panes of glass circle the fire, and each throws its colour on the floor. */
static void place_lantern(world *self)
{
    static const vec3 colours[PANES] = {{0.95F, 0.12F, 0.25F}, {0.10F, 0.80F, 0.45F},
                                        {0.65F, 0.25F, 1.00F}, {1.00F, 0.70F, 0.10F},
                                        {0.12F, 0.40F, 1.00F}, {0.10F, 0.85F, 0.95F}};
    self->fire = add(brazier_place, (vec3){0, 0.95F, 0});
    place(self, (object){MODEL_BRAZIER,
                         MATERIAL_STONE,
                         brazier_place,
                         0,
                         natural_size,
                         {0.55F, 0.42F, 0.36F, 0}});
    place(self, (object){MODEL_SPARKS,
                         MATERIAL_SPARKS,
                         add(brazier_place, (vec3){0, 0.64F, 0}),
                         0,
                         natural_size,
                         {0}});
    place_shadow(self, brazier_place, 1.1F);

    for (int i = 0; i < PANES; i++) {
        const float angle = angle_at(self->time, 36) + TURN * (float)i / PANES;
        const float height = 1.3F + 0.05F * sinf(angle_at(self->time, 5) + 2.1F * (float)i);
        const vec3 colour = colours[i];
        const vec3 pane = add(scaled(heading(angle), 1.12F), (vec3){0, height, 0});
        const vec3 pool = add(scaled(heading(angle), 1.6F), (vec3){0, 0.012F, 0});
        place(self, (object){MODEL_CARD,
                             MATERIAL_GLASS,
                             add(brazier_place, pane),
                             angle,
                             {0.40F, 0.88F, 1},
                             {colour.x, colour.y, colour.z, 1}});
        place(self, (object){MODEL_DECAL,
                             MATERIAL_DECAL,
                             add(brazier_place, pool),
                             angle,
                             {0.8F, 1, 1.2F},
                             {colour.x, colour.y, colour.z * 1.4F, 0.3F}});
    }
}

void world_arrange(world *self, double time, float orbit, float aspect)
{
    self->time = time;
    self->camera = aim_camera(time, orbit, aspect);
    self->count = 0;
    place_terrace(self);
    place_ferns(self);
    place_lantern(self);
}
