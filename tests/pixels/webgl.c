/* Where WebGL's rules are not those of ES. */
#include "quad.h"

#include <stdlib.h>
#include <string.h>

enum {
    CORNERS = 6,
    TIMES = 3 /* an odd number of XORs is one */
};

static const uint16_t quad_indices[CORNERS * TIMES] = {0, 1, 2, 2, 1, 3, 0, 1, 2,
                                                       2, 1, 3, 0, 1, 2, 2, 1, 3};
static const ab_draw_desc indexed_draw = {
    .mode = GL_TRIANGLES, .count = CORNERS * TIMES, .index_type = GL_UNSIGNED_SHORT};

static void expect_emulated(quad_fixture *subject, const char *text)
{
    quad_check_text(subject, text);
    assert_int_equal(ab_pipeline_route(subject->pipeline)->route, AB_ROUTE_COPY);
}

static void the_constant_s_colour_and_alpha_are_emulated_together(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    expect_emulated(&subject, "Blend ConstantColor ConstantAlpha; BlendConstant .5 .5 .5 .25");
    expect_emulated(&subject,
                    "Blend OneMinusConstantAlpha OneMinusConstantColor; BlendConstant .1 .5 .9 .3");
    quad_check_text(&subject,
                    "Blend ConstantColor One, ConstantAlpha One; BlendConstant 0 .5 1 .3");
    quad_close(&subject);

    quad_open(&subject, way, (quad_desc){.target.count = 2});
    quad_check_text(&subject, "Blend 0 ConstantColor One; Blend 1 ConstantAlpha One;"
                              "BlendConstant .1 .5 .9 .3");
    assert_int_not_equal(ab_pipeline_route(subject.pipeline)->route, AB_ROUTE_NATIVE);

    /* The first leaves its factors on the targets that the framebuffer lacks. */
    quad_check_text(&subject, "Blend ConstantAlpha One; BlendConstant .1 .5 .9 .3");
    quad_check_text(&subject, "Blend 0 ConstantColor One; Blend 1 One One; BlendConstant 0 .5 1 0");
    quad_close(&subject);
}

static ab_state open_with_xor(quad_fixture *subject, const way *way)
{
    const ab_state state = state_from_text("BlendOp LogicalXor");
    quad_open(subject, way, (quad_desc){0});
    assert_true(quad_check(subject, &state));
    quad_restore(subject);
    return state;
}

static GLuint make_buffer(GLenum kind, const void *data, size_t size)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(kind, buffer);
    glBufferData(kind, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    return buffer;
}

static void an_index_buffer_is_read_or_the_draw_is_refused_by_name(const way *way)
{
    quad_fixture subject;
    ab_error error;
    const ab_state state = open_with_xor(&subject, way);
    const GLuint buffer = make_buffer(GL_ELEMENT_ARRAY_BUFFER, quad_indices, sizeof(quad_indices));
    const ab_buffer_data indices = {buffer, quad_indices, sizeof(quad_indices)};
    ab_draw_desc draw = indexed_draw;
    if (driver.version == 20) {
        assert_result(ab_draw(subject.context, &draw, &error), AB_ERROR_UNSUPPORTED_DRAW, &error);
        assert_non_null(strstr(error.message, "WebGL 1 cannot read an index buffer"));
        quad_expect_untouched(&subject);
        draw.buffers = &indices;
        draw.buffer_count = 1;
    }
    assert_ok(ab_draw(subject.context, &draw, &error), &error);
    quad_expect(&subject, &state);
    glDeleteBuffers(1, &buffer);
    quad_close(&subject);
}

static void a_vertex_array_keeps_its_deleted_index_buffer(const way *way)
{
    quad_fixture subject;
    ab_error error;
    const ab_state state = open_with_xor(&subject, way);
    GLuint array = 0;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    shader_bind_quad();
    const GLuint buffer = make_buffer(GL_ELEMENT_ARRAY_BUFFER, quad_indices, sizeof(quad_indices));
    glBindVertexArray(0);
    glDeleteBuffers(1, &buffer);
    glBindVertexArray(array);
    for (int i = 0; i < TIMES; i++) {
        assert_ok(ab_draw(subject.context, &indexed_draw, &error), &error);
    }
    glDeleteVertexArrays(1, &array);
    quad_expect(&subject, &state);
    quad_close(&subject);
}

/* A layer is drawn by index, and in 16 bits this vertex's would restart the primitive. */
static void vertex_65535_is_drawn_in_its_layer(const way *way)
{
    quad_fixture subject;
    ab_error error;
    const ab_state state = open_with_xor(&subject, way);
    const ab_draw_desc draw = {
        .mode = GL_TRIANGLES, .first = 65536 - CORNERS * TIMES, .count = CORNERS * TIMES};
    float(*const corners)[2] = calloc(65536, sizeof(*corners));
    assert_non_null(corners);
    for (int i = 0; i < draw.count; i++) {
        corners[draw.first + i][0] = quad_indices[i] & 1 ? 1 : -1;
        corners[draw.first + i][1] = quad_indices[i] & 2 ? 1 : -1;
    }
    const GLuint buffer = make_buffer(GL_ARRAY_BUFFER, corners, 65536 * sizeof(*corners));
    free(corners);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    assert_ok(ab_draw(subject.context, &draw, &error), &error);
    quad_expect(&subject, &state);
    glDeleteBuffers(1, &buffer);
    quad_close(&subject);
}

static bool is_webgl(const way *way)
{
    (void)way;
    return driver.webgl;
}

static bool is_webgl2(const way *way)
{
    return is_webgl(way) && driver.version >= 30;
}

const pixel_case webgl_cases[] = {
    PIXEL_CASE(the_constant_s_colour_and_alpha_are_emulated_together, WAY_AUTO, is_webgl),
    PIXEL_CASE(an_index_buffer_is_read_or_the_draw_is_refused_by_name, WAY_COPY | WAY_CPU,
               is_webgl),
    PIXEL_CASE(a_vertex_array_keeps_its_deleted_index_buffer, WAY_COPY, is_webgl2),
    PIXEL_CASE(vertex_65535_is_drawn_in_its_layer, WAY_COPY, is_webgl),
    {0},
};
