#include "feedback.h"

#include "fallback/shader/source.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TOTAL = DRAW_VERTICES * DRAW_INSTANCES
};

static const ab_heap heap;

typedef struct trial {
    comparison result;
    ab_evaluator *evaluator;
    uint32_t stride;
    ab_buffer scratch;
    draw draw;
    float captured[TOTAL * 5];
} trial;

static GLuint compile(GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    return shader;
}

static bool compiles(void *user, const char *source)
{
    (void)user;
    const GLuint shader = compile(GL_VERTEX_SHADER, source);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glDeleteShader(shader);
    return compiled;
}

static GLuint link(const char *source, uint32_t stride, ab_error *error)
{
    const ab_glsl_version version = ab_shader_version(source, driver.es);
    char fragment[64];
    (void)snprintf(fragment, sizeof fragment, "#version %d%s\nvoid main() {}\n", version.number,
                   version.es && version.number > 100 ? " es" : "");
    const GLuint program = glCreateProgram();
    const GLuint shaders[] = {compile(GL_VERTEX_SHADER, source),
                              compile(GL_FRAGMENT_SHADER, fragment)};
    glGetShaderInfoLog(shaders[0], sizeof error->message, NULL, error->message);
    for (int i = 0; i < 2; i++) {
        glAttachShader(program, shaders[i]);
        glDeleteShader(shaders[i]);
    }
    glTransformFeedbackVaryings(program, (GLsizei)stride - 3,
                                (const char *[]){"gl_Position", "gl_PointSize"},
                                GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        glDeleteProgram(program);
    }
    return linked ? program : 0;
}

static ab_full_precision full_precision(void)
{
    ab_full_precision full = AB_FULL_FROM_HIGHP;
    for (GLenum type = GL_MEDIUM_FLOAT; type >= GL_LOW_FLOAT; type--) {
        GLint range[2];
        GLint bits = 0;
        glGetShaderPrecisionFormat(GL_VERTEX_SHADER, type, range, &bits);
        full += bits >= 23;
    }
    return full;
}

static bool capture(trial *trial)
{
    const GLenum target = GL_TRANSFORM_FEEDBACK_BUFFER;
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(target, 0, buffer);
    glBufferData(target, sizeof trial->captured, NULL, GL_STREAM_READ);
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArraysInstanced(GL_POINTS, DRAW_FIRST, DRAW_VERTICES, DRAW_INSTANCES);
    glEndTransformFeedback();
    const bool drawn = glGetError() == GL_NO_ERROR;
    memcpy(trial->captured, glMapBufferRange(target, 0, sizeof trial->captured, GL_MAP_READ_BIT),
           sizeof trial->captured);
    glUnmapBuffer(target);
    glDeleteBuffers(1, &buffer);
    return drawn;
}

static void record_fault(trial *trial, const char *what, const float *ours, const float *theirs,
                         ab_position_error error)
{
    if (trial->result.fault[0] == '\0') {
        (void)snprintf(
            trial->result.fault, sizeof trial->result.fault,
            "%s, in style %d: (%.9g %.9g %.9g %.9g) within %g, %g and %g, but the driver has "
            "(%.9g %.9g %.9g %.9g)",
            what, trial->draw.style, ours[0], ours[1], ours[2], ours[3], error.xy, error.z, error.w,
            theirs[0], theirs[1], theirs[2], theirs[3]);
    }
}

static bool are_equal(const float *a, const float *b)
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

/* The driver's vertices for the evaluation are `step` apart, from `first` on. */
static void check(trial *trial, const ab_evaluation *found, size_t count, size_t first, size_t step)
{
    const size_t stride = trial->stride;
    const size_t key_size = found->uncertainty.key_size;
    const uint32_t *keys = found->uncertainty.keys;
    for (size_t i = 0; i < count; i++) {
        const float *ours = found->positions + i * stride;
        const float *theirs = trial->captured + (first + i * step) * stride;
        const ab_position_error error = found->uncertainty.errors[i];
        for (int axis = 0; axis < 4; axis++) {
            const double bound = axis < 2 ? error.xy : axis == 2 ? error.z : error.w;
            const double difference = fabs((double)ours[axis] - theirs[axis]);
            trial->result.worst = fmax(trial->result.worst, difference / bound);
            if (!(difference <= bound)) {
                record_fault(trial, "a bound does not hold", ours, theirs, error);
            }
        }
        if (stride == 5 && !(ours[4] >= theirs[4] || theirs[4] <= 1)) {
            record_fault(trial, "a point is larger than its bound", ours, theirs, error);
        }
        for (size_t j = 0; j < i; j++) {
            if (are_equal(ours, found->positions + j * stride) &&
                memcmp(keys + i * key_size, keys + j * key_size, key_size * sizeof *keys) == 0) {
                trial->result.same++;
                if (!are_equal(theirs, trial->captured + (first + j * step) * stride)) {
                    record_fault(trial, "two vertices are not the same", ours, theirs, error);
                }
            }
        }
    }
    trial->result.compared += count;
}

/* Where the whole draw is refused, each vertex is tried alone. */
static void evaluate(trial *trial, ab_evaluation_desc desc)
{
    ab_evaluation found;
    ab_vertex_run run = {0, DRAW_VERTICES};
    desc.runs = &run;
    if (ab_evaluator_run(trial->evaluator, &desc, &heap, &trial->scratch, &found) == NULL) {
        check(trial, &found, TOTAL, 0, 1);
        return;
    }
    for (run.count = 1; run.first < DRAW_VERTICES; run.first++) {
        const char *refusal =
            ab_evaluator_run(trial->evaluator, &desc, &heap, &trial->scratch, &found);
        if (refusal == NULL) {
            check(trial, &found, DRAW_INSTANCES, run.first, DRAW_VERTICES);
        } else {
            trial->result.refusal = refusal;
        }
    }
}

static void run_draw(trial *trial)
{
    const ab_evaluator_info *info = ab_evaluator_describe(trial->evaluator);
    ab_attribute_data *attributes = calloc(info->input_count + 1, sizeof *attributes);
    uint32_t(*words)[16] = calloc(info->input_count + 1, sizeof *words);
    const void **uniforms = calloc(info->input_count + 1, sizeof *uniforms);
    if (draw_set_up(&trial->draw) && capture(trial)) {
        for (uint32_t i = 0; i < info->input_count; i++) {
            uniforms[i] = words[i];
            trial->result.inactive +=
                i < info->attribute_count
                    ? !draw_read_attribute(&trial->draw, &info->inputs[i], &attributes[i])
                    : !draw_read_uniform(&trial->draw, &info->inputs[i], words[i]);
        }
        trial->result.vertices += TOTAL;
        evaluate(trial, (ab_evaluation_desc){.attributes = attributes,
                                             .uniforms = uniforms + info->attribute_count,
                                             .run_count = 1,
                                             .base_vertex = DRAW_FIRST,
                                             .instance_count = DRAW_INSTANCES});
    }
    draw_tear_down(&trial->draw);
    free(attributes);
    free(words);
    free(uniforms);
}

static comparison compare(const char *source, uint32_t stride, uint64_t seed, int rounds)
{
    trial trial = {.stride = stride};
    const GLuint program = link(source, stride, &trial.result.error);
    trial.result.linked = program != 0;
    const ab_evaluator_options options = {.es = driver.es,
                                          .compatibility = driver_is("compat"),
                                          .point_size = trial.stride == 5,
                                          .clamped_snorm = driver_at_least(42, 30),
                                          .full_precision = full_precision(),
                                          .compiles = compiles};
    trial.result.accepted =
        program != 0 && ab_evaluator_create(&heap, source, &options, &trial.evaluator,
                                            &trial.result.error) == AB_OK;
    glUseProgram(program);
    for (int i = 0; trial.result.accepted && i < rounds * STYLE_COUNT; i++) {
        trial.draw = (draw){.program = program, .style = i % STYLE_COUNT, .seed = seed * 1000 + i};
        run_draw(&trial);
    }
    glUseProgram(0);
    glDeleteProgram(program);
    ab_evaluator_destroy(&heap, trial.evaluator);
    ab_buffer_release(&heap, &trial.scratch);
    return trial.result;
}

comparison compare_with_feedback(const char *source, uint64_t seed, int rounds)
{
    comparison result = {0};
    if (strstr(source, "gl_PointSize") != NULL) {
        result = compare(source, 5, seed, rounds);
    }
    return result.accepted ? result : compare(source, 4, seed, rounds);
}
