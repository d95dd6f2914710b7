#include "comparison.h"
#include "shaders.h"

/* ES has no logic operations, but for sources of 0 and 1 these factors do the same. */
static const struct {
    ab_op op;
    GLenum opcode;
    GLenum src;
    GLenum dst;
} logic_ops[] = {
    {AB_OP_LOGICAL_AND_REVERSE, GL_AND_REVERSE, GL_ONE_MINUS_DST_COLOR, GL_ZERO},
    {AB_OP_LOGICAL_XOR, GL_XOR, GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_SRC_COLOR},
    {AB_OP_LOGICAL_NAND, GL_NAND, 0, 0},
    {AB_OP_LOGICAL_OR_REVERSE, GL_OR_REVERSE, 0, 0},
};

ab_op comparison_logic_op(void)
{
    return logic_ops[reference_random_below(&case_random, driver.es ? 2 : 4)].op;
}

void plain_set_blending(const ab_target_state *state)
{
    static const GLenum factors[] = {GL_ZERO,
                                     GL_ONE,
                                     GL_DST_COLOR,
                                     GL_SRC_COLOR,
                                     GL_ONE_MINUS_DST_COLOR,
                                     GL_SRC_ALPHA,
                                     GL_ONE_MINUS_SRC_COLOR,
                                     GL_DST_ALPHA,
                                     GL_ONE_MINUS_DST_ALPHA,
                                     GL_SRC_ALPHA_SATURATE,
                                     GL_ONE_MINUS_SRC_ALPHA};
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                                       GL_MIN, GL_MAX};
    glDisable(GL_DITHER);
    glEnable(GL_BLEND);
    glColorMask(!(state->keep & AB_CHANNEL_R), !(state->keep & AB_CHANNEL_G),
                !(state->keep & AB_CHANNEL_B), !(state->keep & AB_CHANNEL_A));
    if (!reference_is_logic(state->op)) {
        glBlendFuncSeparate(factors[state->src], factors[state->dst], factors[state->src_alpha],
                            factors[state->dst_alpha]);
        glBlendEquationSeparate(equations[state->op], equations[state->op_alpha]);
    }
    for (size_t i = 0; i < sizeof(logic_ops) / sizeof(logic_ops[0]); i++) {
        if (logic_ops[i].op == state->op && driver.es) {
            glBlendFunc(logic_ops[i].src, logic_ops[i].dst);
        } else if (logic_ops[i].op == state->op) {
            glEnable(GL_COLOR_LOGIC_OP);
            glLogicOp(logic_ops[i].opcode);
        }
    }
}

/* Returns the pointer that GL is then given for the data. */
static const void *supply(GLenum kind, GLuint buffer, const void *data, size_t size)
{
    glBindBuffer(kind, buffer);
    if (buffer != 0) {
        glBufferData(kind, (GLsizeiptr)size, data, GL_STREAM_DRAW);
    }
    return buffer != 0 ? NULL : data;
}

static void set_arrays(const comparison *self, const scene *scene, ab_draw_desc *draw)
{
    static const GLuint none[3] = {0};
    const GLuint *buffers = scene->client_arrays ? none : self->buffers;
    const uintptr_t vertices = (uintptr_t)supply(GL_ARRAY_BUFFER, buffers[0], scene->vertices,
                                                 (size_t)scene->vertex_count * sizeof(vertex));
    for (GLuint i = 0; i < 2; i++) {
        glVertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, sizeof(vertex),
                              (const void *)(vertices + i * sizeof(float[4])));
        glEnableVertexAttribArray(i);
    }
    if (scene->divisor > 0) {
        glVertexAttribPointer(
            2, 2, GL_FLOAT, GL_FALSE, 0,
            supply(GL_ARRAY_BUFFER, buffers[1], scene->offsets, sizeof(scene->offsets)));
        glVertexAttribDivisor(2, scene->divisor);
        glEnableVertexAttribArray(2);
    } else {
        glDisableVertexAttribArray(2);
        glVertexAttrib2fv(2, scene->offsets[0]);
    }
    *draw = scene->draw;
    if (draw->index_type != 0) {
        const size_t size = (size_t)1 << (draw->index_type - GL_UNSIGNED_BYTE) / 2;
        draw->indices =
            supply(GL_ELEMENT_ARRAY_BUFFER, buffers[2], draw->indices, (size_t)draw->count * size);
    }
}

static void set_fragment_tests(const comparison_desc *desc, const scene *scene)
{
    if (desc->depth_test != 0) {
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(desc->depth_test);
        glDepthMask(desc->depth_mask);
    }
    if (desc->stencil_test != 0) {
        const GLenum *ops = desc->stencil_ops;
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(desc->stencil_test, scene->stencil_reference, 0x07);
        glStencilOpSeparate(GL_FRONT, ops[0], ops[1], ops[2]);
        glStencilOpSeparate(GL_BACK, ops[1], ops[2], ops[0]);
        glStencilMask(0x3F);
    }
    if (scene->scissor.width > 0) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(scene->scissor.x, scene->scissor.y, scene->scissor.width, scene->scissor.height);
    }
}

void plain_begin_scene(const comparison *self, const scene *scene, ab_draw_desc *draw)
{
    set_arrays(self, scene, draw);
    set_fragment_tests(&self->desc, scene);
    const ab_rect *viewport = &scene->viewport;
    if (viewport->width > 0) {
        glViewport(viewport->x, viewport->y, viewport->width, viewport->height);
    }
    if (scene->cull_face != 0) {
        glEnable(GL_CULL_FACE);
        glCullFace(scene->cull_face);
    }
    glFrontFace(scene->clockwise ? GL_CW : GL_CCW);
    glLineWidth(scene->size > 0 ? scene->size : 1);
    if (!driver.es) {
        glEnable(GL_PROGRAM_POINT_SIZE);
    }
    if (scene->first_vertex_provokes) {
        glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    }
    if (scene->restart != 0 && !driver.webgl) {
        glEnable(scene->restart);
    }
    if (scene->restart == GL_PRIMITIVE_RESTART) {
        glPrimitiveRestartIndex(scene->restart_index);
    }
    assert_no_gl_error();
}

void plain_end_scene(const scene *scene)
{
    if (scene->restart != 0 && !driver.webgl) {
        glDisable(scene->restart);
    }
    if (scene->first_vertex_provokes) {
        glProvokingVertex(GL_LAST_VERTEX_CONVENTION);
    }
    glFrontFace(GL_CCW);
    case_reset_gl();
}

static GLuint link_painter(void)
{
    shader_text vertex_shader;
    shader_text fragment_shader;
    shader_begin_vertex(&vertex_shader);
    shader_append(&vertex_shader, "IN vec4 position;\nuniform float z;\n"
                                  "void main() { gl_Position = vec4(position.xy, z, 1.0); }\n");

    /* WebGL wants an output for each draw buffer. */
    const int outputs = driver.webgl && driver.max_targets > 1 ? 2 : 1;
    shader_begin_fragment(&fragment_shader, &(shader_outputs){.count = outputs});
    shader_append(&fragment_shader, "uniform vec4 paint;\nvoid main() { color0 = %spaint; }\n",
                  outputs > 1 ? "color1 = " : "");
    return shader_link(vertex_shader.text, fragment_shader.text);
}

/* ES cannot read depth or stencil, so both are drawn into target 0: red counts how many of 16
 * planes lie in front of the depth, and green is the stencil value. */
void plain_paint_depth_and_stencil(void)
{
    static GLuint painter;
    painter = painter != 0 ? painter : link_painter();
    const GLint paint = glGetUniformLocation(painter, "paint");
    glUseProgram(painter);
    shader_bind_quad();
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);

    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    glDepthMask(GL_FALSE);
    glUniform4f(paint, 8.0F / 255, 0, 0, 0);
    for (int i = 0; i < 16; i++) {
        glUniform1f(glGetUniformLocation(painter, "z"), ((float)i + 0.37F) / 8 - 1);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
    glDisable(GL_DEPTH_TEST);

    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    for (int bit = 1; bit < 256; bit *= 2) {
        glStencilFunc(GL_EQUAL, bit, (GLuint)bit);
        glUniform4f(paint, 0, (float)bit / 255, 0, 0);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
    case_reset_gl();
}
