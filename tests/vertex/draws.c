#include "draws.h"

#include "random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FAR 100000.0

typedef struct shape {
    GLenum type;
    GLenum scalar;
    int columns, rows;
} shape;

static const shape shapes[] = {{GL_FLOAT, GL_FLOAT, 1, 1},
                               {GL_FLOAT_VEC2, GL_FLOAT, 1, 2},
                               {GL_FLOAT_VEC3, GL_FLOAT, 1, 3},
                               {GL_FLOAT_VEC4, GL_FLOAT, 1, 4},
                               {GL_INT, GL_INT, 1, 1},
                               {GL_INT_VEC2, GL_INT, 1, 2},
                               {GL_INT_VEC3, GL_INT, 1, 3},
                               {GL_INT_VEC4, GL_INT, 1, 4},
                               {GL_BOOL, GL_BOOL, 1, 1},
                               {GL_BOOL_VEC2, GL_BOOL, 1, 2},
                               {GL_BOOL_VEC3, GL_BOOL, 1, 3},
                               {GL_BOOL_VEC4, GL_BOOL, 1, 4},
                               {GL_UNSIGNED_INT, GL_UNSIGNED_INT, 1, 1},
                               {GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT, 1, 2},
                               {GL_UNSIGNED_INT_VEC3, GL_UNSIGNED_INT, 1, 3},
                               {GL_UNSIGNED_INT_VEC4, GL_UNSIGNED_INT, 1, 4},
                               {GL_FLOAT_MAT2, GL_FLOAT, 2, 2},
                               {GL_FLOAT_MAT2x3, GL_FLOAT, 2, 3},
                               {GL_FLOAT_MAT2x4, GL_FLOAT, 2, 4},
                               {GL_FLOAT_MAT3x2, GL_FLOAT, 3, 2},
                               {GL_FLOAT_MAT3, GL_FLOAT, 3, 3},
                               {GL_FLOAT_MAT3x4, GL_FLOAT, 3, 4},
                               {GL_FLOAT_MAT4x2, GL_FLOAT, 4, 2},
                               {GL_FLOAT_MAT4x3, GL_FLOAT, 4, 3},
                               {GL_FLOAT_MAT4, GL_FLOAT, 4, 4}};

typedef union words {
    float f[16];
    GLint i[16];
    GLuint u[16];
} words;

/* Samplers and doubles have no columns. */
static shape shape_of(GLenum type)
{
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        if (shapes[i].type == type) {
            return shapes[i];
        }
    }
    return (shape){0};
}

static float random_float(draw *draw, bool is_position)
{
    if (draw->style <= STYLE_TILES) {
        return (float)pick(&draw->seed, 3);
    }
    if (draw->style == STYLE_FAR && is_position) {
        return (float)(FAR + pick_between(&draw->seed, -900, 900));
    }
    return (float)ldexp(pick_between(&draw->seed, -1, 1), (int)pick(&draw->seed, 9) - 2);
}

/* It turns and scales the plane, and takes (FAR, FAR) to the origin. */
static void make_camera(draw *draw, shape shape, float *matrix)
{
    const double angle = pick(&draw->seed, 2) * pick_between(&draw->seed, 0, 6);
    const double scale = pick_between(&draw->seed, 0.0005, 0.002);
    const double turn[2][2] = {{cos(angle), sin(angle)}, {-sin(angle), cos(angle)}};
    for (int i = 0; i < shape.columns * shape.rows; i++) {
        const int column = i / shape.rows;
        const int row = i % shape.rows;
        matrix[i] = row >= 2     ? (float)(row == column)
                    : column < 2 ? (float)(scale * turn[column][row])
                    : column + 1 < shape.columns
                        ? 0
                        : (float)(-FAR * scale * (turn[0][row] + turn[1][row]));
    }
}

static words random_value(draw *draw, shape shape, bool is_uniform)
{
    words value = {0};
    for (int i = 0; i < shape.columns * shape.rows; i++) {
        if (shape.scalar == GL_FLOAT) {
            value.f[i] = random_float(draw, shape.columns == 1 && shape.rows > 1 && i < 2);
        } else if (shape.scalar == GL_INT && draw->style == STYLE_ANY) {
            value.i[i] = (GLint)pick(&draw->seed, 40) - 8;
        } else {
            value.u[i] = pick(&draw->seed, shape.scalar == GL_BOOL ? 2 : 4);
        }
    }
    if (shape.columns > 1 &&
        (draw->style == STYLE_FAR || (draw->style == STYLE_TILES && is_uniform))) {
        make_camera(draw, shape, value.f);
    }
    if (draw->style == STYLE_FAR && shape.columns == 1 && shape.rows == 4 &&
        shape.scalar == GL_FLOAT) {
        value.f[3] = 1;
    }
    return value;
}

static void set_uniform(GLint location, shape shape, const words *value)
{
    const PFNGLUNIFORMMATRIX2FVPROC matrices[3][3] = {
        {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
        {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
        {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv}};
    const PFNGLUNIFORM1FVPROC floats[] = {glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    const PFNGLUNIFORM1IVPROC ints[] = {glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
    const PFNGLUNIFORM1UIVPROC uints[] = {glUniform1uiv, glUniform2uiv, glUniform3uiv,
                                          glUniform4uiv};
    if (shape.columns > 1) {
        matrices[shape.columns - 2][shape.rows - 2](location, 1, GL_FALSE, value->f);
    } else if (shape.scalar == GL_FLOAT) {
        floats[shape.rows - 1](location, 1, value->f);
    } else if (shape.scalar == GL_UNSIGNED_INT) {
        uints[shape.rows - 1](location, 1, value->u);
    } else {
        ints[shape.rows - 1](location, 1, value->i);
    }
}

static GLint property(const draw *draw, GLuint uniform, GLenum name)
{
    GLint value = 0;
    glGetActiveUniformsiv(draw->program, 1, &uniform, name, &value);
    return value;
}

static uint8_t *word_in_block(const draw *draw, GLuint uniform, int element, int column, int row)
{
    const bool by_rows = property(draw, uniform, GL_UNIFORM_IS_ROW_MAJOR);
    return draw->blocks[property(draw, uniform, GL_UNIFORM_BLOCK_INDEX)] +
           property(draw, uniform, GL_UNIFORM_OFFSET) +
           element * property(draw, uniform, GL_UNIFORM_ARRAY_STRIDE) +
           (by_rows ? row : column) * property(draw, uniform, GL_UNIFORM_MATRIX_STRIDE) +
           (by_rows ? column : row) * 4;
}

static void fill_uniform(draw *draw, GLuint uniform)
{
    char name[256];
    GLsizei length = 0;
    GLint size = 0;
    GLenum type = 0;
    glGetActiveUniform(draw->program, uniform, sizeof name - 16, &length, &size, &type, name);
    const shape shape = shape_of(type);
    const bool in_block = property(draw, uniform, GL_UNIFORM_BLOCK_INDEX) >= 0;
    for (int element = 0; element < size && shape.columns > 0; element++) {
        const words value = random_value(draw, shape, true);
        for (int i = 0; in_block && i < shape.columns * shape.rows; i++) {
            memcpy(word_in_block(draw, uniform, element, i / shape.rows, i % shape.rows),
                   &value.u[i], 4);
        }
        if (element > 0) {
            (void)snprintf(name + length - 3, 16, "[%d]", element);
        }
        if (!in_block) {
            set_uniform(glGetUniformLocation(draw->program, name), shape, &value);
        }
    }
}

static bool fill_uniforms(draw *draw)
{
    GLint blocks = 0;
    GLint uniforms = 0;
    GLint sizes[MAX_BLOCKS] = {0};
    glGetProgramiv(draw->program, GL_ACTIVE_UNIFORM_BLOCKS, &blocks);
    glGetProgramiv(draw->program, GL_ACTIVE_UNIFORMS, &uniforms);
    if (blocks > MAX_BLOCKS) {
        return false;
    }
    for (int i = 0; i < blocks; i++) {
        glGetActiveUniformBlockiv(draw->program, i, GL_UNIFORM_BLOCK_DATA_SIZE, &sizes[i]);
        draw->blocks[i] = calloc(sizes[i], 1);
    }
    for (int i = 0; i < uniforms; i++) {
        fill_uniform(draw, i);
    }
    for (int i = 0; i < blocks; i++) {
        glUniformBlockBinding(draw->program, i, i);
        glBindBufferBase(GL_UNIFORM_BUFFER, i, draw->buffers[MAX_LOCATIONS + i]);
        glBufferData(GL_UNIFORM_BUFFER, sizes[i], draw->blocks[i], GL_STREAM_DRAW);
    }
    for (int i = 0; i < 2 && driver_is("compat"); i++) {
        glMatrixMode(i == 0 ? GL_PROJECTION : GL_MODELVIEW);
        glLoadMatrixf(random_value(draw, shape_of(GL_FLOAT_MAT4), true).f);
    }
    return true;
}

/* Any bits; but floats of all widths are finite, and not huge. */
static void pick_format(draw *draw, ab_attribute_data *array, uint8_t *bytes)
{
    static const GLenum types[] = {GL_BYTE,
                                   GL_UNSIGNED_BYTE,
                                   GL_SHORT,
                                   GL_UNSIGNED_SHORT,
                                   GL_INT,
                                   GL_UNSIGNED_INT,
                                   GL_HALF_FLOAT,
                                   GL_FIXED,
                                   GL_INT_2_10_10_10_REV,
                                   GL_UNSIGNED_INT_2_10_10_10_REV,
                                   GL_DOUBLE};
    uint64_t *seed = &draw->seed;
    const bool is_signed = array->type == GL_INT;
    array->type = array->integer ? types[2 * pick(seed, 3) + !is_signed]
                                 : types[pick(seed, driver.es ? 10 : 11)];
    array->normalized = !array->integer && pick(seed, 2) && array->type != GL_FIXED;
    array->size = 1 + pick(seed, 4);
    const bool packed = array->type == types[8] || array->type == types[9];
    if (packed || (array->type == GL_UNSIGNED_BYTE && array->size == 4)) {
        array->size = array->normalized && !driver.es && pick(seed, 2) ? GL_BGRA : 4;
    }
    static const uint8_t extremes[] = {0, 0xFF, 0x80, 0x7F};
    for (size_t i = 0; i < array->available; i++) {
        const uint8_t byte = pick(seed, 2) ? extremes[pick(seed, 4)] : pick(seed, 256);
        bytes[i] = array->type == GL_HALF_FLOAT && i % 2 == 1 ? byte & 0xDF : byte;
    }
    for (size_t i = 0; array->type == GL_DOUBLE && i < array->available; i += sizeof(double)) {
        memcpy(bytes + i, &(double){pick(seed, 2) ? pick(seed, 9) : pick_between(seed, -9, 9)},
               sizeof(double));
    }
}

static void point_at(const ab_attribute_data *array, GLuint location)
{
    const GLint size = (GLint)array->size;
    if (array->integer) {
        glVertexAttribIPointer(location, size, array->type, MAX_STRIDE, NULL);
    } else {
        glVertexAttribPointer(location, size, array->type, array->normalized, MAX_STRIDE, NULL);
    }
    glVertexAttribDivisor(location, array->divisor);
    glEnableVertexAttribArray(location);
}

/* A matrix has the same divisor for all of its columns. gl_Vertex is attribute 0. */
static void fill_attribute(draw *draw, GLuint location, shape shape, bool may_be_instanced)
{
    const uint32_t divisor =
        may_be_instanced && pick(&draw->seed, 2) ? 1 + pick(&draw->seed, 2) : 0;
    for (int vertex = 0; vertex < DRAW_FIRST + DRAW_VERTICES; vertex++) {
        const words value = random_value(draw, shape, false);
        for (int column = 0; column < shape.columns; column++) {
            memcpy(draw->vertices[location + column] + vertex * MAX_STRIDE,
                   value.u + column * shape.rows, shape.rows * sizeof(float));
        }
    }
    for (GLuint at = location; at < location + shape.columns; at++) {
        ab_attribute_data *array = &draw->arrays[at];
        *array = (ab_attribute_data){.data = draw->vertices[at],
                                     .available = sizeof draw->vertices[at],
                                     .stride = MAX_STRIDE,
                                     .type = shape.scalar,
                                     .size = shape.rows,
                                     .divisor = divisor,
                                     .integer = shape.scalar != GL_FLOAT};
        if (draw->style == STYLE_FORMATS) {
            pick_format(draw, array, draw->vertices[at]);
        }
        glBindBuffer(GL_ARRAY_BUFFER, draw->buffers[at]);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)array->available, array->data, GL_STREAM_DRAW);
        point_at(array, at);
    }
}

static GLint attribute_location(const draw *draw, const char *name)
{
    return strcmp(name, "gl_Vertex") == 0 ? 0 : glGetAttribLocation(draw->program, name);
}

bool draw_set_up(draw *draw)
{
    glGenBuffers(MAX_LOCATIONS + MAX_BLOCKS, draw->buffers);
    GLint count = 0;
    glGetProgramiv(draw->program, GL_ACTIVE_ATTRIBUTES, &count);
    for (int i = 0; i < count; i++) {
        char name[256];
        GLint size = 0;
        GLenum type = 0;
        glGetActiveAttrib(draw->program, i, sizeof name, NULL, &size, &type, name);
        const GLint location = attribute_location(draw, name);
        const shape shape = shape_of(type);
        if (shape.columns == 0 || location + size * shape.columns > MAX_LOCATIONS) {
            return false;
        }
        for (int element = 0; element < size && location >= 0; element++) {
            fill_attribute(draw, location + element * shape.columns, shape, location > 0);
        }
    }
    return fill_uniforms(draw);
}

void draw_tear_down(draw *draw)
{
    for (GLuint i = 0; i < MAX_LOCATIONS; i++) {
        glDisableVertexAttribArray(i);
    }
    glDeleteBuffers(MAX_LOCATIONS + MAX_BLOCKS, draw->buffers);
    for (int i = 0; i < MAX_BLOCKS; i++) {
        free(draw->blocks[i]);
    }
}

bool draw_read_attribute(const draw *draw, const ab_vertex_input *input, ab_attribute_data *data)
{
    /* The other fixed attributes keep their first values. */
    static const float zeros[4], color[] = {1, 1, 1, 1}, normal[] = {0, 0, 1, 1},
                                 uv[] = {0, 0, 0, 1};
    const GLint location = attribute_location(draw, input->name);
    const bool fixed = strncmp(input->name, "gl_", 3) == 0;
    const bool integer = input->scalar != AB_INPUT_FLOAT;
    if (location >= 0 && draw->arrays[location + input->element].data != NULL) {
        *data = draw->arrays[location + input->element];
        return true;
    }
    *data = (ab_attribute_data){.data = !fixed                  ? zeros
                                        : input->name[3] == 'C' ? color
                                        : input->name[3] == 'N' ? normal
                                                                : uv,
                                .available = sizeof zeros,
                                .type = integer ? GL_INT : GL_FLOAT,
                                .size = 4,
                                .integer = integer};
    return fixed;
}

bool draw_read_uniform(const draw *draw, const ab_vertex_input *input, uint32_t out[16])
{
    words value = {0};
    GLuint uniform = GL_INVALID_INDEX;
    GLint location = -1;
    if (strncmp(input->name, "gl_", 3) == 0) {
        location = 0;
        glGetFloatv(input->name[3] == 'P' ? GL_PROJECTION_MATRIX : GL_MODELVIEW_MATRIX, value.f);
    } else if (input->kind == AB_INPUT_BLOCK_MEMBER) {
        glGetUniformIndices(draw->program, 1, &input->name, &uniform);
    } else if ((location = glGetUniformLocation(draw->program, input->name)) >= 0) {
        if (input->scalar == AB_INPUT_FLOAT) {
            glGetUniformfv(draw->program, location, value.f);
        } else if (input->scalar == AB_INPUT_UINT) {
            glGetUniformuiv(draw->program, location, value.u);
        } else {
            glGetUniformiv(draw->program, location, value.i);
        }
    }
    const int rows = (int)input->rows;
    for (int i = 0; uniform != GL_INVALID_INDEX && i < (int)input->columns * rows; i++) {
        memcpy(&value.u[i], word_in_block(draw, uniform, (int)input->element, i / rows, i % rows),
               4);
    }
    memcpy(out, &value, sizeof value);
    return location >= 0 || uniform != GL_INVALID_INDEX;
}
