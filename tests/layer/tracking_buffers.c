/* Each way in which a draw's vertices can change. */
#include "tracking.h"

#include <string.h>

static const GLushort order[VERTICES] = {0, 1, 2, 3, 4, 5, 5, 4, 3, 2, 1, 0};

static void point(GLuint location, size_t offset)
{
    glVertexAttribPointer(location, 2, GL_FLOAT, GL_FALSE, 0, (const void *)offset);
}

static void fill(GLenum kind, int buffer, const void *data, size_t size)
{
    glBindBuffer(kind, scene.buffers[buffer]);
    glBufferData(kind, (GLsizeiptr)size, data, GL_DYNAMIC_DRAW);
}

static void new_data(void)
{
    fill(GL_ARRAY_BUFFER, 0, &stacked, sizeof stacked);
}

static void orphan_and_sub_data(void)
{
    fill(GL_ARRAY_BUFFER, 0, NULL, 2 * sizeof stacked);
    glBufferSubData(GL_ARRAY_BUFFER, sizeof stacked, sizeof stacked, &stacked);
    point(0, sizeof stacked);
}

static void sub_data_past_the_end(void)
{
    const quads twice[] = {stacked, stacked};
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof twice, twice);
}

static void data_with_a_bad_usage(void)
{
    glBufferData(GL_ARRAY_BUFFER, sizeof stacked, &stacked, GL_STREAM_DRAW + 3);
}

static void data_through_another_target(void)
{
    fill(GL_COPY_WRITE_BUFFER, 0, &stacked, sizeof stacked);
}

static void data_by_name(void)
{
    glNamedBufferSubData(scene.buffers[0], 0, sizeof stacked, &stacked);
}

static void map(GLbitfield access)
{
    void *mapped = glMapBufferRange(GL_ARRAY_BUFFER, 0, sizeof stacked, GL_MAP_WRITE_BIT | access);
    void *told = NULL;
    glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &told);
    assert_ptr_equal(told, mapped);
    memcpy(mapped, &stacked, sizeof stacked);
}

static void map_to_write(void)
{
    map(GL_MAP_INVALIDATE_BUFFER_BIT);
    assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));
}

static void map_to_read_and_write(void)
{
    map(GL_MAP_READ_BIT);
    glUnmapBuffer(GL_ARRAY_BUFFER);
}

static void map_and_unmap_by_name(void)
{
    map(0);
    glUnmapNamedBuffer(scene.buffers[0]);
}

/* The flushed range has bytes that were not written, and must keep them. */
static void map_a_part_and_flush(void)
{
    float *mapped =
        glMapBufferRange(GL_ARRAY_BUFFER, 24, 72, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT);
    memcpy(mapped + 6, &stacked, 48);
    glFlushMappedBufferRange(GL_ARRAY_BUFFER, 8, 64);
    glUnmapBuffer(GL_ARRAY_BUFFER);
}

static void map_whole(void)
{
    memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), &stacked, sizeof stacked);
    glUnmapBuffer(GL_ARRAY_BUFFER);
}

static void map_persistently(void)
{
    const GLbitfield flags = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    glBindBuffer(GL_ARRAY_BUFFER, scene.buffers[1]);
    glBufferStorage(GL_ARRAY_BUFFER, sizeof apart, &apart, flags);
    point(0, 0);
    assert_null(glMapBufferRange(GL_ARRAY_BUFFER, 0, 8, GL_MAP_READ_BIT));
    void *mapped = glMapBufferRange(GL_ARRAY_BUFFER, 0, sizeof apart, flags);
    GLint told[2] = {0, 0};
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_STORAGE_FLAGS, &told[0]);
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_ACCESS_FLAGS, &told[1]);
    assert_true(told[0] == (GLint)flags && told[1] == (GLint)flags);
    scene_draw();
    glFinish();
    memcpy(mapped, &stacked, sizeof stacked);
}

static void map_storage(GLenum kind, const void *data, GLsizeiptr size, GLsizeiptr mapped)
{
    const GLbitfield flags = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    glBindBuffer(kind, scene.buffers[1]);
    glBufferStorage(kind, size, data, flags);
    assert_non_null(glMapBufferRange(kind, 0, mapped, flags));
}

static void map_a_part_persistently(void)
{
    map_storage(GL_ELEMENT_ARRAY_BUFFER, order, sizeof order, 4);
    glDrawElements(GL_TRIANGLES, VERTICES, GL_UNSIGNED_SHORT, NULL);
}

static void copy_into_a_persistent_mapping(void)
{
    fill(GL_COPY_READ_BUFFER, 2, &stacked, sizeof stacked);
    map_storage(GL_ARRAY_BUFFER, &apart, sizeof apart, sizeof apart);
    point(0, 0);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, 0, sizeof stacked);
}

/* ES 2.0 lacks the target, and WebGL will not take vertices for indices. */
static void data_through_a_binding_that_may_fail(void)
{
    fill(driver.webgl ? GL_ELEMENT_ARRAY_BUFFER : GL_COPY_WRITE_BUFFER, 0, &stacked,
         sizeof stacked);
    while (glGetError() != GL_NO_ERROR) {
    }
}

static void sub_data_into_fixed_storage(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, scene.buffers[1]);
    glBufferStorage(GL_ARRAY_BUFFER, sizeof stacked, &stacked, 0);
    point(0, 0);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof apart, &apart);
    glBufferData(GL_ARRAY_BUFFER, sizeof apart, &apart, GL_STATIC_DRAW);
}

static void copy_from_another(void)
{
    fill(GL_COPY_READ_BUFFER, 1, &stacked, sizeof stacked);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, 0, sizeof stacked);
}

static void clear_a_part(void)
{
    const float corner[2] = {0.75F, 0.75F};
    glClearBufferSubData(GL_ARRAY_BUFFER, GL_RG32F, 40, 8, GL_RG, GL_FLOAT, corner);
}

static void read_pixels_into_it(void)
{
    glBindTexture(GL_TEXTURE_2D, scene.textures[0]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 24, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &stacked);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, scene.framebuffer);
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           scene.textures[0], 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, scene.buffers[0]);
    glReadPixels(0, 0, 24, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, scene.target.framebuffer);
}

static void feed_back_into_it(void)
{
    scene_use("OUT vec2 moved;", "moved = position");
    glTransformFeedbackVaryings(scene.program, 1, (const char *[]){"moved"},
                                GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(scene.program);
    fill(GL_ARRAY_BUFFER, 1, &stacked, sizeof stacked);
    point(0, 0);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, scene.buffers[0]);
    glBeginTransformFeedback(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLES, 0, VERTICES);
    glEndTransformFeedback();
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    glBindBuffer(GL_ARRAY_BUFFER, scene.buffers[0]);
    point(0, 0);
}

/* The vertex array keeps the deleted buffer, and another takes its name. */
static void delete_it_and_use_its_name(void)
{
    new_data();
    glBindVertexArray(0);
    glDeleteBuffers(1, scene.buffers);
    if (driver.es) {
        fill(GL_ARRAY_BUFFER, 0, &apart, sizeof apart);
    }
    glBindVertexArray(scene.array);
}

static void delete_it_while_mapped(void)
{
    map(0);
    glBindVertexArray(0);
    glDeleteBuffers(1, scene.buffers);
    glBindVertexArray(scene.array);
}

static void another_array(void)
{
    glDeleteVertexArrays(1, &scene.array);
    glGenVertexArrays(1, &scene.array);
    glBindVertexArray(scene.array);
    fill(GL_ARRAY_BUFFER, 1, &stacked, sizeof stacked);
    point(0, 0);
    glEnableVertexAttribArray(0);
    glBindVertexArray(0x7654321);
}

static void pointer_with_a_bad_size(void)
{
    fill(GL_ARRAY_BUFFER, 1, &stacked, sizeof stacked);
    glVertexAttribPointer(0, 5, GL_FLOAT, GL_FALSE, 0, NULL);
}

static void normalized_shorts(void)
{
    GLshort shorts[VERTICES][4] = {{0}};
    for (int i = 0; i < VERTICES * 2; i++) {
        shorts[i / 2][i % 2] = (GLshort)(stacked.xy[i / 2][i % 2] * 32767);
    }
    fill(GL_ARRAY_BUFFER, 1, shorts, sizeof shorts);
    glVertexAttribPointer(0, 2, GL_SHORT, GL_TRUE, sizeof shorts[0], NULL);
}

static void client_array(void)
{
    if (scene.array != 0) {
        glBindVertexArray(0);
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    if (!driver.webgl) {
        glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, &stacked);
    } else {
        new_data();
        point(0, 0);
    }
    glEnableVertexAttribArray(0);
}

static void separate_binding(void)
{
    const quads both[] = {apart, stacked};
    fill(GL_ARRAY_BUFFER, 1, both, sizeof both);
    glVertexAttribFormat(0, 2, GL_FLOAT, GL_FALSE, 16);
    glVertexAttribBinding(0, 3);
    glBindVertexBuffer(3, scene.buffers[1], 0, 8);
    scene_draw();
    glBindVertexBuffer(3, scene.buffers[1], sizeof apart - 16, 8);
}

static void array_by_name(void)
{
    fill(GL_COPY_WRITE_BUFFER, 1, &stacked, sizeof stacked);
    glVertexArrayVertexBuffer(scene.array, 0, scene.buffers[1], 0, 8);
}

static void constant_attribute(void)
{
    scene_use("", "position + offset");
    scene_draw();
    glVertexAttrib2f(2, 0.5F, 1.0F);
}

static void indices(void)
{
    fill(GL_ELEMENT_ARRAY_BUFFER, 1, (GLushort[VERTICES]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11},
         sizeof order);
    glDrawElements(GL_TRIANGLES, VERTICES, GL_UNSIGNED_SHORT, NULL);
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, sizeof order, order);
    glDrawElements(GL_TRIANGLES, VERTICES, GL_UNSIGNED_SHORT, NULL);
}

static void instances(void)
{
    static const float offsets[] = {1, 1, 0, 0.5F, 0.125F, 0.625F};
    scene_use("", "position + offset");
    fill(GL_ARRAY_BUFFER, 1, offsets, sizeof offsets);
    point(2, 0);
    glEnableVertexAttribArray(2);
    glVertexAttribDivisor(2, 1);
    glDrawArraysInstanced(GL_TRIANGLES, 0, VERTICES, 3);
    if (driver_at_least(42, 0)) {
        glDrawArraysInstancedBaseInstance(GL_TRIANGLES, 0, VERTICES, 2, 1);
    }
}

static void uniform_block(void)
{
    static float blocks[2][64] = {{0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                                  {0, 0, 0.5F, 0, 1, 0.5F, 0, 0, 0, -1}};
    scene_use("layout(std140, row_major) uniform block { vec4 move; mat2 turn; };",
              "turn * position + move.zw");
    fill(GL_UNIFORM_BUFFER, 1, blocks, sizeof blocks);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, scene.buffers[1]);
    glBindBufferRange(GL_UNIFORM_BUFFER, 3, scene.buffers[1], sizeof blocks[0], 48);
    scene_draw();
    glUniformBlockBinding(scene.program, 0, 3);
    scene_draw();
    glBufferSubData(GL_UNIFORM_BUFFER, sizeof blocks[0] + 16, 8, (const float[]){-1, 0});
    glBindBufferRange(GL_UNIFORM_BUFFER, 3, scene.buffers[1], 1, 48);
}

static void fixed_function_inputs(void)
{
    glDeleteProgram(scene.program);
    scene.program = shader_link("void main() { gl_Position = ftransform(); }",
                                "void main() { gl_FragColor = vec4(1.0 / 255.0); }");
    glUseProgram(scene.program);
    glDisableVertexAttribArray(0);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glPushMatrix();
    glScalef(-1, -1, 1);
    scene_draw();
    glPopMatrix();
    scene_draw();
    fill(GL_ARRAY_BUFFER, 1, &stacked, sizeof stacked);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glVertexPointer(1, GL_FLOAT, 0, NULL);
    scene_draw();
    glBindBuffer(GL_ARRAY_BUFFER, scene.buffers[0]);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
}

const scene_case buffer_cases[] = {
    {"new_data", new_data, 21, 20, NULL},
    {"orphan_and_sub_data", orphan_and_sub_data, 21, 20, NULL},
    {"sub_data_past_the_end", sub_data_past_the_end, 21, 20, NULL},
    {"data_with_a_bad_usage", data_with_a_bad_usage, 21, 20, NULL},
    {"data_through_another_target", data_through_another_target, 31, 30, NULL},
    {"data_by_name", data_by_name, 45, 0, NULL},
    {"map_to_write", map_to_write, 30, 30, NULL},
    {"map_to_read_and_write", map_to_read_and_write, 30, 30, NULL},
    {"map_and_unmap_by_name", map_and_unmap_by_name, 45, 0, NULL},
    {"map_a_part_and_flush", map_a_part_and_flush, 30, 30, NULL},
    {"map_whole", map_whole, 21, 0, NULL},
    {"map_persistently", map_persistently, 44, 0, NULL},
    {"map_a_part_persistently", map_a_part_persistently, 44, 0, "mapped in part"},
    {"copy_into_a_persistent_mapping", copy_into_a_persistent_mapping, 44, 0, "as it is mapped"},
    {"data_through_a_binding_that_may_fail", data_through_a_binding_that_may_fail, 0, 20, NULL},
    {"sub_data_into_fixed_storage", sub_data_into_fixed_storage, 44, 0, NULL},
    {"copy_from_another", copy_from_another, 31, 30, ""},
    {"clear_a_part", clear_a_part, 43, 0, ""},
    {"read_pixels_into_it", read_pixels_into_it, 30, 30, "the GPU may write"},
    {"feed_back_into_it", feed_back_into_it, 30, 30, "the GPU may write"},
    {"delete_it_and_use_its_name", delete_it_and_use_its_name, 30, 30, "has been deleted"},
    {"delete_it_while_mapped", delete_it_while_mapped, 30, 0, "has been deleted"},
    {"another_array", another_array, 30, 30, NULL},
    {"pointer_with_a_bad_size", pointer_with_a_bad_size, 21, 20, NULL},
    {"normalized_shorts", normalized_shorts, 21, 20, NULL},
    {"client_array", client_array, 0, 20, NULL},
    {"separate_binding", separate_binding, 43, 31, NULL},
    {"array_by_name", array_by_name, 45, 0, ""},
    {"constant_attribute", constant_attribute, 21, 20, NULL},
    {"indices", indices, 21, 20, NULL},
    {"instances", instances, 33, 30, NULL},
    {"uniform_block", uniform_block, 33, 30, NULL},
    {"fixed_function_inputs", fixed_function_inputs, -21, 0, NULL},
    {0}};
