#include "backend/selftest/geometry_fixture.h"

#include <stdio.h>
#include <string.h>

/* The vertex buffer starts with a rectangle over the whole target, which resets the depth buffer.
 * The shapes follow. The index buffer leaves the same room, so a draw's offset is never 0. */
enum {
    QUAD_VERTICES = 6,
    FIRST_VERTEX = QUAD_VERTICES,
    MAX_VERTICES = FIRST_VERTEX + AB_GEOMETRY_MAX_SHAPES * QUAD_VERTICES
};

static const char vertex_body[] = "ATTRIBUTE vec4 corner;\n"
                                  "VARYING_OUT vec4 colour;\n"
                                  "uniform vec4 palette[COLOURS];\n"
                                  "void main()\n"
                                  "{\n"
                                  "    colour = palette[int(corner.w)];\n"
                                  "    gl_Position = vec4(corner.xyz, 1.0);\n"
                                  "#if POINT_SIZE > 0\n"
                                  "    gl_PointSize = float(POINT_SIZE);\n"
                                  "#endif\n"
                                  "}\n";

static const char fragment_body[] = "#ifdef GL_ES\n"
                                    "precision mediump float;\n"
                                    "#endif\n"
                                    "#if __VERSION__ < 140\n"
                                    "#define result gl_FragColor\n"
                                    "#else\n"
                                    "out vec4 result;\n"
                                    "#endif\n"
                                    "VARYING_IN vec4 colour;\n"
                                    "void main()\n"
                                    "{\n"
                                    "    vec4 value = colour;\n"
                                    "#if POINT_SIZE > 0\n"
                                    "    value = gl_PointCoord.x > 0.5 ? value.gbar : value;\n"
                                    "    value = gl_PointCoord.y > 0.5 ? value.barg : value;\n"
                                    "#endif\n"
                                    "    result = value;\n"
                                    "}\n";

/* ESSL 1.00 on every ES, because only its gl_FragCoord is mediump. */
static const char *first_lines(const ab_gl *gl)
{
    if (gl->es) {
        return "#version 100\n" AB_OLD_GLSL_MACROS;
    }
    return gl->version >= 33   ? "#version 330\n" AB_NEW_GLSL_MACROS
           : gl->version >= 31 ? "#version 140\n" AB_NEW_GLSL_MACROS
                               : "#version 120\n" AB_OLD_GLSL_MACROS;
}

ab_result ab_geometry_pipeline(const ab_fixture *fixture, ab_context *context, ab_route route,
                               const ab_state *state, ab_pipeline **pipeline, ab_error *error)
{
    const char *const bodies[] = {vertex_body, fragment_body};
    char sources[2][sizeof(vertex_body) + sizeof(fragment_body) + 256];
    for (size_t i = 0; i < AB_COUNT(bodies); i++) {
        (void)snprintf(sources[i], sizeof(sources[i]),
                       "%s#define COLOURS %d\n#define POINT_SIZE %d\n%s",
                       first_lines(&fixture->saved->gl), AB_GEOMETRY_COLOURS,
                       fixture->scene.geometry->points ? AB_GEOMETRY_POINT_SIZE : 0, bodies[i]);
    }
    return ab_fixture_link(context, route, state, sources[0], sources[1], pipeline, error);
}

/* Returns the number of vertices. Each is x, y and z, and the number of its colour. */
static uint32_t write_shape(const ab_geometry_shape *shape, bool point,
                            const ab_geometry_picture *picture, float vertices[][4])
{
    static const float centre[2] = {0.5F, 0.5F};
    const uint32_t count = point ? 1 : QUAD_VERTICES;
    for (uint32_t i = 0; i < count; i++) {
        const float *at = point ? centre : ab_quad_corners[i];
        const float x = (float)shape->box.x + at[0] * (float)shape->box.width;
        const float y = (float)shape->box.y + at[1] * (float)shape->box.height;
        vertices[i][0] = x * 2 / (float)picture->width - 1;
        vertices[i][1] = y * 2 / (float)picture->height - 1;
        vertices[i][2] = (float)shape->depth * 2 / (AB_GEOMETRY_DEPTHS + 1) - 1;
        vertices[i][3] = shape->colour;
    }
    return count;
}

static void make_vertices(ab_fixture *fixture, const ab_geometry_picture *picture)
{
    const ab_geometry *geometry = fixture->scene.geometry;
    const ab_geometry_shape far = {{0, 0, picture->width, picture->height}, 0, AB_GEOMETRY_DEPTHS};
    float vertices[MAX_VERTICES][4] = {{0}};
    uint32_t count = write_shape(&far, false, picture, vertices);
    for (uint32_t i = 0; i < geometry->shape_count; i++) {
        /* With indices the shapes are stored in reverse, so that ignoring them shows. */
        const uint32_t shape = geometry->indexed ? geometry->shape_count - 1 - i : i;
        count += write_shape(&geometry->shapes[shape], geometry->points, picture, &vertices[count]);
    }
    ab_fixture_make_vertices(fixture, vertices, sizeof(vertices));
}

/* A shape's triangles share two vertices, and equal shapes share all. */
static void list_indices(const ab_geometry *geometry, uint16_t indices[MAX_VERTICES])
{
    static const uint32_t corners[QUAD_VERTICES] = {0, 1, 2, 0, 2, 5};
    for (uint32_t i = 0; i < geometry->shape_count * QUAD_VERTICES; i++) {
        const ab_rect *box = &geometry->shapes[i / QUAD_VERTICES].box;
        uint32_t shape = 0;
        while (memcmp(&geometry->shapes[shape].box, box, sizeof(*box)) != 0) {
            shape++;
        }
        const uint32_t first = FIRST_VERTEX + (geometry->shape_count - 1 - shape) * QUAD_VERTICES;
        indices[FIRST_VERTEX + i] = (uint16_t)(first + corners[i % QUAD_VERTICES]);
    }
}

static void make_indices(ab_fixture *fixture)
{
    uint16_t indices[MAX_VERTICES] = {0};
    list_indices(fixture->scene.geometry, indices);
    ab_gl *gl = &fixture->saved->gl;
    GL(gl, GenBuffers)(1, &fixture->indices);
    GL(gl, BindBuffer)(GL_ELEMENT_ARRAY_BUFFER, fixture->indices);
    GL(gl, BufferData)(GL_ELEMENT_ARRAY_BUFFER, sizeof(indices), indices, GL_STATIC_DRAW);
}

static bool make_target(ab_fixture *fixture, const ab_geometry_picture *picture)
{
    ab_gl *gl = &fixture->saved->gl;
    fixture->textures[0] = ab_fixture_make_texture(fixture, fixture->scene.format, picture->width,
                                                   picture->height, NULL);
    GL(gl, GenFramebuffers)(1, &fixture->framebuffer);
    ab_fixture_bind_framebuffers(fixture, fixture->framebuffer, fixture->framebuffer);
    GL(gl, FramebufferTexture2D)
    (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, fixture->textures[0], 0);
    if (fixture->scene.geometry->depth != AB_DEPTH_NONE) {
        GLuint *depth = &fixture->renderbuffers[0];
        GL(gl, GenRenderbuffers)(1, depth);
        GL(gl, BindRenderbuffer)(GL_RENDERBUFFER, *depth);
        GL(gl, RenderbufferStorage)
        (GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, picture->width, picture->height);
        GL(gl, FramebufferRenderbuffer)
        (GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, *depth);
    }
    GL(gl, Viewport)(0, 0, picture->width, picture->height);
    return GL(gl, CheckFramebufferStatus)(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

ab_result ab_geometry_open(ab_fixture *fixture, ab_geometry_picture *picture, ab_error *error)
{
    ab_gl *gl = &fixture->saved->gl;
    const ab_geometry *geometry = fixture->scene.geometry;
    picture->width = geometry->width < gl->max_size ? geometry->width : gl->max_size;
    picture->height = geometry->height;
    picture->sprites_flipped =
        !gl->es && ab_gl_integer(gl, GL_POINT_SPRITE_COORD_ORIGIN) == GL_LOWER_LEFT;
    if ((geometry->points && gl->max_point_size < AB_GEOMETRY_POINT_SIZE) ||
        !make_target(fixture, picture)) {
        return AB_FAIL(error, AB_ERROR_FRAMEBUFFER, "the driver cannot draw the %s",
                       geometry->name);
    }
    make_vertices(fixture, picture);
    if (geometry->indexed) {
        make_indices(fixture);
    }
    ab_context_invalidate(fixture->context, AB_STALE_TARGETS);
    if (geometry->depth == AB_DEPTH_NONE) {
        return AB_OK;
    }
    ab_state depth_only;
    AB_TRY(ab_state_parse("ColorMask 0", &depth_only, error));
    return ab_geometry_pipeline(fixture, fixture->context, AB_ROUTE_NATIVE, &depth_only,
                                &fixture->filler, error);
}

static ab_draw_desc draw_of(const ab_geometry *geometry)
{
    ab_draw_desc draw = {.mode = geometry->points ? GL_POINTS : GL_TRIANGLES,
                         .count = (int32_t)geometry->shape_count *
                                  (geometry->points ? 1 : QUAD_VERTICES),
                         .no_overlap = geometry->depth == AB_DEPTH_PRE_PASS};
    if (geometry->indexed) {
        draw.index_type = GL_UNSIGNED_SHORT;
        draw.indices = (const void *)(FIRST_VERTEX * sizeof(uint16_t));
    } else {
        draw.first = FIRST_VERTEX;
    }
    return draw;
}

static void set_depth_test(ab_gl *gl, GLenum function, bool writes)
{
    GL(gl, DepthFunc)(function);
    GL(gl, DepthMask)(writes);
}

static ab_result prepare_depth(ab_fixture *fixture, ab_error *error)
{
    ab_gl *gl = &fixture->saved->gl;
    AB_TRY(ab_bind(fixture->context, fixture->filler));
    set_depth_test(gl, GL_ALWAYS, true);
    AB_TRY(ab_draw(fixture->context, &(ab_draw_desc){.mode = GL_TRIANGLES, .count = QUAD_VERTICES},
                   error));
    set_depth_test(gl, GL_LESS, true);
    if (fixture->scene.geometry->depth == AB_DEPTH_PRE_PASS) {
        const ab_draw_desc draw = draw_of(fixture->scene.geometry);
        AB_TRY(ab_draw(fixture->context, &draw, error));
        set_depth_test(gl, GL_LEQUAL, false);
    }
    return AB_OK;
}

ab_result ab_geometry_prepare(ab_fixture *fixture, ab_geometry_picture *picture, ab_error *error)
{
    ab_geometry_fill(picture);
    GL(&fixture->saved->gl, TexSubImage2D)
    (GL_TEXTURE_2D, 0, 0, 0, picture->width, picture->height, GL_RGBA, GL_UNSIGNED_BYTE,
     picture->pixels);
    if (fixture->scene.geometry->depth == AB_DEPTH_NONE) {
        return AB_OK;
    }
    ab_host_set_switch(&fixture->saved->host, GL_DEPTH_TEST, true);
    return prepare_depth(fixture, error);
}

ab_result ab_geometry_draw(ab_fixture *fixture, ab_context *context, ab_pipeline *pipeline,
                           ab_geometry_picture *picture, ab_error *error)
{
    ab_gl *gl = &fixture->saved->gl;
    float palette[AB_GEOMETRY_COLOURS * 4];
    for (size_t i = 0; i < AB_COUNT(palette); i++) {
        const uint8_t byte = ab_geometry_palette[i / 4][i % 4];
        palette[i] = (float)byte / 255;
    }
    AB_TRY(ab_bind(context, pipeline));
    const GLint location = GL(gl, GetUniformLocation)(ab_pipeline_program(pipeline), "palette");
    GL(gl, Uniform4fv)(location, AB_GEOMETRY_COLOURS, palette);
    ab_draw_desc draw = draw_of(fixture->scene.geometry);

    /* WebGL 1 alone has no way to read them. */
    uint16_t indices[MAX_VERTICES] = {0};
    const ab_buffer_data known = {fixture->indices, indices, sizeof(indices)};
    if (draw.index_type != 0 && gl->has[AB_HAS_WEBGL_RULES] && !gl->has[AB_HAS_VERSION_3]) {
        list_indices(fixture->scene.geometry, indices);
        draw.buffers = &known;
        draw.buffer_count = 1;
    }
    AB_TRY(ab_draw(context, &draw, error));
    GL(gl, ReadPixels)
    (0, 0, picture->width, picture->height, GL_RGBA, GL_UNSIGNED_BYTE, picture->pixels);
    return AB_OK;
}
