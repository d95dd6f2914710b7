/* Every kind of draw call: what it costs, and what becomes of one that cannot be emulated. */
#include "fixture.h"

#include <string.h>

static void open_with_xor(game_desc desc)
{
    desc.context.disable = BARE;
    game_open(desc);
    glEnable(GL_COLOR_LOGIC_OP);
    ab_glLogicOp(GL_XOR);
}

static void a_draw_that_the_driver_can_do_asks_and_allocates_nothing(void **unused)
{
    (void)unused;
    game_open((game_desc){0});
    glEnable(GL_BLEND);
    const long allocations = game.allocations;
    for (int i = 0; i < 4; i++) {
        target_bind(&game.target);
        glUseProgram(game.program);
        glBlendFunc(i % 2 ? GL_ONE : GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
    assert_int_equal(game.counters->draws, 4);
    assert_int_equal(game.counters->draw_queries + game.counters->emulated, 0);
    assert_int_equal(game.allocations, allocations);
    game_close();
}

static GLuint make_buffer(GLenum kind, const void *data, size_t size)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(kind, buffer);
    glBufferData(kind, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    return buffer;
}

/* Each call covers the target an odd number of times. Instance 0 is off the screen. */
static void multi_base_instance_and_indirect_draws_are_emulated(void **unused)
{
    (void)unused;
    static const float offsets[] = {9, 9, 0, 0, 0, 0, 0, 0};
    static const GLushort indices[] = {0, 0, 0, 1, 2, 3};
    static const GLuint commands[] = {4, 2, 0, 1, 4, 1, 0, 2, /* indexed: */ 4, 3, 2, 0, 1};
    open_with_xor((game_desc){0});
    const GLuint buffers[] = {make_buffer(GL_ELEMENT_ARRAY_BUFFER, indices, sizeof indices),
                              make_buffer(GL_DRAW_INDIRECT_BUFFER, commands, sizeof commands),
                              make_buffer(GL_ARRAY_BUFFER, offsets, sizeof offsets)};
    const void *const third = (const void *)4;
    for (int call = 0; call < 5; call++) {
        target_write(&game.target, 0, EVERY_SAMPLE, game.before[0]);
        if (call == 0) {
            glMultiDrawArrays(GL_TRIANGLE_STRIP, (GLint[]){0, 0, 0}, (GLsizei[]){4, 4, 4}, 3);
        } else if (call == 1) {
            glMultiDrawElements(GL_TRIANGLE_STRIP, (GLsizei[]){4, 0}, GL_UNSIGNED_SHORT,
                                (const void *[]){third, NULL}, 2);
            glVertexAttribPointer(2, 2, GL_FLOAT, GL_FALSE, 0, NULL);
            glVertexAttribDivisor(2, 1);
            glEnableVertexAttribArray(2);
        } else if (call == 2) {
            glDrawArraysInstancedBaseInstance(GL_TRIANGLE_STRIP, 0, 4, 3, 1);
        } else if (call == 3) {
            glMultiDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL, 2, 0);
        } else {
            glDrawElementsIndirect(GL_TRIANGLE_STRIP, GL_UNSIGNED_SHORT, (const void *)32);
        }
        game_expect("BlendOp LogicalXor");
        assert_int_equal(game.counters->emulated, call + 1);
    }
    glMultiDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL, 9, 0);
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    assert_int_equal(game.counters->refused, 0);
    glVertexAttribDivisor(2, 0);
    glDisableVertexAttribArray(2);
    glDeleteBuffers(3, buffers);
    game_close();
}

static void a_wrong_call_gets_gl_s_own_error(void **unused)
{
    (void)unused;
    open_with_xor((game_desc){0});
    glDrawArrays(GL_TRIANGLES, 0, -1);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);
    glDrawArrays(0x1234, 0, 3);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    assert_int_equal(game.errors, 0);
    game_close();
}

static void a_query_counts_one_draw_or_the_draw_is_refused(void **unused)
{
    (void)unused;
    GLuint query = 0;
    GLuint count = 0;
    glGenQueries(1, &query);
    open_with_xor((game_desc){0});
    glBeginQuery(GL_SAMPLES_PASSED, query);
    game_draw_and_expect("BlendOp LogicalXor", AB_ROUTE_COPY);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    assert_int_equal(count, PIXELS);
    glDeleteQueries(1, &query);

    glGenQueries(1, &query);
    glBeginQuery(GL_PRIMITIVES_GENERATED, query);
    game_expect_refusal("a query is active");
    glEnable(GL_RASTERIZER_DISCARD); /* then the blend does not matter */
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glDisable(GL_RASTERIZER_DISCARD);
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    assert_int_equal(count, 2);
    glDeleteQueries(1, &query);
    game_close();
}

static void draw_immediately(void)
{
    target_write(&game.target, 0, EVERY_SAMPLE, game.before[0]);
    glBegin(GL_TRIANGLES);
    glVertex2i(-1, -1);
    glVertex2i(3, -1);
    glVertex2i(-1, 3);
    glEnd();
}

static void fixed_function_is_drawn_where_it_can_be_exact(void **unused)
{
    (void)unused;
    for (ab_inexact choice = AB_INEXACT_REFUSE; choice <= AB_INEXACT_PASS; choice++) {
        open_with_xor((game_desc){.layer.on_inexact = choice});
        glUseProgram(0);
        draw_immediately();
        assert_int_equal(glGetError(), choice == AB_INEXACT_PASS ? 0 : GL_INVALID_OPERATION);
        assert_non_null(strstr(game.message, "glBegin is not"));
        for (int i = 0; i < PIXELS; i++) {
            game.source[i] = (pixel){{1, 1, 1, 1}};
        }
        game_expect(choice == AB_INEXACT_PASS ? "Blend Off" : "ColorMask 0");

        glPushAttrib(GL_COLOR_BUFFER_BIT);
        glLogicOp(GL_CLEAR);
        draw_immediately();
        game_expect("BlendOp LogicalClear");
        glPopAttrib();
        GLint op = 0;
        glGetIntegerv(GL_LOGIC_OP_MODE, &op);
        assert_int_equal(op, GL_XOR);
        game_close();
    }
}

static void a_display_list_s_state_is_seen(void **unused)
{
    (void)unused;
    game_open((game_desc){.context.route = AB_ROUTE_COPY});
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_COLOR, GL_ZERO);
    glEndList();
    game_draw_and_expect("Blend Off", AB_ROUTE_NATIVE);
    glCallList(list);
    game_draw_and_expect("Blend DstColor Zero", AB_ROUTE_COPY);
    glDeleteLists(list, 1);
    game_close();
}

static void a_display_list_may_end_in_state_that_the_driver_lacks(void **unused)
{
    (void)unused;
    game_open((game_desc){.context.disable = BARE});
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glRecti(0, 0, 1, 1);
    glEndList();
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    assert_non_null(strstr(game.message, "glRecti is refused"));
    game_draw_and_expect("Blend Off", AB_ROUTE_NATIVE);
    glCallLists(1, GL_2_BYTES, (const GLubyte[]){(GLubyte)(list >> 8), (GLubyte)list});
    game_draw_and_expect("BlendOp LogicalXor", AB_ROUTE_COPY);
    glDisable(GL_COLOR_LOGIC_OP);
    glDeleteLists(list, 1);
    glCallList(list);
    game_draw_and_expect("Blend Off", AB_ROUTE_NATIVE);
    game_close();
}

int draw_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_draw_that_the_driver_can_do_asks_and_allocates_nothing),
        cmocka_unit_test(a_wrong_call_gets_gl_s_own_error)};
    const struct CMUnitTest gl4[] = {
        cmocka_unit_test(multi_base_instance_and_indirect_draws_are_emulated),
        cmocka_unit_test(a_query_counts_one_draw_or_the_draw_is_refused)};
    const struct CMUnitTest legacy[] = {
        cmocka_unit_test(fixed_function_is_drawn_where_it_can_be_exact),
        cmocka_unit_test(a_display_list_s_state_is_seen),
        cmocka_unit_test(a_display_list_may_end_in_state_that_the_driver_lacks)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           (driver_at_least(43, 0) ? cmocka_run_group_tests(gl4, NULL, NULL) : 0) +
           (driver_is("compat gl21") ? cmocka_run_group_tests(legacy, NULL, NULL) : 0);
}
