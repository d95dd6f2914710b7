/* Blends of the caller's own: a formula, and a shader that reads the destination. */
#include "quad.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FORMULA "vec4 blend_formula(vec4 source, vec4 destination)"
#define FETCH "GL_EXT_shader_framebuffer_fetch"

enum {
    LAYERS = 3,
    WAYS_READING = (WAYS_EMULATING & ~WAY_CPU) | WAY_AUTO
};

/* On bytes; `alpha` is the source's. */
typedef int byte_formula(int source, int destination, int alpha);

static int add_and_wrap(int source, int destination, int alpha)
{
    (void)alpha;
    return (source + destination) & 255;
}

static int scale_by_half_alpha(int source, int destination, int alpha)
{
    const int sum = destination + source * alpha / 128;
    return sum < 255 ? sum : 255;
}

static int write_low_bits(int source, int destination, int alpha)
{
    (void)alpha;
    return (source & 7) | (destination & ~7);
}

static const char wrapping_add[] = FORMULA " { return mod(floor((source + destination) * 255.0 + "
                                           "0.5) + 0.5, 256.0) / 255.0 - 0.5 / 255.0; }";

/* The quad, LAYERS times over in one draw. */
static void draw_layers(quad_fixture *subject)
{
    uint8_t indices[6 * LAYERS];
    for (int i = 0; i < 6 * LAYERS; i++) {
        indices[i] = (const uint8_t[]){0, 1, 2, 2, 1, 3}[i % 6];
    }
    GLuint buffer = 0;
    ab_error error;
    quad_restore(subject);
    shader_bind_quad();
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(indices), indices, GL_STATIC_DRAW);
    assert_ok(ab_bind(subject->context, subject->pipeline), NULL);
    const ab_draw_desc draw = {.mode = GL_TRIANGLES,
                               .count = 6 * LAYERS,
                               .index_type = GL_UNSIGNED_BYTE,
                               .buffers = &(ab_buffer_data){buffer, indices, sizeof(indices)},
                               .buffer_count = driver_is("webgl1")};
    assert_ok(ab_draw(subject->context, &draw, &error), &error);
    glDeleteBuffers(1, &buffer);
    subject->drawn++;
}

static int byte_of(const pixel *color, int channel)
{
    return (int)lround(color->channels[channel] * 255);
}

static void expect_layers(const quad_fixture *subject, int slot, byte_formula *formula,
                          uint32_t keep)
{
    pixel *expected = format_new_image(FORMAT_RGBA8, subject->pixel_count, NULL);
    for (int i = 0; i < subject->pixel_count * 4; i++) {
        const pixel *source = &subject->sources[slot][i / 4];
        int value = (int)subject->before[slot][i / 4].channels[i % 4];
        for (int layer = 0; layer < LAYERS && !(keep & AB_CHANNEL_R >> i % 4); layer++) {
            value = formula(byte_of(source, i % 4), value, byte_of(source, 3));
        }
        expected[i / 4].channels[i % 4] = value;
    }
    target_expect(&subject->target, slot, EVERY_SAMPLE, expected, (const double[4]){0},
                  "own blend");
    free(expected);
}

static ab_result create(quad_fixture *subject, ab_pipeline_desc desc, ab_error *error)
{
    ab_pipeline_destroy(subject->pipeline);
    desc.vertex = desc.vertex != NULL ? desc.vertex : shader_quad_vertex();
    desc.fragment = desc.fragment != NULL ? desc.fragment : subject->fragment.text;
    desc.attributes = shader_attributes;
    const ab_result result = ab_pipeline_create(subject->context, &desc, &subject->pipeline, error);
    if (result == AB_OK) {
        quad_prepare_program(ab_pipeline_program(subject->pipeline));
    }
    return result;
}

static void expect_route(const quad_fixture *subject, ab_route with_fetch)
{
    const ab_route automatic =
        driver_has(FETCH) && !subject->desc.disable ? with_fetch : AB_ROUTE_COPY;
    assert_int_equal(ab_pipeline_route(subject->pipeline)->route,
                     subject->way->route != AB_ROUTE_AUTO ? subject->way->route : automatic);
}

/* Formulas */

static void a_formula_is_exact_on_each_target_where_the_draw_overlaps(const way *way)
{
    const int count = way_target_count(way) > 1 ? 2 : 1;
    const ab_state state = state_from_text("ColorMask RGA 0");
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target.count = count});
    assert_ok(
        create(&subject, (ab_pipeline_desc){.state = &state, .formula = wrapping_add}, &error),
        &error);
    draw_layers(&subject);
    expect_route(&subject, AB_ROUTE_FETCH);
    for (int slot = 0; slot < count; slot++) {
        expect_layers(&subject, slot, add_and_wrap, state.targets[slot].keep);
    }
    quad_close(&subject);
}

/* `one` and the attribute `color` are of no use to the shader without the formula. */
static void a_formula_has_uniforms_and_inputs_that_only_it_uses(const way *way)
{
    shader_text vertex;
    shader_begin_vertex(&vertex);
    shader_append(
        &vertex,
        "IN vec4 position;\nIN vec4 color;\nOUT vec2 uv;\nOUT float unit;\n"
        "void main() { gl_Position = position; uv = position.xy * 0.5 + 0.5; unit = color.g; }\n");
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    shader_append(&subject.fragment, "IN float unit;");
    const ab_pipeline_desc desc = {
        .vertex = vertex.text,
        .formula = "uniform float one;\n" FORMULA " {\n"
                   "    vec4 s = floor(source * 255.0 + 0.5);\n"
                   "    return destination + floor(s * s.a / one) / floor(unit + 0.5);\n}"};
    assert_ok(create(&subject, desc, &error), &error);
    glUniform1f(glGetUniformLocation(ab_pipeline_program(subject.pipeline), "one"), 128);
    glVertexAttrib4f(1, 0, 255, 0, 0);
    draw_layers(&subject);
    expect_layers(&subject, 0, scale_by_half_alpha, 0);
    quad_close(&subject);
}

static void expect_cause(ab_result result, const ab_error *error, ab_result expected,
                         const char *cause)
{
    assert_result(result, expected, error);
    if (strstr(error->message, cause) == NULL) {
        fail_with("\"%s\" lacks \"%s\"", error->message, cause);
    }
}

static void a_broken_formula_is_placed_and_changes_nothing(const way *way)
{
    static const struct {
        const char *formula;
        uint32_t line;
        uint32_t column;
        const char *cause;
    } broken[] = {
        {"// One\n" FORMULA "\n{\n    return   source * /* two */ colour;\n}\n", 4, 33,
         "the formula does not compile"},
        {"vec4 blend(vec4 s, vec4 d) { return s; }\n\n", 1, 1, "does not define `" FORMULA},
        {FORMULA " { return source;", 1, 1, "unfinished"}};
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    assert_ok(create(&subject, (ab_pipeline_desc){.formula = wrapping_add}, &error), &error);
    const uint32_t program = ab_pipeline_program(subject.pipeline);
    for (size_t i = 0; i < sizeof(broken) / sizeof(broken[0]); i++) {
        expect_cause(ab_pipeline_set_formula(subject.pipeline, broken[i].formula, &error), &error,
                     AB_ERROR_COMPILE, broken[i].cause);
        assert_int_equal(error.line, broken[i].line);
        assert_int_equal(error.column, broken[i].column);
    }
    assert_int_equal(ab_pipeline_program(subject.pipeline), program);
    draw_layers(&subject);
    expect_layers(&subject, 0, add_and_wrap, 0);

    assert_ok(ab_pipeline_set_formula(
                  subject.pipeline,
                  "vec4 low(vec4 c) { return mod(floor(c * 255.0 + 0.5), 8.0) / 255.0; }\n" FORMULA
                  " { return destination - low(destination) + low(source); }",
                  &error),
              &error);
    quad_prepare_program(ab_pipeline_program(subject.pipeline));
    draw_layers(&subject);
    expect_layers(&subject, 0, write_low_bits, 0);

    assert_ok(ab_pipeline_set_formula(subject.pipeline, NULL, &error), &error);
    quad_prepare_program(ab_pipeline_program(subject.pipeline));
    quad_check_text(&subject, "Blend One One");

    shader_append(&subject.fragment, "mistake\n");
    expect_cause(create(&subject, (ab_pipeline_desc){.formula = wrapping_add}, &error), &error,
                 AB_ERROR_COMPILE, "the fragment shader does not compile");
    quad_close(&subject);
}

static void a_meaningless_use_of_a_formula_is_refused_by_name(const way *way)
{
    const ab_state blends = state_from_text("Blend 5 One One");
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    const GLuint program = shader_link(shader_quad_vertex(), subject.fragment.text);
    expect_cause(
        create(&subject, (ab_pipeline_desc){.formula = wrapping_add, .state = &blends}, &error),
        &error, AB_ERROR_STATE, "target 5 blends");
    expect_cause(
        create(&subject, (ab_pipeline_desc){.formula = wrapping_add, .program = program}, &error),
        &error, AB_ERROR_ARGUMENT, "a formula");
    expect_cause(create(&subject,
                        (ab_pipeline_desc){.define_fetch_macro = true, .program = program}, &error),
                 &error, AB_ERROR_ARGUMENT, "define_fetch_macro");
    for (ab_route route = AB_ROUTE_NATIVE; route <= AB_ROUTE_CPU;
         route += route == AB_ROUTE_REWRITE ? 3 : 1) {
        expect_cause(
            create(&subject, (ab_pipeline_desc){.formula = wrapping_add, .route = route}, &error),
            &error, AB_ERROR_ROUTE_UNAVAILABLE, "a formula");
    }
    assert_ok(create(&subject, (ab_pipeline_desc){.program = program, .state = &blends}, &error),
              &error);
    assert_result(ab_pipeline_set_formula(subject.pipeline, wrapping_add, &error),
                  AB_ERROR_ARGUMENT, &error);
    assert_ok(create(&subject, (ab_pipeline_desc){.formula = wrapping_add}, &error), &error);
    assert_result(ab_pipeline_set_state(subject.pipeline, &blends, &error), AB_ERROR_STATE, &error);
    glUseProgram(0);
    glDeleteProgram(program);
    quad_close(&subject);

    if (format_is_available(FORMAT_RGBA8UI)) {
        quad_open(&subject, way, (quad_desc){.target.formats = {FORMAT_RGBA8UI}});
        expect_cause(create(&subject, (ab_pipeline_desc){.formula = wrapping_add}, &error), &error,
                     AB_ERROR_FORMAT, "a formula takes floats");
        quad_close(&subject);
    }
    if (driver.max_samples >= 4) {
        quad_open(&subject, way,
                  (quad_desc){.target = {.samples = 4, .renderbuffers = true},
                              .disable = "sample_access,framebuffer_fetch,framebuffer_fetch_"
                                         "noncoherent,framebuffer_fetch_arm"});
        expect_cause(create(&subject, (ab_pipeline_desc){.formula = wrapping_add}, &error), &error,
                     AB_ERROR_MULTISAMPLE, "sampl");
        quad_close(&subject);
    }
}

/* A formula for which the reference has an answer on every format and in every sample. */
static void a_formula_sees_the_destination_as_a_blend_does(const way *way)
{
    const ab_state state = state_from_text("Blend OneMinusDstColor DstAlpha");
    int turn = reference_random_below(&case_random, 5);
    for (format_id format = FORMAT_RGBA8; format < FORMAT_RGBA16F; format++) {
        const int samples = format == FORMAT_RGBA8 ? 4 : 0;
        if (!format_is_available(format) || (case_rounds(1) == 1 && turn++ % 5 != 0) ||
            (samples > 0 && (driver.max_samples < 4 || !driver_at_least(32, 32)))) {
            continue;
        }
        ab_error error;
        quad_fixture subject;
        quad_open(&subject, way,
                  (quad_desc){.target = {.formats = {format}, .samples = samples},
                              .inputs = INPUTS_OUT_OF_RANGE});
        quad_restore(&subject);
        assert_ok(
            create(&subject,
                   (ab_pipeline_desc){
                       .formula = FORMULA
                       " { return source * (1.0 - destination) + destination * destination.a; }"},
                   &error),
            &error);
        quad_draw(&subject);
        quad_expect(&subject, &state);
        quad_close(&subject);
    }
}

/* Shaders that read the destination */

static void begin_shader(shader_text *shader, bool legacy, const char *directives)
{
    shader->text[0] = '\0';
    shader_append(shader, "#version %s\n%s",
                  legacy      ? (driver.es ? "100" : "120")
                  : driver.es ? "300 es"
                              : "330",
                  directives);
    shader_append(shader,
                  driver.es ? "precision highp float;\nprecision highp sampler2D;\n" : "\n");
    shader_append(shader,
                  "uniform sampler2D even;\n%s vec2 uv;\n#define SOURCE %s(even, uv)\n"
                  "vec4 wrap(vec4 a, vec4 b) { return (mod(floor((a + b) * 255.0 + 0.5) + 0.5, "
                  "256.0) - 0.5) / 255.0; }\n",
                  legacy ? "varying" : "in", legacy ? "texture2D" : "texture");
}

static ab_result create_reader(quad_fixture *subject, bool legacy, ab_pipeline_desc desc,
                               ab_error *error)
{
    shader_text vertex = {""};
    shader_append(&vertex,
                  "#version %s\n%s vec4 position;\n%s vec2 uv;\n"
                  "void main() { gl_Position = position; uv = position.xy * 0.5 + 0.5; }\n",
                  legacy      ? (driver.es ? "100" : "120")
                  : driver.es ? "300 es"
                              : "330",
                  legacy ? "attribute" : "in", legacy ? "varying" : "out");
    desc.vertex = vertex.text;
    return create(subject, desc, error);
}

static void check_readers(const way *way, const char *disable)
{
    static const struct {
        bool legacy;
        const char *directives;
        const char *code;
    } readers[] = {
        {true, "#extension " FETCH " : require\n",
         "void main() { gl_FragColor = wrap(SOURCE, gl_LastFragData[0]); }"},
        {true, "#if defined(" FETCH ") && " FETCH " == 1\n#extension " FETCH " : enable\n#endif\n",
         "#ifdef GL_ES\nhighp vec4 gl_LastFragData[gl_MaxDrawBuffers];\n#endif\n"
         "#ifndef " FETCH
         "\n#define LAST vec4(0.0)\n#else\n#define LAST gl_LastFragData[index]\n#endif\n"
         "const int index = 0;\nvoid main() { gl_FragData[0] = wrap(SOURCE, LAST); }"},
        {false, "#extension " FETCH " : require\n",
         "layout(location = 0) inout vec4 color;\nvoid add(inout vec4 sum) { sum = wrap(SOURCE, "
         "sum); }\n"
         "void main() { add(color); }"},
        {false,
         "#ifdef " FETCH "\n#extension " FETCH
         " : enable\n#define OUTPUT inout\n#else\n#define OUTPUT out\n#endif\n",
         "layout(location = 0) OUTPUT vec4 color;\nvoid main() { color = wrap(SOURCE, color); }"}};
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.disable = disable});
    for (size_t i = 0; i < (driver_at_least(33, 30) ? 4 : 2); i++) {
        ab_error error;
        begin_shader(&subject.fragment, readers[i].legacy, readers[i].directives);
        shader_append(&subject.fragment, "%s", readers[i].code);
        assert_ok(
            create_reader(&subject, readers[i].legacy,
                          (ab_pipeline_desc){.define_fetch_macro = i % 2, .alpha_test = i == 2},
                          &error),
            &error);
        draw_layers(&subject);
        expect_route(&subject, AB_ROUTE_NATIVE);
        expect_layers(&subject, 0, add_and_wrap, 0);
    }
    quad_close(&subject);
}

static void a_shader_reads_the_destination_where_the_draw_overlaps(const way *way)
{
    check_readers(way, NULL);
}

static void it_does_so_where_the_driver_s_fetch_is_hidden(const way *way)
{
    check_readers(way, "framebuffer_fetch,framebuffer_fetch_noncoherent,framebuffer_fetch_arm");
}

static void the_state_blends_what_such_a_shader_writes(const way *way)
{
    static const char *const states[] = {
        "Blend SrcAlpha OneMinusSrcAlpha", "BlendOp LogicalXor",
        "Blend DstColor Zero; SourceAlpha Straight",
        "BlendOp Overlay; SourceAlpha Straight; TargetAlpha Straight"};
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    begin_shader(&subject.fragment, true, "#extension " FETCH " : require\n");
    shader_append(&subject.fragment,
                  "void main() { gl_FragColor = wrap(SOURCE, gl_LastFragData[0].gbar); }");
    for (int i = 0; i < subject.pixel_count * 4; i++) {
        pixel *source = &subject.sources[0][i / 4];
        const int last = (int)subject.before[0][i / 4].channels[(i + 1) % 4];
        source->channels[i % 4] = add_and_wrap(byte_of(source, i % 4), last, 0) / 255.0;
    }
    assert_ok(create_reader(&subject, true, (ab_pipeline_desc){0}, &error), &error);
    for (size_t i = 0; i < sizeof(states) / sizeof(states[0]); i++) {
        const ab_state state = state_from_text(states[i]);
        assert_ok(ab_pipeline_set_state(subject.pipeline, &state, &error), &error);
        quad_restore(&subject);
        quad_draw(&subject);
        quad_expect(&subject, &state);
    }
    quad_close(&subject);
}

/* As a deferred renderer reads its G-buffer. */
static void a_shader_reads_a_target_that_it_does_not_write(const way *way)
{
    const bool legacy = !driver_at_least(33, 30);
    const ab_state state = state_from_text(legacy ? "" : "ColorMask 0 1");
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){.target.count = 2});
    begin_shader(&subject.fragment, legacy,
                 legacy && driver.es ? "#extension GL_EXT_draw_buffers : require\n#extension " FETCH
                                       " : require\n"
                                     : "#extension " FETCH " : require\n");
    shader_append(&subject.fragment,
                  legacy ? "void main() { gl_FragData[0] = gl_LastFragData[1]; }"
                         : "layout(location = 0) out vec4 color;\nlayout(location = 1) inout vec4 "
                           "normal;\nvoid main() { color = normal; }");
    assert_ok(create_reader(&subject, legacy, (ab_pipeline_desc){.state = &state}, &error), &error);
    draw_layers(&subject);
    for (int slot = 0; slot < 2; slot++) {
        target_expect(&subject.target, slot, EVERY_SAMPLE, subject.before[1], (const double[4]){0},
                      "the other target");
    }

    /* Where the driver drops the output, and only a macro has its location. */
    if (!legacy && !driver_has(FETCH) && driver.mesa != 0) {
        begin_shader(&subject.fragment, false,
                     "#extension " FETCH " : require\n#define AT(n) layout(location = n)\n");
        shader_append(
            &subject.fragment,
            "AT(0) out vec4 color;\nAT(1) inout vec4 normal;\nvoid main() { color = normal; }");
        expect_cause(create_reader(&subject, false, (ab_pipeline_desc){0}, &error), &error,
                     AB_ERROR_UNSUPPORTED_SHADER, "does not say where the output");
    }
    quad_close(&subject);
}

/* With nothing else in it, the lowered output is undefined, and has no location to ask for. */
static void a_shader_that_only_rearranges_the_destination_needs_no_layout(const way *way)
{
    const ab_location bound[] = {{"color", 1}, {NULL, 0}};
    for (int slot = 0; slot < (driver.es ? 1 : 2); slot++) {
        ab_error error;
        quad_fixture subject;
        quad_open(&subject, way, (quad_desc){.target.count = slot + 1});
        begin_shader(&subject.fragment, false, "#extension " FETCH " : require\n");
        shader_append(&subject.fragment, "inout vec4 color;\nvoid main() { color = color.gbra; }");
        assert_ok(create_reader(&subject, false, (ab_pipeline_desc){.outputs = slot ? bound : NULL},
                                &error),
                  &error);
        quad_restore(&subject);
        quad_draw(&subject);
        for (int i = 0; i < subject.pixel_count; i++) {
            const double *old = subject.before[slot][i].channels;
            subject.before[slot][i] = (pixel){{old[1], old[2], old[0], old[3]}};
        }
        quad_expect_untouched(&subject);
        quad_close(&subject);
    }
}

static void without_the_flag_the_macro_is_the_driver_s(const way *way)
{
    ab_error error;
    quad_fixture subject;
    quad_open(&subject, way, (quad_desc){0});
    begin_shader(&subject.fragment, true, "#extension " FETCH " : enable\n");
    shader_append(&subject.fragment,
                  "#ifdef " FETCH
                  "\n#define LAST gl_LastFragData[0]\n#else\n#define LAST vec4(0.0)\n#endif\n"
                  "void main() { gl_FragColor = wrap(SOURCE, LAST); }");
    assert_ok(create_reader(&subject, true, (ab_pipeline_desc){0}, &error), &error);
    draw_layers(&subject);
    assert_int_equal(ab_pipeline_route(subject.pipeline)->route, AB_ROUTE_NATIVE);
    if (driver_has(FETCH)) {
        expect_layers(&subject, 0, add_and_wrap, 0);
    } else {
        quad_expect(&subject, &(ab_state){0});
    }
    quad_close(&subject);
}

static bool has_inout(const way *way)
{
    (void)way;
    return driver_at_least(33, 30);
}

static bool has_two_targets(const way *way)
{
    return way_target_count(way) > 1;
}

static bool lacks_fetch_or_lists_it(const way *way)
{
    (void)way;
    return driver_has(FETCH) || driver_is("softpipe") || driver.mesa == 0;
}

const pixel_case formula_cases[] = {
    PIXEL_CASE(a_formula_is_exact_on_each_target_where_the_draw_overlaps, WAYS_READING, NULL),
    PIXEL_CASE(a_formula_has_uniforms_and_inputs_that_only_it_uses, WAY_AUTO | WAY_COPY, NULL),
    PIXEL_CASE(a_broken_formula_is_placed_and_changes_nothing, WAY_AUTO, NULL),
    PIXEL_CASE(a_meaningless_use_of_a_formula_is_refused_by_name, WAY_AUTO, NULL),
    PIXEL_CASE(a_formula_sees_the_destination_as_a_blend_does, WAY_AUTO | WAY_COPY, NULL),
    PIXEL_CASE(a_shader_reads_the_destination_where_the_draw_overlaps, WAYS_READING, NULL),
    PIXEL_CASE(it_does_so_where_the_driver_s_fetch_is_hidden, WAY_AUTO, NULL),
    PIXEL_CASE(the_state_blends_what_such_a_shader_writes, WAY_AUTO | WAY_COPY, NULL),
    PIXEL_CASE(a_shader_reads_a_target_that_it_does_not_write, WAY_AUTO | WAY_FETCH | WAY_COPY,
               has_two_targets),
    PIXEL_CASE(a_shader_that_only_rearranges_the_destination_needs_no_layout, WAY_AUTO | WAY_COPY,
               has_inout),
    PIXEL_CASE(without_the_flag_the_macro_is_the_driver_s, WAY_AUTO, lacks_fetch_or_lists_it),
    {0},
};
