/* A draw's pixels do not depend on the draws before it. Drivers keep caches that these cases have
 * found stale. */
#include "quad.h"

static void each_draw_reads_the_destination_anew(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    for (int i = 0; i < 5; i++) {
        quad_retarget(&subject, subject.target);
        quad_check_text(&subject, "Blend SrcAlpha OneMinusSrcAlpha");
    }
    quad_close(&subject);
}

static void check_sequence(const way *way, const char *first)
{
    static const char *const states[] = {"BlendOp HardLight",
                                         "BlendOp Darken",
                                         "Blend One One",
                                         "BlendOp Difference",
                                         "Blend One One; BlendOp Add, Max",
                                         "BlendOp Lighten",
                                         "Blend Off",
                                         "Blend SrcAlpha One",
                                         "BlendOp Multiply",
                                         "BlendOp LogicalXor",
                                         "BlendOp Overlay",
                                         "BlendOp Multiply"};
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.inputs = INPUTS_PREMULTIPLIED});
    quad_check_text(&subject, first);
    for (size_t i = 0; i < sizeof(states) / sizeof(states[0]); i++) {
        quad_check_text(&subject, states[i]);
    }
    quad_close(&subject);
}

static void an_advanced_equation_gives_way_to_the_next_state(const way *way)
{
    check_sequence(way, "BlendOp ColorBurn");
    check_sequence(way, "Blend One One");
}

/* Replaces the fixture's shader with one that writes `color` everywhere. */
static void write_color(quad_fixture *subject, const char *color)
{
    shader_begin_fragment(&subject->fragment, &(shader_outputs){.count = 1});
    shader_append(&subject->fragment, "void main() { color0 = %s; }\n", color);
}

static void expect_color(quad_fixture *subject, pixel color)
{
    for (int at = 0; at < subject->pixel_count; at++) {
        subject->sources[0][at] = color;
    }
}

static void built_in_uniforms_follow_the_host(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    write_color(&subject, "vec4(gl_DepthRange.near)");
    const bool has_equation = driver.version >= 30 && driver_has("GL_KHR_blend_equation_advanced");
    const bool copies = way->id & (WAY_COPY | WAY_CPU | WAY_AUTO_BARE) ||
                        (way->id == WAY_AUTO && driver.webgl && !has_equation);
    const bool refused = driver.mesa == 0 && copies;
    if (refused) {
        /* The quirk lost_uniforms. */
        ab_error error;
        const ab_state state = state_from_text("BlendOp Difference");
        assert_result(quad_set_state(&subject, &state, &error), AB_ERROR_UNSUPPORTED_SHADER,
                      &error);
    }
    for (int i = 1; i <= 3 && !refused; i++) {
        const double near = 0.2 * i;
        driver.es ? glDepthRangef((float)near, 1) : glDepthRange(near, 1);
        expect_color(&subject, (pixel){{near, near, near, near}});
        quad_check_text(&subject, "BlendOp Difference");
    }
    driver.es ? glDepthRangef(0, 1) : glDepthRange(0, 1);
    quad_close(&subject);
}

/* The compiler can prove that the result is the destination. */
static void a_blend_that_changes_nothing_keeps_the_destination(const way *way)
{
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    write_color(&subject, "vec4(0.0)");
    expect_color(&subject, (pixel){{0}});
    quad_check_text(&subject, "Blend One OneMinusSrcAlpha");
    quad_check_text(&subject, "Blend Zero One");
    quad_close(&subject);
}

const pixel_case history_cases[] = {
    PIXEL_CASE(each_draw_reads_the_destination_anew, WAYS_EMULATING, NULL),
    PIXEL_CASE(an_advanced_equation_gives_way_to_the_next_state, WAY_AUTO | WAY_NATIVE, NULL),
    PIXEL_CASE(built_in_uniforms_follow_the_host, WAYS_ALL, NULL),
    PIXEL_CASE(a_blend_that_changes_nothing_keeps_the_destination, WAYS_EMULATING, NULL),
    {0},
};
