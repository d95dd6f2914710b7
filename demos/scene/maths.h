/* Vectors and matrices. World units are metres, y is up, and the camera looks along -z. */
#ifndef DEMOS_SCENE_MATHS_H
#define DEMOS_SCENE_MATHS_H

#include <math.h>

#define TURN 6.2831853F /* radians */

typedef struct vec3 {
    float x;
    float y;
    float z;
} vec3;

/* Column by column, as GL takes it. */
typedef struct mat4 {
    float at[16];
} mat4;

static inline vec3 add(vec3 a, vec3 b)
{
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3 scaled(vec3 a, float by)
{
    return (vec3){a.x * by, a.y * by, a.z * by};
}

static inline vec3 subtract(vec3 a, vec3 b)
{
    return add(a, scaled(b, -1));
}

static inline float dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline float length(vec3 a)
{
    return sqrtf(dot(a, a));
}

static inline vec3 normalised(vec3 a)
{
    return scaled(a, 1 / length(a));
}

/* Where +z points after turning by `angle` about y. */
static inline vec3 heading(float angle)
{
    return (vec3){sinf(angle), 0, cosf(angle)};
}

/* Scales, turns about y, and then moves. */
static inline mat4 placement(vec3 position, float angle, vec3 size)
{
    const float c = cosf(angle);
    const float s = sinf(angle);
    return (mat4){{c * size.x, 0, -s * size.x, 0, 0, size.y, 0, 0, s * size.z, 0, c * size.z, 0,
                   position.x, position.y, position.z, 1}};
}

typedef struct camera {
    vec3 eye;
    vec3 right;
    vec3 up;
    vec3 forward;
    float zoom_x; /* one over the tangent of half the field of view */
    float zoom_y;
} camera;

/* From the world to clip space, with the far plane at infinity. */
static inline mat4 view_projection(const camera *from)
{
    const float near_plane = 0.5F;
    const vec3 rows[] = {scaled(from->right, from->zoom_x), scaled(from->up, from->zoom_y),
                         from->forward, from->forward};
    mat4 made;
    for (int row = 0; row < 4; row++) {
        made.at[row] = rows[row].x;
        made.at[row + 4] = rows[row].y;
        made.at[row + 8] = rows[row].z;
        made.at[row + 12] = -dot(rows[row], from->eye) - (row == 2 ? 2 * near_plane : 0);
    }
    return made;
}

/* Where a point is seen, from 0 to 1 across and up the picture; z is its depth. */
static inline vec3 project(const camera *from, vec3 point)
{
    const vec3 ray = subtract(point, from->eye);
    const float depth = dot(ray, from->forward);
    return (vec3){0.5F + 0.5F * dot(ray, from->right) * from->zoom_x / depth,
                  0.5F + 0.5F * dot(ray, from->up) * from->zoom_y / depth, depth};
}

#endif
