#include "demos/scene/models.h"

enum {
    BALUSTERS = 41,
    FRONDS = 14,
    FROND_SEGMENTS = 9,
    FROND_WIDTH = 64, /* texels */
    FROND_HEIGHT = 256,
    LEAFLETS = 16
};

static void build_balustrade(mesh_builder *builder)
{
    static const float baluster[][2] = {
        {0.06F, 0.08F}, {0.035F, 0.14F}, {0.075F, 0.24F}, {0.03F, 0.44F}, {0.055F, 0.54F}};
    const float spacing = 0.34F;
    const float reach = spacing * BALUSTERS / 2;
    mesh_add_box(builder, (vec3){0, 0.04F, 0}, (vec3){reach, 0.04F, 0.11F});
    mesh_add_box(builder, (vec3){0, 0.58F, 0}, (vec3){reach, 0.04F, 0.12F});
    for (int i = 0; i < BALUSTERS; i++) {
        const float x = spacing * ((float)i + 0.5F) - reach;
        if (i % 8 == 0) {
            mesh_add_box(builder, (vec3){x, 0.35F, 0}, (vec3){0.11F, 0.35F, 0.13F});
            mesh_add_box(builder, (vec3){x, 0.72F, 0}, (vec3){0.15F, 0.03F, 0.17F});
        } else {
            mesh_add_lathe(builder, (vec3){x, 0, 0}, baluster, COUNT(baluster), 10);
        }
    }
}

static void build_urn(mesh_builder *builder)
{
    static const float urn[][2] = {{0.17F, 0.50F}, {0.16F, 0.54F}, {0.07F, 0.58F}, {0.06F, 0.64F},
                                   {0.15F, 0.69F}, {0.21F, 0.76F}, {0.23F, 0.85F}, {0.21F, 0.95F},
                                   {0.22F, 1.00F}, {0.27F, 1.04F}, {0.27F, 1.07F}, {0, 1.07F}};
    mesh_add_box(builder, (vec3){0, 0.04F, 0}, (vec3){0.25F, 0.04F, 0.25F});
    mesh_add_box(builder, (vec3){0, 0.25F, 0}, (vec3){0.19F, 0.20F, 0.19F});
    mesh_add_box(builder, (vec3){0, 0.475F, 0}, (vec3){0.23F, 0.025F, 0.23F});
    mesh_add_lathe(builder, (vec3){0}, urn, COUNT(urn), 24);
}

static void build_brazier(mesh_builder *builder)
{
    static const float brazier[][2] = {{0.62F, 0},     {0.62F, 0.06F}, {0.42F, 0.06F},
                                       {0.42F, 0.12F}, {0.16F, 0.13F}, {0.08F, 0.22F},
                                       {0.08F, 0.36F}, {0.26F, 0.44F}, {0.40F, 0.58F},
                                       {0.43F, 0.64F}, {0.37F, 0.64F}, {0, 0.52F}};
    mesh_add_lathe(builder, (vec3){0}, brazier, COUNT(brazier), 32);
}

/* A ribbon that starts upright, leans out and droops. It keeps its flat side to the camera. */
static void add_frond(mesh_builder *builder, vec3 out, float lean, float size, vec3 colour)
{
    vec3 spine = {0};
    vertex corners[4] = {0};
    for (int joint = 0; joint <= FROND_SEGMENTS; joint++) {
        const float along = (float)joint / FROND_SEGMENTS;
        const float tilt = lean * (0.42F + 1.7F * along * along);
        const vec3 ahead = {out.x * sinf(tilt), cosf(tilt), out.z * sinf(tilt) * 0.5F};
        const vec3 side = scaled(normalised(cross(ahead, (vec3){0, 0, 1})), 0.14F * size);
        corners[0] = corners[3];
        corners[1] = corners[2];
        corners[2] = (vertex){add(spine, side), 1, along, colour};
        corners[3] = (vertex){subtract(spine, side), 0, along, colour};
        if (joint > 0) {
            mesh_add_quad(builder, corners);
        }
        spine = add(spine, scaled(ahead, size / FROND_SEGMENTS));
    }
}

/* The fronds go from the back to the front, so that the blended fern looks right unsorted. */
static void build_fern(mesh_builder *builder)
{
    static const float leans[FRONDS] = {0.08F, 0.26F, 0.44F, 0.62F, 0.84F, 1.05F, 1.28F,
                                        1.50F, 0.30F, 0.10F, 0.66F, 0.78F, 1.55F, 1.35F};
    for (int i = 0; i < FRONDS; i++) {
        const float front = (float)i / (FRONDS - 1);
        const vec3 out = {i % 2 == 0 ? 1 : -1, 0, 2 * front - 1};
        const vec3 colour = {0.07F + 0.30F * front, 0.24F + 0.42F * front, 0.20F + 0.06F * front};
        const float lean = leans[i];
        add_frond(builder, out, lean, 1.36F - 0.22F * lean - 0.45F * front, colour);
    }
}

static void build_card(mesh_builder *builder)
{
    mesh_add_card(builder, (vec3){0}, (vec3){1, 0, 0}, (vec3){0, 1, 0}, (vec3){0, 0, 1});
}

static void build_decal(mesh_builder *builder)
{
    mesh_add_card(builder, (vec3){0}, (vec3){1, 0, 0}, (vec3){0, 0, 1}, (vec3){0, 1, 0});
}

void models_create(mesh models[MODEL_COUNT], mesh_builder *builder, ab_context *context)
{
    static void (*const builders[])(mesh_builder *) = {[MODEL_CARD] = build_card,
                                                       [MODEL_DECAL] = build_decal,
                                                       [MODEL_BALUSTRADE] = build_balustrade,
                                                       [MODEL_URN] = build_urn,
                                                       [MODEL_BRAZIER] = build_brazier,
                                                       [MODEL_FERN] = build_fern};
    for (size_t i = 0; i < COUNT(builders); i++) {
        builders[i](builder);
        mesh_upload(&models[i], builder, context, GL_STATIC_DRAW);
    }
}

/* `across` runs from 0 at the stem to 1 at the edge, and `along` from the root to the tip. */
static bool frond_covers(float across, float along)
{
    const float root = along - 0.13F * across;
    const float leaflet = floorf(root * LEAFLETS) + 0.5F;
    const float place = (leaflet / LEAFLETS - 0.23F) / 0.80F;
    const float reach = place > 0 ? 0.97F * sinf(TURN / 2 * powf(place, 0.55F)) : 0;
    const float outward = across / fmaxf(reach, 1e-3F);
    const float half_width = 0.37F * (1 - outward * outward) * fminf(0.45F + 3 * outward, 1);
    return along < 0.99F &&
           (across < 0.07F - 0.04F * along || fabsf(root * LEAFLETS - leaflet) < half_width);
}

GLuint models_create_frond_texture(void)
{
    static uint8_t texels[FROND_HEIGHT][FROND_WIDTH][4];
    for (int y = 0; y < FROND_HEIGHT; y++) {
        for (int x = 0; x < FROND_WIDTH; x++) {
            int covered = 0;
            for (int sample = 0; sample < 4; sample++) {
                const float u = ((float)x + ((float)sample + 0.5F) / 4) / FROND_WIDTH;
                const float v = ((float)y + ((float)(sample * 3 % 4) + 0.5F) / 4) / FROND_HEIGHT;
                covered += frond_covers(fabsf(2 * u - 1), v);
            }
            texels[y][x][3] = (uint8_t)(covered * 255 / 4);
        }
    }
    GLuint texture = 0;
    portable_texture(&texture, FROND_WIDTH, FROND_HEIGHT, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return texture;
}
