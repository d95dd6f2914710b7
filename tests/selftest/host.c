#include "host.h"

#include "shaders.h"
#include "target.h"

#include <string.h>

enum {
    MAX_ANSWERS = 4096,
    MAX_VALUES = 1024, /* the longest answer is the list of compressed formats */
    MAX_NAME = 4096
};

typedef struct answer {
    const char *kind;
    GLenum name;
    GLuint index;
    GLint values[4];
} answer;

typedef struct snapshot {
    answer answers[MAX_ANSWERS];
    size_t count;
} snapshot;

static snapshot before;
static snapshot after;

static void keep(snapshot *shot, const char *kind, GLenum name, GLuint index, const GLint *values)
{
    if (glGetError() == GL_NO_ERROR) {
        assert_true(shot->count < MAX_ANSWERS);
        shot->answers[shot->count++] =
            (answer){kind, name, index, {values[0], values[1], values[2], values[3]}};
    }
}

/* These queries measure the device. They are not state, and change with no call at all. */
static bool is_measurement(GLenum name)
{
    const bool ati_free_memory = name >= 0x87FB && name <= 0x87FD; /* ATI_meminfo */
    const bool nvx_free_memory = name >= 0x9047 && name <= 0x904B; /* NVX_gpu_memory_info */
    const bool timer_disjoint = name == 0x8FBB;                    /* EXT_disjoint_timer_query */
    return name == GL_TIMESTAMP || ati_free_memory || nvx_free_memory || timer_disjoint;
}

/* Trying every enum leaves nothing to be forgotten. */
static void ask_range(snapshot *shot, GLenum first, GLenum last)
{
    for (GLenum name = first; name <= last; name++) {
        GLint values[MAX_VALUES] = {0};
        if (!is_measurement(name)) {
            glGetIntegerv(name, values);
            keep(shot, "glGetIntegerv", name, 0, values);
        }
    }
}

static void ask_indexed(snapshot *shot, GLuint index)
{
    static const GLenum names[] = {
        GL_BLEND,      GL_BLEND_SRC_RGB, GL_BLEND_DST_ALPHA, GL_BLEND_EQUATION_RGB,
        GL_VIEWPORT,   GL_SCISSOR_TEST,  GL_COLOR_WRITEMASK, GL_BLEND_EQUATION_ALPHA,
        GL_DEPTH_RANGE};
    for (size_t i = 0; i < sizeof(names) / sizeof(names[0]) && driver_at_least(30, 30); i++) {
        GLint values[4] = {0};
        glGetIntegeri_v(names[i], index, values);
        keep(shot, "glGetIntegeri_v", names[i], index, values);
    }
    GLint attribute[4] = {0};
    glGetVertexAttribiv(index, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &attribute[0]);
    glGetVertexAttribiv(index, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, &attribute[1]);
    glGetVertexAttribiv(index, GL_VERTEX_ATTRIB_ARRAY_SIZE, &attribute[2]);
    glGetVertexAttribiv(index, GL_VERTEX_ATTRIB_ARRAY_STRIDE, &attribute[3]);
    keep(shot, "glGetVertexAttribiv", 0, index, attribute);
}

static void take(snapshot *shot)
{
    assert_no_gl_error();
    shot->count = 0;
    ask_range(shot, 0x0B00, 0x0DFF);
    ask_range(shot, 0x3000, 0x3007);
    ask_range(shot, 0x8000, 0x93FF);
    for (GLuint index = 0; index < 4; index++) {
        ask_indexed(shot, index);
    }
    GLint objects[4] = {0};
    for (GLuint name = 1; name < MAX_NAME; name++) {
        objects[0] += glIsTexture(name) + glIsRenderbuffer(name);
        objects[1] += glIsBuffer(name);
        objects[2] += glIsFramebuffer(name);
        objects[3] += glIsProgram(name) + glIsShader(name);
    }
    keep(shot, "glIs", 0, 0, objects);

    GLint unit = 0;
    GLint texture[4] = {0};
    glGetIntegerv(GL_ACTIVE_TEXTURE, &unit);
    glActiveTexture(GL_TEXTURE0);
    glGetIntegerv(GL_TEXTURE_BINDING_2D, texture);
    glActiveTexture((GLenum)unit);
    keep(shot, "texture unit 0", GL_TEXTURE_BINDING_2D, 0, texture);
}

static void set_awkward_blending(void)
{
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_DST_COLOR, GL_ONE, GL_ZERO, GL_CONSTANT_ALPHA);
    glBlendEquationSeparate(GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT);
    glBlendColor(0.1F, 0.2F, 0.3F, 0.4F);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    if (driver_at_least(40, 32)) {
        glDisablei(GL_BLEND, 1);
        glBlendFunci(2, GL_SRC_COLOR, GL_DST_ALPHA);
        glBlendEquationi(3, GL_MAX);
        glColorMaski(1, GL_TRUE, GL_FALSE, GL_FALSE, GL_FALSE);
    }
    if (!driver.es) {
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(GL_NOR);
    }
}

static void set_awkward_drawing(void)
{
    static const GLenum switches[] = {GL_CULL_FACE,    GL_DEPTH_TEST,      GL_STENCIL_TEST,
                                      GL_SCISSOR_TEST, GL_SAMPLE_COVERAGE, GL_POLYGON_OFFSET_FILL};
    for (size_t i = 0; i < sizeof(switches) / sizeof(switches[0]); i++) {
        glEnable(switches[i]);
    }
    glCullFace(GL_FRONT_AND_BACK);
    glScissor(1, 1, 2, 2);
    glViewport(3, 4, 5, 6);
    glSampleCoverage(0.75F, GL_TRUE);
    glDepthFunc(GL_NEVER);
    glDepthMask(GL_FALSE);
    glPolygonOffset(0, 1e6F);
    if (driver.es) {
        glDepthRangef(1, 0.25F);
    } else {
        glDepthRange(1, 0.25);
        glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    }
    if (driver_at_least(30, 30)) {
        glEnable(GL_RASTERIZER_DISCARD);
    }
    if (!driver.es) {
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        glEnable(GL_CLIP_DISTANCE1);
    }
    if (driver_at_least(45, 0)) {
        glViewportIndexedf(2, 1, 2, 3, 4);
        glDepthRangeIndexed(1, 0.5, 0.75);
        glDisablei(GL_SCISSOR_TEST, 3);
        glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    }
}

static void set_awkward_bindings(void)
{
    shader_text fragment;
    shader_begin_fragment(&fragment, &(shader_outputs){.count = 1});
    shader_append(&fragment, "void main() { color0 = vec4(1.0); }\n");
    glUseProgram(shader_link(shader_quad_vertex(), fragment.text));
    target_create((target_desc){.depth_stencil = true});
    shader_bind_quad();
    GLuint indices = 0;
    glGenBuffers(1, &indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
    glActiveTexture(GL_TEXTURE0);
    format_create_texture(FORMAT_RGBA8, 1, 1, NULL);
    glActiveTexture(GL_TEXTURE3);
    glPixelStorei(GL_PACK_ALIGNMENT, 8);
    if (driver_at_least(21, 30)) {
        GLuint buffer = 0;
        glGenBuffers(1, &buffer);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
        glPixelStorei(GL_PACK_ROW_LENGTH, 3);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 5);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    }
    if (driver_at_least(33, 30)) {
        GLuint sampler = 0;
        glGenSamplers(1, &sampler);
        glBindSampler(0, sampler);
    }
}

void host_make_awkward(void)
{
    set_awkward_bindings();
    set_awkward_blending();
    set_awkward_drawing();
    take(&before);
}

void host_assert_unchanged(void)
{
    take(&after);
    for (size_t i = 0; i < before.count; i++) {
        const answer *was = &before.answers[i];
        const GLint *now = after.answers[i].values;
        if (memcmp(was->values, now, sizeof(was->values)) != 0) {
            fail_with("%s of 0x%04X, index %u, was %d %d %d %d and is %d %d %d %d", was->kind,
                      was->name, was->index, was->values[0], was->values[1], was->values[2],
                      was->values[3], now[0], now[1], now[2], now[3]);
        }
    }
    assert_int_equal(before.count, after.count);
}
