#include "compare.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FRAMES = 2,

    /* Plain GL and the library are each within a step of one blend's exact result, so two apart.
     * Later blends halve that, so in all it stays below twice as much. */
    STEPS = 4,

    EDITS = EVERY_ROUTE | VARIANT,
    FETCHES = EDITS | SHADER_BLENDS,
    COPIES = FETCHES | SPLITS | READS_TEXTURE
};

typedef struct technique {
    const char *name;
    ab_route route;
    blend_kind blend;
    unsigned traits;
    const char *disable;
    const char *extensions; /* any of these; NULL: every driver has it */
} technique;

#define FETCH "GL_EXT_shader_framebuffer_fetch"
static const technique techniques[] = {
    {"native", AB_ROUTE_NATIVE, BLEND_ALPHA, EVERY_ROUTE, NULL, NULL},
    {"native with barriers", AB_ROUTE_NATIVE, BLEND_MULTIPLY, EDITS | SPLITS,
     "advanced_blend_coherent", "GL_KHR_blend_equation_advanced"},
    {"rewrite", AB_ROUTE_REWRITE, BLEND_SCREEN, EVERY_ROUTE, NULL, NULL},
    {"fetch", AB_ROUTE_FETCH, BLEND_ALPHA, FETCHES, NULL, FETCH},
    {"noncoherent fetch", AB_ROUTE_FETCH, BLEND_ALPHA, FETCHES | SPLITS,
     "framebuffer_fetch,framebuffer_fetch_arm", FETCH "_non_coherent"},
    {"ARM's fetch", AB_ROUTE_FETCH, BLEND_ALPHA, FETCHES,
     "framebuffer_fetch,framebuffer_fetch_noncoherent", "GL_ARM_shader_framebuffer_fetch"},
    {"copy in place", AB_ROUTE_COPY, BLEND_ALPHA, COPIES, NULL,
     "GL_ARB_texture_barrier GL_NV_texture_barrier"},
    {"copy", AB_ROUTE_COPY, BLEND_ALPHA, COPIES, "texture_barrier", NULL},
    {"copy without feedback", AB_ROUTE_COPY, BLEND_ALPHA, COPIES | PIXEL_READBACK,
     "texture_barrier,transform_feedback", NULL},
    {"cpu", AB_ROUTE_CPU, BLEND_ALPHA, COPIES | CPU, NULL, NULL},
    {"cpu with exact sources", AB_ROUTE_CPU, BLEND_MULTIPLY, COPIES | CPU, NULL, NULL},
};

static bool is_available(const technique *way)
{
    return (way->extensions == NULL || driver_has(way->extensions)) &&
           (!(way->traits & PIXEL_READBACK) || driver_at_least(30, 30));
}

static unsigned traits_of(const scene *self, const technique *way)
{
    const bool reads_pixels =
        (way->traits & SPLITS) && self->with.hint != BOUNDS &&
        (!driver_at_least(30, 30) || self->with.query == GL_TRANSFORM_FEEDBACK_BUFFER);
    return way->traits | (reads_pixels ? PIXEL_READBACK : 0);
}

/* The limits that docs/routes.md gives each technique, worked out from the driver's own version. */
static bool may_decline(const scene *self, const technique *way)
{
    const settings *with = &self->with;
    const format_row *format = &format_rows[with->format];
    const bool srgb = with->format == SRGB8 || with->format == SRGB8_ALPHA8;
    if (way->route == AB_ROUTE_NATIVE) {
        return way->blend == BLEND_MULTIPLY &&
               (with->version < 150 || with->targets > 1 ||
                with->attachment_state == GL_DRAW_BUFFER1 ||
                (with->samples > 0 && driver.mesa > 0) || format->type == GL_FLOAT || srgb ||
                (driver_is("zink") && format->bits[3] == 0));
    }
    if (way->route == AB_ROUTE_REWRITE) {
        return with->format == RGB10_A2;
    }
    if (way->route == AB_ROUTE_FETCH) {
        return strstr(way->name, "ARM") != NULL && (with->targets > 1 || format->type == GL_FLOAT ||
                                                    with->attachment_state == GL_DRAW_BUFFER0);
    }
    if (with->samples > 0 && way->route >= AB_ROUTE_COPY) {
        const bool on_es =
            driver_at_least(0, 32) && with->version >= 310 && with->attachment != WINDOW;
        return way->route == AB_ROUTE_CPU ||
               !(on_es || (driver_at_least(32, 0) && with->version >= 130));
    }
    return false;
}

/* Everything but the program and the blend state. */
static bool begin(scene *self, blend_kind blend)
{
    self->blend = blend;
    self->random = (reference_random){self->seed};
    if (!context_open(self)) {
        return false;
    }
    scene_create_target(self);
    scene_create_arrays(self);
    return true;
}

static bool is_query(const scene *self)
{
    const int query = self->with.query;
    return !self->bare && (query == GL_SAMPLES_PASSED || query == GL_ANY_SAMPLES_PASSED ||
                           query == GL_TIME_ELAPSED);
}

static GLuint set_rows(scene *self)
{
    for (int i = 0; i < self->row_count && !self->bare; i++) {
        const row *each = self->rows[i];
        for (int j = 0; j < 2 && each->enable[j] != 0; j++) {
            glEnable(each->enable[j]);
        }
        if (each->set != NULL) {
            each->set(self);
        }
    }
    GLuint query = 0;
    if (is_query(self)) {
        glGenQueries(1, &query);
        glBeginQuery((GLenum)self->with.query, query);
    }
    context_expect_no_error();
    return query;
}

static outcome end(scene *self, GLuint query)
{
    outcome left = {0};
    const int active = self->bare ? 0 : self->with.query;
    if (query != 0) {
        glEndQuery((GLenum)active);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, &left.query);
    } else if (active == GL_TRANSFORM_FEEDBACK) {
        glEndTransformFeedback();
    } else if (active == GL_QUERY_WAIT) {
        glEndConditionalRender();
    } else if (active == GL_COMPILE) {
        glEndList();
    } else if (active == GL_SELECT) {
        glRenderMode(GL_RENDER);
    }
    glGetIntegerv(GL_ELEMENT_ARRAY_BUFFER_BINDING, &left.index_buffer[0]);
    if (left.index_buffer[0] != 0) {
        left.index_buffer[0] = left.index_buffer[0] == (GLint)self->buffers[2];
        glGetBufferParameteriv(GL_ELEMENT_ARRAY_BUFFER, GL_BUFFER_SIZE, &left.index_buffer[1]);
    }
    context_expect_no_error();
    scene_read(self, &left);
    return left;
}

/* With no frames, the target as it starts. No pixels: EGL has no such window. */
static outcome draw_plain(scene *self, blend_kind blend, int frames)
{
    static const GLenum factors[][4] = {
        [BLEND_ALPHA] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_ALPHA,
                         GL_ONE_MINUS_SRC_ALPHA},
        [BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        [BLEND_SCREEN] = {GL_ONE, GL_ONE_MINUS_SRC_COLOR, GL_ONE, GL_ONE_MINUS_SRC_ALPHA}};
    if (!begin(self, blend)) {
        return (outcome){0};
    }
    shader_text vertex;
    shader_text fragment;
    scene_write_shaders(self, &vertex, &fragment);
    self->program = scene_link(self, vertex.text, fragment.text);
    glUseProgram(self->program);
    const GLuint query = set_rows(self);
    glDisable(GL_DITHER);
    glEnable(GL_BLEND);
    if (self->with.alpha_to_coverage && !self->bare) {
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    }
    glBlendFuncSeparate(factors[blend][0], factors[blend][1], factors[blend][2], factors[blend][3]);
    for (int frame = 0; frame < frames; frame++) {
        scene_set_uniforms(self, frame);
        plain_draw(&self->draw);
        glFlush(); /* or zink joins equal instanced draws, and interleaves their instances */
    }
    return end(self, query);
}

typedef struct attempt {
    ab_result result;
    ab_error error;
    bool warned_of_query;
    bool set_rows;
    int frames; /* that were drawn */
    outcome left;
} attempt;

static void note_warning(void *user, ab_log_level level, const char *message)
{
    attempt *made = user;
    made->warned_of_query |= level == AB_LOG_WARNING && strstr(message, "occlusion query") != NULL;
}

static void draw_with_library(scene *self, const technique *way, attempt *made)
{
    static const char *const states[] = {[BLEND_ALPHA] = "Blend SrcAlpha OneMinusSrcAlpha",
                                         [BLEND_MULTIPLY] = "BlendOp Multiply",
                                         [BLEND_SCREEN] = "BlendOp Screen"};
    assert_true(begin(self, way->blend));
    ab_context *context = driver_create_context((ab_context_desc){
        .route = way->route, .disable = way->disable, .log = note_warning, .user = made});
    ab_state state;
    shader_text vertex;
    shader_text fragment;
    assert_ok(ab_state_parse(states[way->blend], &state, &made->error), &made->error);
    state.alpha_to_mask = self->with.alpha_to_coverage;
    scene_write_shaders(self, &vertex, &fragment);
    const bool links = self->rows[0]->geometry != NULL || self->with.query == GL_TRANSFORM_FEEDBACK;
    const ab_pipeline_desc desc = {.state = &state,
                                   .vertex = vertex.text,
                                   .fragment = fragment.text,
                                   .attributes = scene_attributes,
                                   .program =
                                       links ? scene_link(self, vertex.text, fragment.text) : 0};
    ab_pipeline *pipeline = NULL;
    made->result = ab_pipeline_create(context, &desc, &pipeline, &made->error);

    GLuint query = 0;
    if (pipeline != NULL) {
        self->program = ab_pipeline_program(pipeline);
        assert_ok(ab_bind(context, pipeline), NULL);
        query = set_rows(self);
        made->set_rows = true;
        ab_context_invalidate(context, AB_STALE_ALL);
    }
    for (int frame = 0; frame < FRAMES && made->result == AB_OK; frame++) {
        scene_set_uniforms(self, frame);
        made->result = ab_draw(context, &self->draw, &made->error);
        made->frames += made->result == AB_OK;
        assert_int_equal(ab_pipeline_route(pipeline)->route, way->route);
    }

    self->bare = pipeline == NULL;
    made->left = end(self, query);
    self->bare = false;
    ab_context_destroy(context);
    context_expect_no_error();
}

/* Returns the first value that is further than `steps` from what it should be, or the count. A
 * step is never finer than a byte's: other suites hold each blend to its format's own. */
static size_t find_difference(const scene *self, const outcome *expected, const outcome *actual,
                              float steps, size_t *wrong)
{
    float limits[4];
    for (int i = 0; i < 4; i++) {
        const int bits = format_rows[self->with.format].bits[i];
        const float rounding = bits < 8 && driver.es ? 1.0F / 255 : 1e-6F; /* ES reads bytes */
        limits[i] =
            bits == 0 ? INFINITY : steps / (float)((1 << (bits < 8 ? bits : 8)) - 1) + rounding;
    }
    size_t first = expected->count;
    for (size_t i = expected->count; i-- > 0;) {
        /* A triangle of a strip has its vertices in another order in a list, so depth may round
         * otherwise. */
        if (!(fabsf(expected->pixels[i] - actual->pixels[i]) <=
              (i < expected->color_count ? limits[i % 4] : 1e-4F))) {
            first = i;
            ++*wrong;
        }
    }
    return first;
}

static bool differ(const scene *self, const outcome *a, const outcome *b)
{
    size_t wrong = 0;
    return find_difference(self, a, b, STEPS, &wrong) < a->count;
}

static void expect_same(const scene *self, const technique *way, const outcome *expected,
                        const outcome *actual, float steps)
{
    size_t wrong = 0;
    const size_t at = find_difference(self, expected, actual, steps, &wrong);
    if (wrong > 0) {
        const bool color = at < expected->color_count;
        const size_t pixel = color ? at / 4 : at - expected->color_count;
        const size_t width = (size_t)self->with.width;
        fail_with("%s: %zu values differ; at (%zu, %zu) %s is %g, and in plain GL %g", way->name,
                  wrong, pixel % width, pixel / width % (size_t)self->with.height,
                  color ? "a colour" : "depth or stencil", actual->pixels[at] * 255,
                  expected->pixels[at] * 255);
    }
    assert_memory_equal(expected->index_buffer, actual->index_buffer, sizeof(actual->index_buffer));
}

/* The library's own draws add to a count of samples only where it says so. */
static void expect_query(const scene *self, const technique *way, const outcome *expected,
                         const attempt *made)
{
    const unsigned adds = (driver_is("softpipe") ? READS_TEXTURE : 0) | PIXEL_READBACK |
                          (self->with.query == GL_SAMPLES_PASSED ? CPU : 0);
    if (is_query(self) && self->with.query != GL_TIME_ELAPSED &&
        made->left.query != expected->query) {
        if (!(traits_of(self, way) & adds) || !made->warned_of_query) {
            fail_with("%s: the query gives %u, and in plain GL %u", way->name, made->left.query,
                      expected->query);
        }
    }
}

static void expect_refusal(scene *self, const technique *way, const attempt *made)
{
    bool foreseen = may_decline(self, way) && (made->result == AB_ERROR_ROUTE_UNAVAILABLE ||
                                               made->result == AB_ERROR_MULTISAMPLE);
    for (int i = 0; i < self->row_count; i++) {
        const row *each = self->rows[i];
        foreseen |= (each->refused_by & traits_of(self, way)) &&
                    strstr(made->error.message, each->refusal) != NULL;
    }
    if (!foreseen) {
        fail_with("%s: %s: %s", way->name, ab_result_name(made->result), made->error.message);
    }

    /* The draws before it must be all that shows. */
    self->bare = !made->set_rows;
    outcome before = draw_plain(self, way->blend, made->frames);
    self->bare = false;
    expect_same(self, way, &before, &made->left, made->frames == 0 ? 0 : STEPS);
    free(before.pixels);
}

/* Returns whether the technique drew. */
static bool check(scene *self, const technique *way, const outcome *expected, bool must_refuse)
{
    attempt made = {0};
    draw_with_library(self, way, &made);
    if (made.result != AB_OK) {
        expect_refusal(self, way, &made);
    } else if (must_refuse) {
        fail_with("%s drew, and the inventory says that it refuses", way->name);
    } else {
        expect_same(self, way, expected, &made.left, STEPS);
        expect_query(self, way, expected, &made);
    }
    free(made.left.pixels);
    return made.result == AB_OK;
}

static void expect_effect(scene *self, const outcome *with_row)
{
    const effect wanted = self->rows[0]->effect;
    self->bare = wanted != SETS_THE_SCENE;
    outcome without = draw_plain(self, BLEND_ALPHA, self->bare ? FRAMES : 0);
    self->bare = false;
    if (differ(self, &without, with_row) == (wanted == NO_EFFECT)) {
        fail_with("in plain GL the row %s",
                  wanted == NO_EFFECT ? "changes pixels" : "changes nothing");
    }
    free(without.pixels);
}

bool compare_row(scene *self)
{
    const row *only = self->rows[0];
    outcome expected[3] = {draw_plain(self, BLEND_ALPHA, FRAMES)};
    if (expected[BLEND_ALPHA].pixels == NULL) {
        return false;
    }
    expect_effect(self, &expected[BLEND_ALPHA]);
    for (const technique *way = techniques;
         way < techniques + sizeof(techniques) / sizeof(techniques[0]); way++) {
        if (!is_available(way)) {
            continue;
        }
        if (expected[way->blend].pixels == NULL) {
            expected[way->blend] = draw_plain(self, way->blend, FRAMES);
        }
        (void)check(self, way, &expected[way->blend],
                    (only->refused_by & traits_of(self, way)) && only->only == NULL);
    }
    for (int i = 0; i < 3; i++) {
        free(expected[i].pixels);
    }
    return true;
}

bool compare_sample(scene *self, uint32_t choice)
{
    const technique *way = NULL;
    while (way == NULL || !is_available(way)) {
        way = &techniques[1 + choice++ % (sizeof(techniques) / sizeof(techniques[0]) - 1)];
    }
    outcome expected = draw_plain(self, way->blend, FRAMES);
    const bool drew = expected.pixels != NULL && check(self, way, &expected, false);
    free(expected.pixels);
    return drew;
}
