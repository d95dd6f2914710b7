#include "backend/selftest/saved_state.h"

#include "backend/gl/load.h"

#include <string.h>

typedef struct switch_row {
    GLenum name;
    int32_t gl; /* the first version that has it, or 0 */
    int32_t es;
} switch_row;

/* All that is turned off. The first three are the library's to change, so they must be saved. */
static const switch_row switches[] = {{GL_DITHER, 21, 20},
                                      {GL_SAMPLE_ALPHA_TO_COVERAGE, 21, 20},
                                      {GL_COLOR_LOGIC_OP, 21, 0},
                                      {GL_CULL_FACE, 21, 20},
                                      {GL_DEPTH_TEST, 21, 20},
                                      {GL_STENCIL_TEST, 21, 20},
                                      {GL_SAMPLE_COVERAGE, 21, 20},
                                      {GL_SAMPLE_ALPHA_TO_ONE, 21, 0},
                                      {GL_SAMPLE_MASK, 32, 31},
                                      {GL_SAMPLE_SHADING, 40, 32},
                                      {GL_POLYGON_SMOOTH, 21, 0},
                                      {GL_RASTERIZER_DISCARD, 30, 30},
                                      {GL_POLYGON_OFFSET_FILL, 21, 20}};

#define LOAD(name, as)                                                                             \
    (found = ab_gl_find(desc, as), memcpy(&gl->functions.name, &found, sizeof(found)),             \
     found != NULL)
#define LOAD_CORE(name) LOAD(name, "gl" #name)

static bool has_viewport_array(const ab_gl *gl)
{
    return !gl->es && gl->version >= 41;
}

/* Its getter must come from the same version or extension as the table's glEnablei. */
static bool load_indexed_queries(ab_gl *gl, const ab_context_desc *desc)
{
    ab_gl_function found = NULL;
    if (gl->version >= (gl->es ? 32 : 30)) {
        return LOAD_CORE(IsEnabledi);
    }
    if (!gl->es) {
        return LOAD(IsEnabledi, "glIsEnabledIndexedEXT") &&
               LOAD(GetIntegeri_v, "glGetIntegerIndexedvEXT");
    }
    const bool oes = ab_gl_find(desc, "glEnableiOES") == (ab_gl_function)gl->functions.Enablei;
    return LOAD(IsEnabledi, oes ? "glIsEnablediOES" : "glIsEnablediEXT");
}

/* They must come from the same version or extension as the table's glBindRenderbuffer. */
static bool load_renderbuffers(ab_gl *gl, const ab_context_desc *desc)
{
    ab_gl_function found = NULL;
    if (gl->es || gl->version >= 30 ||
        ab_gl_find(desc, "glBindRenderbufferEXT") !=
            (ab_gl_function)gl->functions.BindRenderbuffer) {
        return LOAD_CORE(GenRenderbuffers) && LOAD_CORE(DeleteRenderbuffers) &&
               LOAD_CORE(RenderbufferStorage);
    }
    return LOAD(GenRenderbuffers, "glGenRenderbuffersEXT") &&
           LOAD(DeleteRenderbuffers, "glDeleteRenderbuffersEXT") &&
           LOAD(RenderbufferStorage, "glRenderbufferStorageEXT");
}

/* The functions that the self-test needs beyond the library's. */
static bool load_functions(ab_gl *gl, const ab_context_desc *desc)
{
    ab_gl_function found = NULL;
    if (gl->version >= 30 &&
        !(LOAD_CORE(GenVertexArrays) && LOAD_CORE(BindVertexArray) &&
          LOAD_CORE(DeleteVertexArrays) && LOAD_CORE(RenderbufferStorageMultisample))) {
        return false;
    }
    if (has_viewport_array(gl) &&
        !(LOAD_CORE(GetFloati_v) && LOAD_CORE(ViewportIndexedfv) && LOAD_CORE(DepthRangeIndexed))) {
        return false;
    }
    if (gl->has[AB_HAS_CLIP_CONTROL] &&
        !LOAD(ClipControl, gl->es ? "glClipControlEXT" : "glClipControl")) {
        return false;
    }
    return load_renderbuffers(gl, desc) && LOAD_CORE(SampleCoverage) && LOAD_CORE(DepthFunc) &&
           (gl->es ? LOAD_CORE(DepthRangef) : LOAD_CORE(DepthRange) && LOAD_CORE(PolygonMode)) &&
           (!gl->has[AB_HAS_INDEXED_MASK] || gl->browser || load_indexed_queries(gl, desc));
}

static uint32_t count_slots(ab_gl *gl, bool indexed, GLenum limit)
{
    const GLuint count = indexed ? ab_gl_name(gl, limit) : 1;
    return count < AB_SAVED_SLOTS ? count : AB_SAVED_SLOTS;
}

static void save_slot(ab_gl *gl, GLuint index, ab_saved_slot *slot)
{
    static const GLenum names[] = {GL_BLEND_SRC_RGB,      GL_BLEND_DST_RGB,
                                   GL_BLEND_SRC_ALPHA,    GL_BLEND_DST_ALPHA,
                                   GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA};
    const bool indexed = index > 0 && gl->has[AB_HAS_INDEXED_BLEND];
    for (size_t i = 0; i < AB_COUNT(names); i++) {
        GLint *value = i < 4 ? &slot->factors[i] : &slot->equations[i - 4];
        *value = indexed ? ab_gl_indexed(gl, names[i], index) : ab_gl_integer(gl, names[i]);
    }
    if (index == 0) {
        slot->blend = ab_gl_enabled(gl, GL_BLEND);
        GL(gl, GetIntegerv)(GL_COLOR_WRITEMASK, slot->mask);
    } else {
        /* WebGL tells only the first target's switch. */
        slot->blend = gl->browser ? ab_gl_enabled(gl, GL_BLEND)
                                  : GL(gl, IsEnabledi)(GL_BLEND, index) != GL_FALSE;
        GL(gl, GetIntegeri_v)(GL_COLOR_WRITEMASK, index, slot->mask);
    }
}

static void save_blending(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    const bool indexed = gl->has[AB_HAS_INDEXED_MASK] && gl->functions.GetIntegeri_v != NULL;
    saved->slot_count = count_slots(gl, indexed, GL_MAX_DRAW_BUFFERS);
    for (GLuint i = 0; i < saved->slot_count; i++) {
        save_slot(gl, i, &saved->slots[i]);
    }
    GL(gl, GetFloatv)(GL_BLEND_COLOR, saved->blend_colour);
    saved->logic_op = gl->es ? GL_NONE : ab_gl_name(gl, GL_LOGIC_OP_MODE);
}

/* Slot 0's calls set every slot. An advanced equation is rejected by the Separate calls. */
static void restore_first_slot(ab_gl *gl, const ab_saved_slot *slot)
{
    const GLenum *factors = (const GLenum *)slot->factors;
    const GLenum *equations = (const GLenum *)slot->equations;
    GL(gl, BlendFuncSeparate)(factors[0], factors[1], factors[2], factors[3]);
    if (equations[0] == equations[1]) {
        GL(gl, BlendEquation)(equations[0]);
    } else {
        GL(gl, BlendEquationSeparate)(equations[0], equations[1]);
    }
    GL(gl, ColorMask)
    (slot->mask[0] != 0, slot->mask[1] != 0, slot->mask[2] != 0, slot->mask[3] != 0);
    ab_gl_switch(gl, GL_BLEND, slot->blend);
}

static void restore_other_slot(ab_gl *gl, GLuint index, const ab_saved_slot *slot,
                               const ab_saved_slot *first)
{
    const GLenum *factors = (const GLenum *)slot->factors;
    const GLenum *equations = (const GLenum *)slot->equations;
    const GLint *mask = slot->mask;
    if (memcmp(slot->factors, first->factors, sizeof(slot->factors)) != 0) {
        GL(gl, BlendFuncSeparatei)(index, factors[0], factors[1], factors[2], factors[3]);
    }
    if (memcmp(slot->equations, first->equations, sizeof(slot->equations)) != 0) {
        if (equations[0] == equations[1]) {
            GL(gl, BlendEquationi)(index, equations[0]);
        } else {
            GL(gl, BlendEquationSeparatei)(index, equations[0], equations[1]);
        }
    }
    if (memcmp(mask, first->mask, sizeof(slot->mask)) != 0) {
        GL(gl, ColorMaski)(index, mask[0] != 0, mask[1] != 0, mask[2] != 0, mask[3] != 0);
    }
    if (slot->blend != first->blend) {
        (slot->blend ? GL(gl, Enablei) : GL(gl, Disablei))(GL_BLEND, index);
    }
}

static void restore_blending(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    restore_first_slot(gl, &saved->slots[0]);
    for (GLuint i = 1; i < saved->slot_count; i++) {
        restore_other_slot(gl, i, &saved->slots[i], &saved->slots[0]);
    }
    const GLfloat *colour = saved->blend_colour;
    GL(gl, BlendColor)(colour[0], colour[1], colour[2], colour[3]);
    if (!gl->es) {
        GL(gl, LogicOp)(saved->logic_op);
    }
}

static void set_depth_range(ab_gl *gl, GLfloat from, GLfloat to)
{
    if (gl->es) {
        GL(gl, DepthRangef)(from, to);
    } else {
        GL(gl, DepthRange)(from, to);
    }
}

/* glViewport, glDepthRange and glDisable(GL_SCISSOR_TEST) reach every viewport that there is. */
static void reset_viewports(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    saved->viewport_count = count_slots(gl, has_viewport_array(gl), GL_MAX_VIEWPORTS);
    GL(gl, GetFloatv)(GL_VIEWPORT, saved->viewports[0].rectangle);
    GL(gl, GetFloatv)(GL_DEPTH_RANGE, saved->viewports[0].depth_range);
    saved->viewports[0].scissor = ab_gl_enabled(gl, GL_SCISSOR_TEST);
    for (GLuint i = 1; i < saved->viewport_count; i++) {
        GL(gl, GetFloati_v)(GL_VIEWPORT, i, saved->viewports[i].rectangle);
        GL(gl, GetFloati_v)(GL_DEPTH_RANGE, i, saved->viewports[i].depth_range);
        saved->viewports[i].scissor = GL(gl, IsEnabledi)(GL_SCISSOR_TEST, i) != GL_FALSE;
    }
    GL(gl, Disable)(GL_SCISSOR_TEST);
    set_depth_range(gl, 0, 1);
}

static void restore_viewports(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    const GLfloat *first = saved->viewports[0].rectangle;
    GL(gl, Viewport)((GLint)first[0], (GLint)first[1], (GLsizei)first[2], (GLsizei)first[3]);
    set_depth_range(gl, saved->viewports[0].depth_range[0], saved->viewports[0].depth_range[1]);
    ab_gl_switch(gl, GL_SCISSOR_TEST, saved->viewports[0].scissor);
    for (GLuint i = 0; has_viewport_array(gl) && i < saved->viewport_count; i++) {
        const GLfloat *range = saved->viewports[i].depth_range;
        GL(gl, DepthRangeIndexed)(i, range[0], range[1]);
        GL(gl, ViewportIndexedfv)(i, saved->viewports[i].rectangle);
        (saved->viewports[i].scissor ? GL(gl, Enablei) : GL(gl, Disablei))(GL_SCISSOR_TEST, i);
    }
}

static void reset_switches(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    for (size_t i = 0; i < AB_COUNT(switches); i++) {
        const int32_t since = gl->es ? switches[i].es : switches[i].gl;
        if (since != 0 && gl->version >= since) {
            ab_host_set_switch(&saved->host, switches[i].name, false);
        }
    }
    if (gl->has[AB_HAS_SRGB_SWITCH]) {
        ab_host_set_switch(&saved->host, GL_FRAMEBUFFER_SRGB, true);
    }
    if (gl->has[AB_HAS_ADVANCED_COHERENT]) {
        ab_host_set_switch(&saved->host, GL_BLEND_ADVANCED_COHERENT_KHR, true);
    }
    if (gl->es) {
        return;
    }
    ab_host_set_switch(&saved->host, GL_MULTISAMPLE, true);
    ab_host_set_switch(&saved->host, GL_PROGRAM_POINT_SIZE, true);
    const GLuint planes = ab_gl_name(gl, GL_MAX_CLIP_DISTANCES);
    for (GLuint i = 0; i < planes && i < 8; i++) {
        ab_host_set_switch(&saved->host, GL_CLIP_DISTANCE0 + i, false);
    }
    if (gl->compatibility) {
        ab_host_set_switch(&saved->host, GL_ALPHA_TEST, false);
        ab_host_set_switch(&saved->host, GL_POLYGON_STIPPLE, false);
        ab_host_set_switch(&saved->host, GL_POINT_SPRITE, true);
    }
}

static void reset_rasterizer(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    saved->depth_function = ab_gl_name(gl, GL_DEPTH_FUNC);
    saved->depth_writes = ab_gl_integer(gl, GL_DEPTH_WRITEMASK) != 0;
    GL(gl, GetFloatv)(GL_SAMPLE_COVERAGE_VALUE, &saved->coverage);
    saved->coverage_inverted = ab_gl_integer(gl, GL_SAMPLE_COVERAGE_INVERT) != 0;
    if (!gl->es) {
        GL(gl, GetIntegerv)(GL_POLYGON_MODE, saved->polygon_modes);
        GL(gl, PolygonMode)(GL_FRONT_AND_BACK, GL_FILL);
    }
    if (gl->has[AB_HAS_CLIP_CONTROL]) {
        saved->clip_origin = ab_gl_name(gl, GL_CLIP_ORIGIN);
        saved->clip_depth = ab_gl_name(gl, GL_CLIP_DEPTH_MODE);
        GL(gl, ClipControl)(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    }
}

static void restore_rasterizer(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    GL(gl, DepthFunc)(saved->depth_function);
    GL(gl, DepthMask)(saved->depth_writes);
    GL(gl, SampleCoverage)(saved->coverage, saved->coverage_inverted);
    if (!gl->es) {
        GL(gl, PolygonMode)(GL_FRONT_AND_BACK, (GLenum)saved->polygon_modes[0]);
    }
    if (gl->compatibility) {
        GL(gl, PolygonMode)(GL_BACK, (GLenum)saved->polygon_modes[1]);
    }
    if (gl->has[AB_HAS_CLIP_CONTROL]) {
        GL(gl, ClipControl)(saved->clip_origin, saved->clip_depth);
    }
}

static void reset_bindings(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    saved->program = ab_gl_name(gl, GL_CURRENT_PROGRAM);
    saved->renderbuffer = ab_gl_name(gl, GL_RENDERBUFFER_BINDING);
    if (gl->version >= 30) {
        saved->vertex_array = ab_gl_name(gl, GL_VERTEX_ARRAY_BINDING);
        GL(gl, GenVertexArrays)(1, &saved->own_vertex_array);
        GL(gl, BindVertexArray)(saved->own_vertex_array);
    } else {
        saved->attribute = ab_host_attribute(&saved->host, 0);
        saved->index_buffer = ab_gl_name(gl, GL_ELEMENT_ARRAY_BUFFER_BINDING);
    }
    ab_host_reset_packing(&saved->host);
    ab_host_reset_unpacking(&saved->host);
}

static void restore_bindings(ab_saved_state *saved)
{
    ab_gl *gl = &saved->gl;
    /* A program that the host had deleted while it was current is gone by now. */
    const bool exists = GL(gl, IsProgram)(saved->program) != GL_FALSE;
    GL(gl, UseProgram)(exists ? saved->program : 0);
    GL(gl, BindRenderbuffer)(GL_RENDERBUFFER, saved->renderbuffer);
    if (gl->version >= 30) {
        GL(gl, BindVertexArray)(saved->vertex_array);
        GL(gl, DeleteVertexArrays)(1, &saved->own_vertex_array);
    } else {
        ab_host_set_attribute(&saved->host, &saved->attribute);
        GL(gl, BindBuffer)(GL_ELEMENT_ARRAY_BUFFER, saved->index_buffer);
    }
}

ab_result ab_save_state(ab_saved_state *saved, const ab_context_desc *desc, ab_error *error)
{
    const ab_context_desc loader = {
        .load = desc->load, .load_with_user = desc->load_with_user, .user = desc->user};
    AB_TRY(ab_gl_load(&saved->gl, &loader, error));
    if (!load_functions(&saved->gl, &loader)) {
        return AB_FAIL(error, AB_ERROR_GL_VERSION,
                       "the loader lacks a function that this GL version must have; it has to "
                       "find core functions too, as glfwGetProcAddress does");
    }
    saved->host.gl = &saved->gl;
    save_blending(saved);
    reset_viewports(saved);
    reset_switches(saved);
    reset_rasterizer(saved);
    reset_bindings(saved);
    return AB_OK;
}

void ab_restore_state(ab_saved_state *saved)
{
    /* The library's draws changed these. The restore below expects them as the reset left them. */
    ab_gl_switch(&saved->gl, GL_DITHER, false);
    ab_gl_switch(&saved->gl, GL_SAMPLE_ALPHA_TO_COVERAGE, false);
    if (!saved->gl.es) {
        ab_gl_switch(&saved->gl, GL_COLOR_LOGIC_OP, false);
    }
    if (saved->gl.has[AB_HAS_ADVANCED_COHERENT]) {
        ab_gl_switch(&saved->gl, GL_BLEND_ADVANCED_COHERENT_KHR, true);
    }
    restore_bindings(saved);
    restore_rasterizer(saved);
    restore_viewports(saved);
    restore_blending(saved);
    ab_host_restore(&saved->host, 0);
}
