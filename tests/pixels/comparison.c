#include "comparison.h"

#include "shaders.h"

#include <math.h>
#include <stdlib.h>

typedef enum painter {
    PLAIN_GL,
    FRAGMENT_COUNT, /* plain GL, adding 1 for each fragment that passes */
    LIBRARY
} painter;

/* What a draw left: each target's colours, then the picture of its depth and stencil. */
typedef struct outcome {
    pixel *images[AB_MAX_TARGETS + 1];
    int count;
} outcome;

static void write_vertex_shader(const comparison_desc *desc, shader_text *shader)
{
    shader_begin_vertex(shader);
    shader_append(shader,
                  "IN vec4 position;\nIN vec4 color;\nIN vec2 offset;\n"
                  "%s OUT vec4 shade;\n"
                  "uniform float size;\n"
                  "void main() {\n"
                  "    float instance = %s;\n"
                  "    shade = abs(color - instance * 0.31);\n"
                  "    gl_Position = position;\n"
                  "    gl_Position.xy += (offset + instance * vec2(0.11, -0.07)) * position.w;\n"
                  "    gl_PointSize = size * (1.0 + floor(color.r * 4.0));\n"
                  "}\n",
                  desc->flat ? "flat" : "",
                  driver_at_least(31, 30) ? "float(gl_InstanceID)" : "0.0");
}

/* Colours sit on a step of the target, so that rounding them is no part of the comparison. For
 * logic the steps are coarse: the last bit of an interpolation would otherwise change the bits. */
static void write_fragment_shader(const comparison_desc *desc, shader_text *shader)
{
    const bool logic = reference_is_logic(desc->state.targets[0].op);
    const int steps = !logic ? 255 : driver.es ? 1 : 3;
    shader_begin_fragment(shader, &(shader_outputs){.count = desc->target.count});
    shader_append(shader,
                  "%s IN vec4 shade;\n"
                  "uniform vec2 counting;\n"
                  "void main() {\n"
                  "    vec4 color = floor(shade * %d.0 + 0.5) / %d.0 * counting.x + counting.y;\n",
                  desc->flat ? "flat" : "", steps, steps);
    if (desc->discards) {
        shader_append(shader,
                      "    if (mod(floor(gl_FragCoord.x) + floor(shade.b * 3.0), 4.0) < 0.5)"
                      " discard;\n");
    }
    if (desc->writes_depth) {
        shader_append(shader, "    gl_FragDepth = shade.g;\n");
    }
    for (int i = 0; i < desc->target.count; i++) {
        shader_append(shader, "    color%d = color.%s;\n", i, i % 2 ? "gbar" : "rgba");
    }
    shader_append(shader, "}\n");
}

void comparison_open(comparison *self, const way *way, const comparison_desc *desc)
{
    *self = (comparison){.way = way, .desc = *desc, .target = target_create(desc->target)};
    self->desc.target = self->target.desc;
    self->background = format_new_image(
        FORMAT_RGBA8, self->target.desc.width * self->target.desc.height, &case_random);
    glGenBuffers(3, self->buffers);

    shader_text vertex_shader;
    shader_text fragment_shader;
    write_vertex_shader(&self->desc, &vertex_shader);
    write_fragment_shader(&self->desc, &fragment_shader);
    self->program = shader_link(vertex_shader.text, fragment_shader.text);
    self->context = way_create_context(way, desc->disable);
    const ab_pipeline_desc pipeline = {.state = &desc->state,
                                       .vertex = vertex_shader.text,
                                       .fragment = fragment_shader.text,
                                       .attributes = shader_attributes};
    ab_error error;
    assert_ok(ab_pipeline_create(self->context, &pipeline, &self->pipeline, &error), &error);
}

void comparison_close(comparison *self)
{
    assert_true(self->pixels_drawn > 0);
    ab_context_destroy(self->context);
    glUseProgram(0);
    glDeleteProgram(self->program);
    glDeleteBuffers(3, self->buffers);
    free(self->background);
    target_destroy(&self->target);
}

static void clear(const comparison *self, painter who)
{
    const target_desc *size = &self->target.desc;
    for (int slot = 0; slot < size->count && who != FRAGMENT_COUNT; slot++) {
        target_write(&self->target, slot, EVERY_SAMPLE, self->background);
    }
    target_bind(&self->target);
    glClearColor(0, 0, 0, 0);
    glClear(who == FRAGMENT_COUNT ? GL_COLOR_BUFFER_BIT : 0);
    for (int part = 0; part < 2 && size->depth_stencil; part++) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, size->width >> part, size->height);
        driver.es ? glClearDepthf(part ? 0.4F : 0.7F) : glClearDepth(part ? 0.4 : 0.7);
        glClearStencil(part ? 0xC3 : 0x04);
        glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        glDisable(GL_SCISSOR_TEST);
    }
}

static void set_uniforms(GLuint program, const scene *scene, painter who)
{
    glUniform1f(glGetUniformLocation(program, "size"), scene->size > 0 ? scene->size : 1);
    glUniform2f(glGetUniformLocation(program, "counting"), who == FRAGMENT_COUNT ? 0 : 1,
                who == FRAGMENT_COUNT ? 1.0F / 255 : 0);
}

static void draw(const comparison *self, const scene *scene, painter who)
{
    static const ab_target_state add = {true,          AB_FACTOR_ONE, AB_FACTOR_ONE, AB_FACTOR_ONE,
                                        AB_FACTOR_ONE, AB_OP_ADD,     AB_OP_ADD,     0};
    ab_draw_desc call;
    plain_begin_scene(self, scene, &call);
    if (who == LIBRARY) {
        ab_error error;
        ab_context_invalidate(self->context, AB_STALE_BLEND);
        assert_ok(ab_bind(self->context, self->pipeline), NULL);
        set_uniforms(ab_pipeline_program(self->pipeline), scene, who);
        ab_context_reset_counters(self->context);
        const ab_buffer_data indices = {self->buffers[2], scene->draw.indices,
                                        (size_t)call.count
                                            << (call.index_type == GL_UNSIGNED_SHORT)};
        if (driver_is("webgl1") && call.index_type != 0) {
            call.buffers = &indices;
            call.buffer_count = 1;
        }
        assert_ok(ab_draw(self->context, &call, &error), &error);
    } else {
        glUseProgram(self->program);
        set_uniforms(self->program, scene, who);
        plain_set_blending(who == PLAIN_GL ? &self->desc.state.targets[0] : &add);
        plain_draw(&call);
    }
    plain_end_scene(scene);
}

static outcome render(const comparison *self, const scene *scene, painter who)
{
    const target_desc *size = &self->target.desc;
    clear(self, who);
    draw(self, scene, who);
    outcome left = {.count = who == FRAGMENT_COUNT ? 1 : size->count + size->depth_stencil};
    for (int i = 0; i < left.count; i++) {
        if (i == size->count) {
            plain_paint_depth_and_stencil();
        }
        left.images[i] = format_new_image(FORMAT_RGBA8, size->width * size->height, NULL);
        target_read(&self->target, i < size->count ? i : 0, EVERY_SAMPLE, left.images[i]);
    }
    return left;
}

static void free_outcome(outcome *self)
{
    for (int i = 0; i < self->count; i++) {
        free(self->images[i]);
    }
}

static void describe(const comparison *self, const scene *scene)
{
    const comparison_desc *desc = &self->desc;
    const ab_draw_desc *call = &scene->draw;
    char text[AB_STATE_TEXT_SIZE] = "";
    (void)ab_state_print(&desc->state, text, sizeof(text), NULL);
    print_error("%s\n  targets %d, renderbuffers %d, samples %d, flat %d, discards %d, "
                "writes depth %d, depth test 0x%X, depth mask %d, stencil test 0x%X, hidden %s\n",
                text, desc->target.count, desc->target.renderbuffers, desc->target.samples,
                desc->flat, desc->discards, desc->writes_depth, desc->depth_test, desc->depth_mask,
                desc->stencil_test, desc->disable ? desc->disable : "nothing");
    print_error(
        "  mode %u, first %d, count %d, index type 0x%X, base vertex %d, restart 0x%X, "
        "instances %d, divisor %u, client arrays %d, size %g, cull 0x%X, first provokes %d, "
        "viewport %dx%d, scissor %dx%d\n",
        call->mode, call->first, call->count, call->index_type, call->base_vertex, scene->restart,
        call->instance_count, scene->divisor, scene->client_arrays, scene->size, scene->cull_face,
        scene->first_vertex_provokes, scene->viewport.width, scene->viewport.height,
        scene->scissor.width, scene->scissor.height);
}

/* `fragments` may be NULL, for an exact match. */
static void compare(const comparison *self, const scene *scene, const char *what,
                    const pixel *expected, const pixel *actual, const pixel *fragments)
{
    const int width = self->target.desc.width;
    int wrong = 0;
    int first = 0;
    for (int i = width * self->target.desc.height * 4 - 1; i >= 0; i--) {
        const bool masked = self->desc.state.targets[0].keep & AB_CHANNEL_R >> i % 4;
        const double steps = fragments != NULL && !masked ? fragments[i / 4].channels[0] : 0;
        if (fabs(expected[i / 4].channels[i % 4] - actual[i / 4].channels[i % 4]) > steps) {
            wrong++;
            first = i;
        }
    }
    if (wrong > 0) {
        describe(self, scene);
        fail_with("%s: %d channels of %s differ; at (%d, %d) channel %d is %g, and in plain GL %g",
                  driver.profile, wrong, what, first / 4 % width, first / 4 / width, first % 4,
                  actual[first / 4].channels[first % 4], expected[first / 4].channels[first % 4]);
    }
}

ab_counters comparison_check(comparison *self, const scene *scene)
{
    const target_desc *size = &self->target.desc;
    outcome counted = render(self, scene, FRAGMENT_COUNT);
    outcome expected = render(self, scene, PLAIN_GL);
    outcome actual = render(self, scene, LIBRARY);
    way_expect_route(self->way, self->context, self->pipeline, &self->desc.state, size);
    const bool exact = reference_is_logic(self->desc.state.targets[0].op);
    for (int i = 0; i < actual.count && i < expected.count; i++) {
        compare(self, scene, i < size->count ? "colour" : "depth (0) and stencil (1)",
                expected.images[i], actual.images[i],
                exact || i == size->count ? NULL : counted.images[0]);
    }
    for (int i = 0; i < size->width * size->height; i++) {
        const int fragments = (int)counted.images[0][i].channels[0];
        self->pixels_drawn += fragments > 0;
        self->deepest = fragments > self->deepest ? fragments : self->deepest;
    }
    free_outcome(&counted);
    free_outcome(&expected);
    free_outcome(&actual);
    return *ab_context_get_counters(self->context);
}
