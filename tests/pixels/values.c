/* Values at the edges of the definitions, where routes have disagreed. */
#include "quad.h"

/* Replaces the shader with one that writes a uniform to these channels alone. */
static void write_uniform(quad_fixture *subject, const char *channels)
{
    shader_begin_fragment(&subject->fragment, &(shader_outputs){.count = 1});
    shader_append(&subject->fragment,
                  "uniform vec4 value;\nvoid main() { color0.%s = value.%s; }\n", channels,
                  channels);
}

static void check_uniform(quad_fixture *subject, const char *text, const float value[4])
{
    const ab_state state = state_from_text(text);
    ab_error error;
    assert_ok(quad_set_state(subject, &state, &error), &error);
    glUseProgram(ab_pipeline_program(subject->pipeline));
    glUniform4fv(glGetUniformLocation(ab_pipeline_program(subject->pipeline), "value"), 1, value);
    for (int at = 0; at < subject->pixel_count; at++) {
        subject->sources[0][at] = (pixel){{value[0], value[1], value[2], value[3]}};
    }
    assert_true(quad_check(subject, &state));
}

static bool has_logic(const way *way)
{
    return way->id != WAY_NATIVE || !driver.es;
}

/* 255 times each of these is a half, once the product is rounded to single precision. */
static void a_logic_operation_rounds_ties_as_the_drivers_do(const way *way)
{
    static const float ties[][4] = {{0.7F, 0.9F, 0.5F, 0.3F}, {0.1F, 0.3F, 0.7F, 0.9F}};
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    write_uniform(&subject, "rgba");
    for (size_t i = 0; i < 2; i++) {
        check_uniform(&subject, "BlendOp LogicalXor", ties[i]);
        if (way->id != WAY_NATIVE) {
            check_uniform(&subject, "Blend SrcAlpha SrcColor; BlendOp Add, LogicalXor", ties[i]);
        }
    }

    pixel stored = {{0}};
    const ab_state state = state_from_text("BlendOp LogicalXor");
    reference_blend(&state, 0, &formats[FORMAT_RGBA8].stored,
                    (const double[]){0.7F, 0.9F, 0.5F, 0.3F}, NULL, stored.channels);
    assert_memory_equal(stored.channels, ((const double[]){0xB2, 0xE6, 0x80, 0x4C}),
                        sizeof(stored));
    quad_close(&subject);
}

/* GL leaves the channel undefined, and a compiler may then drop every sum that it is in. */
static void a_channel_that_is_not_written_is_that_of_opaque_black(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    write_uniform(&subject, "rb");
    check_uniform(&subject, "Blend One One", (const float[]){0.4F, 0, 0.2F, 1});
    check_uniform(&subject, "Blend One OneMinusSrcAlpha", (const float[]){0.4F, 0, 0.2F, 1});
    quad_close(&subject);
}

static void check_transparent_colors(const way *way, format_id format, bool in_destination)
{
    quad_fixture subject;
    quad_open(&subject, way,
              (quad_desc){.target.formats = {format},
                          .inputs = INPUTS_PREMULTIPLIED,
                          .disable = "advanced_blend"});
    for (int at = 0; at < subject.pixel_count && in_destination; at += 2) {
        subject.before[0][at].channels[3] = 0;
    }
    write_uniform(&subject, "rgba");
    check_uniform(&subject, "BlendOp Screen", (const float[]){1, 1, 1, 0});
    check_uniform(&subject, "BlendOp Screen", (const float[]){0.2F, 0.4F, 0, 0.6F});
    check_uniform(&subject, "BlendOp Exclusion", (const float[]){1, 0.4F, 1, 0});
    check_uniform(&subject, "BlendOp Exclusion", (const float[]){0.2F, 0.4F, 0, 0.6F});
    if (format == FORMAT_RGB8) {
        assert_int_equal(ab_pipeline_route(subject.pipeline)->route, AB_ROUTE_REWRITE);
    }
    quad_close(&subject);
}

/* The rewrite route, when it is forced, can clear only the source. */
static void screen_and_exclusion_take_a_color_of_alpha_0_as_black(const way *way)
{
    check_transparent_colors(way, FORMAT_RGBA8, way->id != WAY_REWRITE);
    check_transparent_colors(way, FORMAT_RGB8, false);
}

const pixel_case value_cases[] = {
    PIXEL_CASE(a_logic_operation_rounds_ties_as_the_drivers_do, WAYS_EMULATING | WAY_NATIVE,
               has_logic),
    PIXEL_CASE(a_channel_that_is_not_written_is_that_of_opaque_black, WAYS_EMULATING, NULL),
    PIXEL_CASE(screen_and_exclusion_take_a_color_of_alpha_0_as_black, WAY_AUTO_BARE | WAY_REWRITE,
               NULL),
    {0},
};
