#include "backend/selftest/fixture.h"

#include <stdio.h>

enum {
    WIDTH = AB_TILE_COUNT * AB_TILE_SIDE,
    QUAD_VERTICES = 6,

    /* Runs of `quads`. */
    FILL_QUAD = 0,
    SPLIT_QUAD = 4,
    SOURCE_QUAD = 5,
    QUAD_COUNT = 9
};

static const struct {
    ab_tile_place place;
    ab_input input;
} quads[QUAD_COUNT] = {
    {AB_TILE_ONCE, AB_INPUT_DESTINATION},        {AB_TILE_TWICE, AB_INPUT_DESTINATION},
    {AB_TILE_UNTOUCHED, AB_INPUT_DESTINATION},   {AB_TILE_SPLIT, AB_INPUT_DESTINATION},
    {AB_TILE_SPLIT, AB_INPUT_OTHER_DESTINATION}, {AB_TILE_TWICE, AB_INPUT_FIRST_SOURCE},
    {AB_TILE_ONCE, AB_INPUT_FIRST_SOURCE},       {AB_TILE_TWICE, AB_INPUT_SECOND_SOURCE},
    {AB_TILE_SPLIT, AB_INPUT_FIRST_SOURCE}};

const float ab_quad_corners[QUAD_VERTICES][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};

/* The shaders' bodies. What differs between versions and scenes is in macros before them. */
static const char vertex_body[] = "ATTRIBUTE vec4 corner;\n"
                                  "VARYING_OUT vec2 uv;\n"
                                  "void main()\n"
                                  "{\n"
                                  "    uv = corner.zw;\n"
                                  "    gl_Position = vec4(corner.xy, 0.0, 1.0);\n"
                                  "}\n";

static const char fragment_body[] =
    "#ifdef GL_ES\n"
    "#ifdef GL_FRAGMENT_PRECISION_HIGH\n"
    "precision highp float;\n"
    "precision highp int;\n"
    "#else\n"
    "precision mediump float;\n"
    "#endif\n"
    "#endif\n"
    "#if __VERSION__ < 300 && TARGET_COUNT == 1\n"
    "#define first gl_FragColor\n"
    "#elif __VERSION__ < 300\n"
    "#define first gl_FragData[0]\n"
    "#define targets gl_FragData\n"
    "#elif TARGET_COUNT > 1\n"
    "#define first targets[0]\n"
    "layout(location = 0) out vec4 targets[TARGET_COUNT];\n"
    "#elif SECOND_SOURCE\n"
    "layout(location = 0, index = 0) out vec4 first;\n"
    "layout(location = 0, index = 1) out vec4 second;\n"
    "#elif INTEGER\n"
    "out uvec4 first;\n"
    "#else\n"
    "out vec4 first;\n"
    "#endif\n"
    "VARYING_IN vec2 uv;\n"
    "uniform sampler2D inputs;\n"
    "uniform vec4 steps;\n"
    "void main()\n"
    "{\n"
    "    vec4 bytes = floor(TEXTURE(inputs, uv) * 255.0 + 0.5);\n"
    "    vec4 colour = floor(bytes * (steps / 255.0) + 0.5) / steps;\n"
    "#if INTEGER\n"
    "    first = uvec4(bytes);\n"
    "#else\n"
    "    first = colour;\n"
    "#endif\n"
    "#if SECOND_SOURCE\n"
    "    second = colour.gbar;\n"
    "#endif\n"
    "#if TARGET_COUNT > 1\n"
    "    targets[1] = colour;\n"
    "#endif\n"
    "#if TARGET_COUNT > 2\n"
    "    targets[2] = colour;\n"
    "#endif\n"
    "}\n";

static bool is_modern(const ab_gl *gl)
{
    return gl->version >= (gl->es ? 30 : 33);
}

static const char *version_line(const ab_gl *gl)
{
    if (gl->es) {
        return is_modern(gl) ? "#version 300 es\n" : "#version 100\n";
    }
    return is_modern(gl)       ? "#version 330\n"
           : gl->version >= 31 ? "#version 140\n"
                               : "#version 110\n";
}

static const char *extension_lines(const ab_fixture *fixture)
{
    const ab_gl *gl = &fixture->saved->gl;
    if (gl->es && fixture->scene.suite == AB_SUITE_DUAL_SOURCE) {
        return "#extension GL_EXT_blend_func_extended : require\n";
    }
    if (gl->es && !is_modern(gl) && fixture->target_count > 1) {
        return "#ifdef GL_EXT_draw_buffers\n#extension GL_EXT_draw_buffers : require\n"
               "#else\n#extension GL_NV_draw_buffers : require\n#endif\n";
    }
    return "";
}

ab_result ab_fixture_link(ab_context *context, ab_route route, const ab_state *state,
                          const char *vertex, const char *fragment, ab_pipeline **pipeline,
                          ab_error *error)
{
    const ab_pipeline_desc desc = {.state = state,
                                   .vertex = vertex,
                                   .fragment = fragment,
                                   .attributes = (const ab_location[]){{"corner", 0}, {NULL, 0}},
                                   .route = route};
    return ab_pipeline_create(context, &desc, pipeline, error);
}

ab_result ab_fixture_pipeline(const ab_fixture *fixture, ab_context *context, ab_route route,
                              const ab_state *state, ab_pipeline **pipeline, ab_error *error)
{
    const ab_gl *gl = &fixture->saved->gl;
    const char *macros = is_modern(gl) ? AB_NEW_GLSL_MACROS : AB_OLD_GLSL_MACROS;
    char vertex[sizeof(vertex_body) + 256];
    char fragment[sizeof(fragment_body) + 512];
    (void)snprintf(vertex, sizeof(vertex), "%s%s%s", version_line(gl), macros, vertex_body);
    (void)snprintf(
        fragment, sizeof(fragment),
        "%s%s%s#define TARGET_COUNT %d\n#define SECOND_SOURCE %d\n#define INTEGER %d\n%s",
        version_line(gl), extension_lines(fixture), macros, fixture->target_count,
        fixture->scene.suite == AB_SUITE_DUAL_SOURCE,
        fixture->scene.format->storage == AB_STORAGE_UINT, fragment_body);
    return ab_fixture_link(context, route, state, vertex, fragment, pipeline, error);
}

/* Whether the scene can be tried without raising a GL error. */
static bool can_try(const ab_fixture *fixture)
{
    ab_gl *gl = &fixture->saved->gl;
    const ab_scene *scene = &fixture->scene;
    if (gl->version < (gl->es ? scene->format->es_version : scene->format->gl_version)) {
        return false;
    }
    if (scene->suite == AB_SUITE_DUAL_SOURCE && !(is_modern(gl) && gl->has[AB_HAS_DUAL_SOURCE])) {
        return false;
    }
    if (scene->suite == AB_SUITE_PER_TARGET && fixture->target_count < 2) {
        return false;
    }
    return !scene->multisampled || (gl->version >= 30 && ab_gl_integer(gl, GL_MAX_SAMPLES) >= 4);
}

GLuint ab_fixture_make_texture(const ab_fixture *fixture, const ab_scene_format *format,
                               GLsizei width, GLsizei height, const void *pixels)
{
    ab_gl *gl = &fixture->saved->gl;
    GLuint texture = 0;
    GL(gl, GenTextures)(1, &texture);
    ab_host_bind_texture(&fixture->saved->host, 0, GL_TEXTURE_2D, texture, 0);
    GL(gl, TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    GL(gl, TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    const GLint internal = (GLint)(gl->es && gl->version < 30 ? format->layout : format->sized);
    GL(gl, TexImage2D)
    (GL_TEXTURE_2D, 0, internal, width, height, 0, format->layout, format->type, pixels);
    return texture;
}

static void make_inputs(ab_fixture *fixture)
{
    static const ab_scene_format rgba8 = {
        .sized = GL_RGBA8, .layout = GL_RGBA, .type = GL_UNSIGNED_BYTE};
    uint8_t pixels[AB_TILE_SIDE][WIDTH][4];
    for (size_t y = 0; y < AB_TILE_SIDE; y++) {
        for (size_t x = 0; x < WIDTH; x++) {
            ab_scene_input((ab_input)(x / AB_TILE_SIDE), y * AB_TILE_SIDE + x % AB_TILE_SIDE,
                           pixels[y][x]);
        }
    }
    fixture->inputs = ab_fixture_make_texture(fixture, &rgba8, WIDTH, AB_TILE_SIDE, pixels);
}

void ab_fixture_make_vertices(ab_fixture *fixture, const void *vertices, GLsizeiptr size)
{
    ab_gl *gl = &fixture->saved->gl;
    GL(gl, GenBuffers)(1, &fixture->vertices);
    const ab_attribute corner = {
        .enabled = true, .size = 4, .type = GL_FLOAT, .buffer.name = fixture->vertices};
    ab_host_set_attribute(&fixture->saved->host, &corner);
    GL(gl, BufferData)(GL_ARRAY_BUFFER, size, vertices, GL_STATIC_DRAW);
}

static void make_vertices(ab_fixture *fixture)
{
    float vertices[QUAD_COUNT * QUAD_VERTICES][4];
    for (size_t i = 0; i < AB_COUNT(vertices); i++) {
        const float *corner = ab_quad_corners[i % QUAD_VERTICES];
        const size_t quad = i / QUAD_VERTICES;
        vertices[i][0] = ((float)quads[quad].place + corner[0]) * 2 / AB_TILE_COUNT - 1;
        vertices[i][1] = corner[1] * 2 - 1;
        vertices[i][2] = ((float)quads[quad].input + corner[0]) / AB_TILE_COUNT;
        vertices[i][3] = corner[1];
    }
    ab_fixture_make_vertices(fixture, vertices, sizeof(vertices));
}

void ab_fixture_bind_framebuffers(const ab_fixture *fixture, GLuint read, GLuint draw)
{
    ab_host_bind_read_framebuffer(&fixture->saved->host, read);
    ab_host_bind_draw_framebuffer(&fixture->saved->host, draw);
}

static void make_target(ab_fixture *fixture, int target)
{
    ab_gl *gl = &fixture->saved->gl;
    const GLenum slot = GL_COLOR_ATTACHMENT0 + (GLenum)target;
    const GLuint texture =
        ab_fixture_make_texture(fixture, fixture->scene.format, WIDTH, AB_TILE_SIDE, NULL);
    fixture->textures[target] = texture;
    GL(gl, GenFramebuffers)(1, &fixture->readers[target]);
    ab_fixture_bind_framebuffers(fixture, fixture->readers[target], fixture->readers[target]);
    GL(gl, FramebufferTexture2D)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    ab_fixture_bind_framebuffers(fixture, fixture->framebuffer, fixture->framebuffer);
    if (!fixture->scene.multisampled) {
        GL(gl, FramebufferTexture2D)(GL_FRAMEBUFFER, slot, GL_TEXTURE_2D, texture, 0);
        return;
    }
    GLuint *renderbuffer = &fixture->renderbuffers[target];
    GL(gl, GenRenderbuffers)(1, renderbuffer);
    GL(gl, BindRenderbuffer)(GL_RENDERBUFFER, *renderbuffer);
    GL(gl, RenderbufferStorageMultisample)(GL_RENDERBUFFER, 4, GL_RGBA8, WIDTH, AB_TILE_SIDE);
    GL(gl, FramebufferRenderbuffer)(GL_FRAMEBUFFER, slot, GL_RENDERBUFFER, *renderbuffer);
}

/* A driver may store more bits than were asked for, and then has other right answers. */
static bool is_usable(const ab_fixture *fixture)
{
    ab_gl *gl = &fixture->saved->gl;
    if (GL(gl, CheckFramebufferStatus)(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        return false;
    }
    GLint bits = 0;
    if (gl->version >= 30) {
        GL(gl, GetFramebufferAttachmentParameteriv)
        (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE, &bits);
    } else {
        bits = ab_gl_integer(gl, GL_RED_BITS);
    }
    return bits == fixture->scene.format->bits[0];
}

static bool make_targets(ab_fixture *fixture)
{
    static const GLenum slots[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1,
                                   GL_COLOR_ATTACHMENT2};
    ab_gl *gl = &fixture->saved->gl;
    GL(gl, GenFramebuffers)(1, &fixture->framebuffer);
    for (int target = 0; target < fixture->target_count; target++) {
        make_target(fixture, target);
    }
    if (fixture->target_count > 1) {
        GL(gl, DrawBuffers)(fixture->target_count, slots);
    }
    GL(gl, Viewport)(0, 0, WIDTH, AB_TILE_SIDE);
    return is_usable(fixture);
}

ab_result ab_fixture_open(ab_fixture *fixture, ab_error *error)
{
    const int most = ab_context_get_info(fixture->context)->max_targets;
    const int wanted = fixture->scene.suite == AB_SUITE_PER_TARGET ? AB_SCENE_MAX_TARGETS : 1;
    fixture->target_count = wanted < most ? wanted : most;
    if (!can_try(fixture) || !make_targets(fixture)) {
        return AB_FAIL(error, AB_ERROR_FRAMEBUFFER, "the driver cannot draw to an %s texture",
                       fixture->scene.format->name);
    }
    make_inputs(fixture);
    make_vertices(fixture);
    ab_context_invalidate(fixture->context, AB_STALE_TARGETS);
    return ab_fixture_pipeline(fixture, fixture->context, AB_ROUTE_NATIVE, NULL, &fixture->filler,
                               error);
}

void ab_fixture_close(ab_fixture *fixture)
{
    ab_gl *gl = &fixture->saved->gl;
    ab_host *host = &fixture->saved->host;
    ab_pipeline_destroy(fixture->filler);
    ab_host_set_switch(host, GL_DEPTH_TEST, false);

    /* Deleting would unbind these too, but the record of changed state would not show it. */
    ab_fixture_bind_framebuffers(fixture, 0, 0);
    ab_host_bind_texture(host, 0, GL_TEXTURE_2D, 0, 0);
    ab_host_bind_buffer(host, GL_ARRAY_BUFFER, 0);

    GL(gl, DeleteFramebuffers)(1, &fixture->framebuffer);
    GL(gl, DeleteFramebuffers)(AB_SCENE_MAX_TARGETS, fixture->readers);
    GL(gl, DeleteTextures)(AB_SCENE_MAX_TARGETS, fixture->textures);
    GL(gl, DeleteTextures)(1, &fixture->inputs);
    GL(gl, DeleteBuffers)(1, &fixture->vertices);
    GL(gl, DeleteBuffers)(1, &fixture->indices);
    if (fixture->renderbuffers[0] != 0) {
        GL(gl, DeleteRenderbuffers)(AB_SCENE_MAX_TARGETS, fixture->renderbuffers);
    }
}

static ab_result bind_pipeline(const ab_fixture *fixture, ab_context *context,
                               ab_pipeline *pipeline, const ab_state *state)
{
    ab_gl *gl = &fixture->saved->gl;
    float steps[4];
    for (int channel = 0; channel < 4; channel++) {
        steps[channel] = ab_scene_source_steps(&fixture->scene, state, channel);
    }
    AB_TRY(ab_bind(context, pipeline));
    const GLint location = GL(gl, GetUniformLocation)(ab_pipeline_program(pipeline), "steps");
    GL(gl, Uniform4fv)(location, 1, steps);
    return AB_OK;
}

static ab_result draw_quads(ab_context *context, int first, int end, ab_error *error)
{
    const ab_draw_desc draw = {.mode = GL_TRIANGLES,
                               .first = first * QUAD_VERTICES,
                               .count = (end - first) * QUAD_VERTICES};
    return ab_draw(context, &draw, error);
}

ab_result ab_fixture_fill(ab_fixture *fixture, ab_error *error)
{
    AB_TRY(bind_pipeline(fixture, fixture->context, fixture->filler, &(ab_state){0}));
    AB_TRY(draw_quads(fixture->context, FILL_QUAD, SPLIT_QUAD, error));
    if (!fixture->scene.multisampled) {
        return AB_OK;
    }
    GL(&fixture->saved->gl, SampleCoverage)(0.5F, GL_FALSE);
    ab_host_set_switch(&fixture->saved->host, GL_SAMPLE_COVERAGE, true);
    const ab_result result = draw_quads(fixture->context, SPLIT_QUAD, SOURCE_QUAD, error);
    ab_host_set_switch(&fixture->saved->host, GL_SAMPLE_COVERAGE, false);
    return result;
}

ab_result ab_fixture_draw(const ab_fixture *fixture, ab_context *context, ab_pipeline *pipeline,
                          const ab_state *state, ab_error *error)
{
    AB_TRY(bind_pipeline(fixture, context, pipeline, state));
    return draw_quads(context, SOURCE_QUAD, QUAD_COUNT, error);
}

static void resolve(ab_fixture *fixture, int target)
{
    ab_gl *gl = &fixture->saved->gl;
    ab_reset(fixture->context); /* some drivers mask a blit */
    ab_fixture_bind_framebuffers(fixture, fixture->framebuffer, fixture->readers[target]);
    GL(gl, ReadBuffer)(GL_COLOR_ATTACHMENT0 + (GLenum)target);
    GL(gl, BlitFramebuffer)
    (0, 0, WIDTH, AB_TILE_SIDE, 0, 0, WIDTH, AB_TILE_SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

typedef union read_pixels {
    uint8_t bytes[AB_TILE_SIDE * WIDTH * 4];
    uint32_t integers[AB_TILE_SIDE * WIDTH * 4];
    float floats[AB_TILE_SIDE * WIDTH * 4];
} read_pixels;

static float stored_value(const ab_scene_format *format, const read_pixels *pixels, size_t pixel,
                          size_t channel)
{
    const size_t index = pixel * 4 + channel;
    if (format->bits[channel] == 0) {
        return channel == 3 ? 1.0F : 0.0F;
    }
    if (format->storage == AB_STORAGE_FLOAT) {
        return pixels->floats[index];
    }
    const uint32_t top = (1U << format->bits[channel]) - 1;
    uint32_t code = (pixels->bytes[index] * top + 127) / 255;
    if (format->storage == AB_STORAGE_UINT) {
        code = pixels->integers[index];
    } else if (format->type == GL_UNSIGNED_INT_2_10_10_10_REV) {
        code = pixels->integers[pixel] >> (10 * channel) & top;
    }
    return (float)code / (float)top;
}

/* Each format is read in the one way that ES promises for it. */
static void read_target(ab_fixture *fixture, read_pixels *pixels)
{
    ab_gl *gl = &fixture->saved->gl;
    const ab_scene_format *format = fixture->scene.format;
    const bool integer = format->storage == AB_STORAGE_UINT;
    const GLenum type = integer               ? GL_UNSIGNED_INT
                        : format->bits[0] > 8 ? format->type
                                              : GL_UNSIGNED_BYTE;
    const bool linearizes = format->storage == AB_STORAGE_SRGB && !gl->es;
    if (linearizes) {
        ab_host_set_switch(&fixture->saved->host, GL_FRAMEBUFFER_SRGB, false);
    }
    GL(gl, ReadPixels)
    (0, 0, WIDTH, AB_TILE_SIDE, integer ? GL_RGBA_INTEGER : GL_RGBA, type, pixels);
    if (linearizes) {
        ab_host_set_switch(&fixture->saved->host, GL_FRAMEBUFFER_SRGB, true);
    }
}

void ab_fixture_read(ab_fixture *fixture, int target, ab_tile_row *row)
{
    if (fixture->scene.multisampled) {
        resolve(fixture, target);
    }
    read_pixels pixels = {{0}};
    ab_fixture_bind_framebuffers(fixture, fixture->readers[target], fixture->readers[target]);
    read_target(fixture, &pixels);
    ab_fixture_bind_framebuffers(fixture, fixture->framebuffer, fixture->framebuffer);
    for (size_t pixel = 0; pixel < AB_TILE_SIDE * WIDTH; pixel++) {
        ab_tile *tile = &row->tiles[pixel % WIDTH / AB_TILE_SIDE];
        float *values = tile->pixels[pixel / WIDTH * AB_TILE_SIDE + pixel % AB_TILE_SIDE];
        for (size_t channel = 0; channel < 4; channel++) {
            values[channel] = stored_value(fixture->scene.format, &pixels, pixel, channel);
        }
    }
}
