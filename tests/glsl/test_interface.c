/* What the caller sees of its program is the same on every route. */
#include "routes.h"

#include <stdlib.h>
#include <string.h>

static const char *const red = "void main() { color0 = vec4(1.0, 0.0, 0.0, 1.0); }\n";

static shader_text fragment_with(const char *body)
{
    shader_text shader;
    shader_begin_fragment(&shader, &(shader_outputs){.count = 1});
    shader_append(&shader, "%s", body);
    return shader;
}

static void on_each_fallback(void (*check)(ab_route))
{
    for (ab_route route = AB_ROUTE_FETCH; route <= AB_ROUTE_CPU; route++) {
        if (route_exists(route)) {
            check(route);
        }
    }
}

/* One target, and a pipeline that draws to it. */
typedef struct scene {
    ab_route route;
    ab_state state;
    target target;
    pixel *before;
    ab_pipeline *pipeline;
    GLuint program;
} scene;

static scene scene_create(ab_pipeline_desc desc)
{
    scene self = {.route = desc.route, .state = parse_state(PLAIN_STATE)};
    self.target = create_filled_target((target_desc){0}, &self.before);
    desc.state = &self.state;
    desc.vertex = desc.vertex != NULL ? desc.vertex : shader_quad_vertex();
    self.pipeline = create_pipeline(desc);
    self.program = ab_pipeline_program(self.pipeline);
    glUseProgram(self.program);
    shader_bind_quad();
    return self;
}

static void scene_expect(scene *self, pixel color)
{
    pixel source[PIXELS];
    for (int i = 0; i < PIXELS; i++) {
        source[i] = color;
    }
    target_write(&self->target, 0, EVERY_SAMPLE, self->before);
    draw_quad(self->pipeline, self->route);
    target_expect_blend(&self->target, 0, EVERY_SAMPLE, &self->state, source, NULL, self->before);
}

static void scene_destroy(scene *self)
{
    ab_pipeline_destroy(self->pipeline);
    target_destroy(&self->target);
    free(self->before);
}

static GLint location_of(const scene *self, const char *name)
{
    const GLint location = glGetUniformLocation(self->program, name);
    if (location < 0) {
        fail_with("no uniform %s", name);
    }
    return location;
}

static void check_attributes(ab_route route)
{
    shader_text vertex;
    shader_begin_vertex(&vertex);
    shader_append(&vertex, "IN vec4 unbound; IN mat2 pair; IN vec4 position; IN float single;\n"
                           "OUT vec4 tint;\n"
                           "void main() {\n"
                           "    tint = vec4(unbound.x, pair[0].x, pair[1].y, single);\n"
                           "    gl_Position = position;\n"
                           "}\n");
    const shader_text fragment = fragment_with("IN vec4 tint; void main() { color0 = tint; }");
    const ab_location attributes[] = {{"position", 0}, {"pair", 5}, {"single", 3}, {NULL, 0}};
    scene self = scene_create((ab_pipeline_desc){.vertex = vertex.text,
                                                 .fragment = fragment.text,
                                                 .attributes = attributes,
                                                 .route = route});
    assert_int_equal(glGetAttribLocation(self.program, "pair"), 5);
    assert_int_equal(glGetAttribLocation(self.program, "single"), 3);
    glVertexAttrib1f(glGetAttribLocation(self.program, "unbound"), 0.2F);
    glVertexAttrib2f(5, 0.4F, 0);
    glVertexAttrib2f(6, 0, 0.6F);
    glVertexAttrib1f(3, 0.8F);
    scene_expect(&self, (pixel){{0.2, 0.4, 0.6, 0.8}});
    scene_destroy(&self);
}

static void attributes_keep_their_locations(void **state)
{
    (void)state;
    on_each_fallback(check_attributes);
}

typedef struct uniform {
    const char *declaration;
    const char *name;
    const char *last; /* its last component, as the shader reads it */
    char setter;      /* f, i, u, d, or m for a matrix */
    int size;         /* components; for a matrix, columns * 10 + rows */
    int gl;
    int es;
} uniform;

static const uniform uniforms[] = {
    {"float f1", "f1", "f1", 'f', 1, 21, 20},
    {"vec2 f2", "f2", "f2.y", 'f', 2, 21, 20},
    {"vec3 f3", "f3", "f3.z", 'f', 3, 21, 20},
    {"vec4 f4", "f4", "f4.w", 'f', 4, 21, 20},
    {"int i1", "i1", "i1", 'i', 1, 21, 20},
    {"ivec2 i2", "i2", "i2.y", 'i', 2, 21, 20},
    {"ivec3 i3", "i3", "i3.z", 'i', 3, 21, 20},
    {"ivec4 i4", "i4", "i4.w", 'i', 4, 21, 20},
    {"bool b1", "b1", "b1", 'i', 1, 21, 20},
    {"bvec2 b2", "b2", "b2.y", 'i', 2, 21, 20},
    {"bvec3 b3", "b3", "b3.z", 'i', 3, 21, 20},
    {"bvec4 b4", "b4", "b4.w", 'i', 4, 21, 20},
    {"uint u1", "u1", "u1", 'u', 1, 30, 30},
    {"uvec2 u2", "u2", "u2.y", 'u', 2, 30, 30},
    {"uvec3 u3", "u3", "u3.z", 'u', 3, 30, 30},
    {"uvec4 u4", "u4", "u4.w", 'u', 4, 30, 30},
    {"double d1", "d1", "d1", 'd', 1, 40, 0},
    {"dvec3 d3", "d3", "d3.z", 'd', 3, 40, 0},
    {"mat2 m22", "m22", "m22[1][1]", 'm', 22, 21, 20},
    {"mat3 m33", "m33", "m33[2][2]", 'm', 33, 21, 20},
    {"mat4 m44", "m44", "m44[3][3]", 'm', 44, 21, 20},
    {"mat2x3 m23", "m23", "m23[1][2]", 'm', 23, 21, 30},
    {"mat2x4 m24", "m24", "m24[1][3]", 'm', 24, 21, 30},
    {"mat3x2 m32", "m32", "m32[2][1]", 'm', 32, 21, 30},
    {"mat3x4 m34", "m34", "m34[2][3]", 'm', 34, 21, 30},
    {"mat4x2 m42", "m42", "m42[3][1]", 'm', 42, 21, 30},
    {"mat4x3 m43", "m43", "m43[3][2]", 'm', 43, 21, 30},
    {"vec2 list[5]", "list[3]", "list[3].y", 'f', 2, 21, 20},
    {"float grid[2][3]", "grid[1][2]", "grid[1][2]", 'f', 1, 43, 31},
    {"Lamp lamp", "lamp.main", "lamp.main", 'f', 1, 21, 20},
    {"Lamp lamps[2]", "lamps[1].spots[1]", "lamps[1].spots[1].z", 'f', 3, 21, 20},
};

/* Zeroes the uniform but for its last component. */
static void set_uniform(GLint location, const uniform *self, int value)
{
    const int last = self->setter == 'm' ? self->size / 10 * (self->size % 10) - 1 : self->size - 1;
    GLfloat floats[16] = {0};
    GLint integers[16] = {0};
    GLdouble doubles[16] = {0};
    floats[last] = (float)value;
    integers[last] = value;
    doubles[last] = value;

    const PFNGLUNIFORM1FVPROC f[] = {glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    const PFNGLUNIFORM1IVPROC i[] = {glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
    const PFNGLUNIFORM1UIVPROC u[] = {glUniform1uiv, glUniform2uiv, glUniform3uiv, glUniform4uiv};
    const PFNGLUNIFORM1DVPROC d[] = {glUniform1dv, glUniform2dv, glUniform3dv, glUniform4dv};
    const PFNGLUNIFORMMATRIX2FVPROC m[3][3] = {
        {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
        {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
        {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv},
    };
    if (self->setter == 'f') {
        f[last](location, 1, floats);
    } else if (self->setter == 'i') {
        i[last](location, 1, integers);
    } else if (self->setter == 'u') {
        u[last](location, 1, (const GLuint *)integers);
    } else if (self->setter == 'd') {
        d[last](location, 1, doubles);
    } else {
        m[self->size / 10 - 2][self->size % 10 - 2](location, 1, GL_FALSE, floats);
    }
}

static void check_uniforms(ab_route route)
{
    shader_text fragment = fragment_with("struct Lamp { float main; vec3 spots[2]; };\n");
    shader_text sum = {0};
    const uniform *const end = uniforms + sizeof uniforms / sizeof *uniforms;
    for (const uniform *each = uniforms; each < end; each++) {
        if (driver_at_least(each->gl, each->es)) {
            shader_append(&fragment, "uniform %s;\n", each->declaration);
            shader_append(&sum, " + float(%s)", each->last);
        }
    }
    shader_append(&fragment, "void main() { color0 = vec4((%s) / 32.0); }\n", sum.text);

    /* A draw follows each change, so that a value copied only once would show. */
    scene self = scene_create((ab_pipeline_desc){.fragment = fragment.text, .route = route});
    double total = 0;
    for (const uniform *each = uniforms; each < end; each++) {
        if (driver_at_least(each->gl, each->es)) {
            set_uniform(location_of(&self, each->name), each, 1);
            total += 1.0 / 32;
            scene_expect(&self, (pixel){{total, total, total, total}});
        }
    }
    scene_destroy(&self);
}

static void uniforms_of_every_type_reach_the_shader(void **state)
{
    (void)state;
    on_each_fallback(check_uniforms);
}

static void check_blocks(ab_route route)
{
    const shader_text fragment = fragment_with(
        "layout(std140) uniform Plain { vec4 first; };\n"
        "layout(std140) uniform Many { vec4 value; } many[2];\n"
        "void main() { color0 = vec4(first.x, many[0].value.x, many[1].value.x, 1); }");
    scene self = scene_create((ab_pipeline_desc){.fragment = fragment.text, .route = route});
    GLuint buffers[3];
    glGenBuffers(3, buffers);
    for (int i = 0; i < 3; i++) {
        glBindBufferBase(GL_UNIFORM_BUFFER, 4 + i, buffers[i]);
        glBufferData(GL_UNIFORM_BUFFER, 16, (float[4]){0.2F * (float)(i + 1)}, GL_STATIC_DRAW);
    }
    static const char *const names[] = {"Plain", "Many[0]", "Many[1]"};
    for (int shift = 0; shift < 2; shift++) {
        pixel color = {{0, 0, 0, 1}};
        for (int i = 0; i < 3; i++) {
            const int buffer = (i + shift) % 3;
            glUniformBlockBinding(self.program, glGetUniformBlockIndex(self.program, names[i]),
                                  4 + buffer);
            color.channels[i] = 0.2 * (buffer + 1);
        }
        scene_expect(&self, color);
    }
    glDeleteBuffers(3, buffers);
    scene_destroy(&self);
}

static void uniform_blocks_keep_their_bindings(void **state)
{
    (void)state;
    on_each_fallback(check_blocks);
}

static void check_texture_units(ab_route route)
{
    const shader_text fragment =
        fragment_with("uniform sampler2D one; uniform sampler2D two[2];\n"
                      "void main() {\n"
                      "    color0 = vec4(TEXTURE(one, vec2(0.5)).r, TEXTURE(two[0], vec2(0.5)).r,\n"
                      "                  TEXTURE(two[1], vec2(0.5)).r, 1.0);\n"
                      "}\n");
    scene self = scene_create((ab_pipeline_desc){.fragment = fragment.text, .route = route});
    GLint most = 0;
    glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &most);

    /* The lowest units and the highest: wherever the library's own texture goes, it must move. */
    for (int high = 0; high < 2; high++) {
        GLint units[3];
        GLuint textures[3];
        for (int i = 0; i < 3; i++) {
            units[i] = high ? most - 1 - i : i;
            glActiveTexture(GL_TEXTURE0 + units[i]);
            textures[i] = format_create_texture(FORMAT_RGBA8, 1, 1, &(pixel){{51 * (i + 1)}});
        }
        glUniform1i(location_of(&self, "one"), units[0]);
        glUniform1iv(location_of(&self, "two"), 2, units + 1);
        scene_expect(&self, (pixel){{0.2, 0.4, 0.6, 1}});
        glDeleteTextures(3, textures);
    }
    scene_destroy(&self);
}

static void samplers_keep_their_texture_units(void **state)
{
    (void)state;
    on_each_fallback(check_texture_units);
}

static ab_error expect_failure(ab_route route, const char *vertex, const char *fragment,
                               ab_result expected)
{
    const ab_state state = parse_state(PLAIN_STATE);
    const ab_pipeline_desc desc = {
        .state = &state, .vertex = vertex, .fragment = fragment, .route = route};
    ab_pipeline *pipeline = NULL;
    ab_error error;
    assert_result(ab_pipeline_create(context, &desc, &pipeline, &error), expected, &error);
    assert_null(pipeline);
    return error;
}

static void check_line_numbers(ab_route route)
{
    shader_text fragment = fragment_with("");
    int line = 1;
    for (const char *at = fragment.text; *at != '\0'; at++) {
        line += *at == '\n';
    }
    for (; line < 37; line++) {
        shader_append(&fragment, "// filler\r\n");
    }
    shader_append(&fragment, "void main() { color0 = misspelt; }\n");
    const ab_error error =
        expect_failure(route, shader_quad_vertex(), fragment.text, AB_ERROR_COMPILE);
    assert_non_null(strstr(error.message, "misspelt"));
    assert_non_null(strstr(error.message, "0:37"));
}

static void a_compile_error_has_the_callers_line_numbers(void **state)
{
    (void)state;
    on_each_fallback(check_line_numbers);
}

static void check_refusals(ab_route route)
{
    static const char *const cases[][2] = {
        {"void ab_main() {}\n", "ab_main"},
        {"uniform vec4 ab_frag_color;\n", "ab_frag_color"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shader_text fragment = fragment_with(cases[i][0]);
        shader_append(&fragment, "%s", red);
        const ab_error error =
            expect_failure(route, shader_quad_vertex(), fragment.text, AB_ERROR_UNSUPPORTED_SHADER);
        assert_non_null(strstr(error.message, cases[i][1]));

        scene self =
            scene_create((ab_pipeline_desc){.fragment = fragment.text, .route = AB_ROUTE_NATIVE});
        scene_expect(&self, (pixel){{1, 0, 0, 1}});
        scene_destroy(&self);
    }
}

static void a_shader_that_cannot_be_wrapped_is_refused_but_draws_natively(void **state)
{
    (void)state;
    on_each_fallback(check_refusals);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest everywhere[] = {
        cmocka_unit_test(attributes_keep_their_locations),
        cmocka_unit_test(uniforms_of_every_type_reach_the_shader),
        cmocka_unit_test(samplers_keep_their_texture_units),
        cmocka_unit_test(a_compile_error_has_the_callers_line_numbers),
        cmocka_unit_test(a_shader_that_cannot_be_wrapped_is_refused_but_draws_natively),
    };
    const struct CMUnitTest with_blocks[] = {cmocka_unit_test(uniform_blocks_keep_their_bindings)};
    driver_start(argc, argv);
    int failed = cmocka_run_group_tests(everywhere, routes_start, routes_stop);
    if (driver_at_least(31, 30)) {
        failed += cmocka_run_group_tests(with_blocks, routes_start, routes_stop);
    }
    driver_stop();
    return failed;
}
