#include "fixture.h"

#include <stdlib.h>
#include <string.h>

game_state game;

static void take_message(void *user, ab_log_level level, const char *message)
{
    (void)user;
    game.errors += level == AB_LOG_ERROR;
    if (level != AB_LOG_INFO) {
        strncpy(game.message, message, sizeof game.message - 1);
    }
}

static void *allocate(void *user, size_t size)
{
    (void)user;
    void *block = ++game.allocations == game.failing ? NULL : malloc(size);
    game.blocks += block != NULL;
    return block;
}

static void release(void *user, void *block)
{
    (void)user;
    game.blocks -= block != NULL;
    free(block);
}

void game_open(game_desc desc)
{
    game = (game_state){0};
    desc.context.load = driver_load;
    desc.context.log = take_message;
    desc.context.allocator = (ab_allocator){.allocate = allocate, .release = release};
    desc.layer.context = &desc.context;
    ab_error error;
    assert_ok(ab_layer_create(&desc.layer, &game.layer, &error), &error);
    game.counters = ab_layer_get_counters(game.layer);
    driver_load_glad(ab_layer_get_proc_address);

    reference_random random = {7};
    game.target = target_create(desc.target);
    for (int slot = 0; slot < game.target.desc.count; slot++) {
        game.before[slot] = format_new_image(desc.target.formats[slot], PIXELS, &random);
    }
    game.source = format_new_image(FORMAT_RGBA8, PIXELS, &random);
    glActiveTexture(GL_TEXTURE0);
    game.texture = format_create_texture(FORMAT_RGBA8, SIDE, SIDE, game.source);
    for (int i = 0; i < PIXELS * 4; i++) {
        game.source[i / 4].channels[i % 4] /= 255.0;
    }
    game_use(false, "", "void main() { gl_FragColor = SOURCE; }");
    shader_bind_quad();
}

void game_close(void)
{
    glDisable(GL_BLEND);
    glDisable(GL_COLOR_LOGIC_OP);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ZERO);
    glColorMask(1, 1, 1, 1);
    glUseProgram(0);
    glDeleteProgram(game.program);
    glDeleteTextures(1, &game.texture);
    for (int slot = 0; slot < game.target.desc.count; slot++) {
        free(game.before[slot]);
    }
    free(game.source);
    target_destroy(&game.target);
    assert_no_gl_error();
    ab_layer_destroy(game.layer);
    driver_load_glad(headless_load);
    assert_int_equal(game.blocks, 0);
}

static void begin(shader_text *shader, bool modern, const char *directives)
{
    shader->text[0] = '\0';
    shader_append(shader, "#version %s\n%s\n%s",
                  modern ? (driver.es ? "300 es" : "330") : (driver.es ? "100" : "120"), directives,
                  driver.es ? "precision highp float; precision highp sampler2D;" : "");
}

const char *game_vertex(bool modern)
{
    static shader_text shader;
    begin(&shader, modern, "");
    shader_append(&shader,
                  "%s vec4 position; %s vec2 offset; %s vec2 uv;\n"
                  "void main() { gl_Position = position + vec4(offset, 0, 0);"
                  " uv = gl_Position.xy * 0.5 + 0.5; }\n",
                  modern ? "in" : "attribute", modern ? "in" : "attribute",
                  modern ? "out" : "varying");
    return shader.text;
}

const char *game_fragment(bool modern, const char *directives, const char *code)
{
    static shader_text shader;
    begin(&shader, modern, directives);
    shader_append(&shader,
                  "uniform sampler2D image; %s vec2 uv;\n#define SOURCE %s(image, uv)\n%s\n",
                  modern ? "in" : "varying", modern ? "texture" : "texture2D", code);
    return shader.text;
}

void game_use(bool modern, const char *directives, const char *code)
{
    glDeleteProgram(game.program);
    game.program = shader_link(game_vertex(modern), game_fragment(modern, directives, code));
    glUseProgram(game.program);
}

static void restore_targets(void)
{
    for (int slot = 0; slot < game.target.desc.count; slot++) {
        target_write(&game.target, slot, EVERY_SAMPLE, game.before[slot]);
    }
}

void game_draw(void)
{
    restore_targets();
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void game_expect(const char *text)
{
    ab_state state;
    ab_error error;
    assert_ok(ab_state_parse(text, &state, &error), &error);
    for (int slot = 0; slot < game.target.desc.count; slot++) {
        target_expect_blend(&game.target, slot, EVERY_SAMPLE, &state, game.source, NULL,
                            game.before[slot]);
    }
}

void game_draw_and_expect(const char *text, ab_route route)
{
    game_draw();
    if (game.counters->route != route && route != AB_ROUTE_AUTO) {
        fail_with("%s took the route %s: %s", text, ab_route_name(game.counters->route),
                  game.message);
    }
    game_expect(text);
}

void game_expect_refusal(const char *cause)
{
    const int errors = game.errors;
    const uint64_t refused = game.counters->refused;
    for (int i = 0; i < 2; i++) {
        game_draw();
        assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    }
    game_expect("ColorMask 0");
    assert_int_equal(game.errors, errors + 1);
    assert_int_equal(game.counters->refused, refused + 2);
    assert_non_null(strstr(game.message, cause));
}
