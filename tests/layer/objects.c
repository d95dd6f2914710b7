/* The lives of shaders and programs. */
#include "fixture.h"

#include <stdlib.h>

static void open_with_xor(void)
{
    game_open((game_desc){.context.disable = BARE});
    glEnable(GL_COLOR_LOGIC_OP);
    ab_glLogicOp(GL_XOR);
}

static void a_deleted_program_draws_while_it_is_current(void **unused)
{
    (void)unused;
    open_with_xor();
    glDeleteProgram(game.program);
    for (int i = 0; i < 2; i++) {
        game_draw_and_expect("BlendOp LogicalXor", AB_ROUTE_COPY);
    }
    GLint deleted = 0;
    glGetProgramiv(game.program, GL_DELETE_STATUS, &deleted);
    assert_true(deleted);
    glUseProgram(0);
    assert_false(glIsProgram(game.program));
    game.program = 0;
    game_close();
}

static void a_link_takes_the_source_that_was_compiled(void **unused)
{
    (void)unused;
    open_with_xor();
    game_use(false, "", "void main() { gl_FragColor = vec4(0.0); }");
    game_draw_and_expect("ColorMask 0", AB_ROUTE_COPY);
    GLuint shaders[2];
    GLint stage = 0;
    glGetAttachedShaders(game.program, 2, NULL, shaders);
    glGetShaderiv(shaders[0], GL_SHADER_TYPE, &stage);
    const GLuint fragment = shaders[stage == GL_FRAGMENT_SHADER ? 0 : 1];
    const char *source = game_fragment(false, "", "void main() { gl_FragColor = SOURCE; }");
    glShaderSource(fragment, 1, &source, NULL);
    glCompileShader(fragment);
    glShaderSource(fragment, 1, (const char *[]){"not compiled"}, NULL);
    glLinkProgram(game.program);
    game_draw_and_expect("BlendOp LogicalXor", AB_ROUTE_COPY);
    game_close();
}

static void a_binary_carries_its_sources(void **unused)
{
    (void)unused;
    open_with_xor();
    GLint size = 0;
    GLsizei written = 0;
    GLenum format = 0;
    glGetProgramiv(game.program, GL_PROGRAM_BINARY_LENGTH, &size);
    char *binary = malloc((size_t)size);
    glGetProgramBinary(game.program, size, &written, &format, binary);
    assert_int_equal(written, size);
    glDeleteProgram(game.program);
    game.program = glCreateProgram();
    GLint linked = GL_TRUE;
    glProgramBinary(game.program, format, binary, size - 1);
    glGetProgramiv(game.program, GL_LINK_STATUS, &linked);
    assert_false(linked);
    glProgramBinary(game.program, format, binary, size);
    free(binary);
    glUseProgram(game.program);
    game_draw_and_expect("BlendOp LogicalXor", AB_ROUTE_COPY);
    game_close();
}

/* Those with no shader have a record all the same, and link fast before Mesa 25. */
static void memory_follows_the_live_programs(void **unused)
{
    (void)unused;
    open_with_xor();
    game_draw();
    const long blocks = game.blocks;
    for (int i = 0; i < (driver.mesa > 22 ? 20000 : 100000); i++) {
        const GLuint program = glCreateProgram();
        glLinkProgram(program);
        glDeleteProgram(program);
        if (i % 10000 == 0) {
            game_use(false, "", "void main() { gl_FragColor = SOURCE; }");
            game_draw();
        }
    }
    assert_int_equal(game.blocks, blocks);
    game_close();
}

static void each_allocation_may_fail(void **unused)
{
    (void)unused;
    bool struck = true;
    for (long turn = 1; struck; turn++) {
        open_with_xor();
        game.failing = game.allocations + turn;
        game_use(false, "", "void main() { gl_FragColor = SOURCE; }");
        glGetError();
        game_draw();
        struck = game.allocations >= game.failing;
        game.failing = 0;
        glGetError();
        game_expect(game.counters->refused > 0 ? "ColorMask 0" : "BlendOp LogicalXor");
        assert_true(struck || game.counters->refused == 0);
        game_close();
    }
}

int object_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_deleted_program_draws_while_it_is_current),
        cmocka_unit_test(a_link_takes_the_source_that_was_compiled)};
    const struct CMUnitTest binaries[] = {cmocka_unit_test(a_binary_carries_its_sources)};
    const struct CMUnitTest long_ones[] = {cmocka_unit_test(memory_follows_the_live_programs),
                                           cmocka_unit_test(each_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL) +
           (driver_is("angle") ? cmocka_run_group_tests(binaries, NULL, NULL) : 0) +
           (driver_is("es20") ? cmocka_run_group_tests(long_ones, NULL, NULL) : 0);
}
