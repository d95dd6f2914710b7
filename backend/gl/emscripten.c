#include "backend/gl/emscripten.h"

#ifdef __EMSCRIPTEN__
#include "fallback/base/error.h"

#include <emscripten/em_js.h>
#include <emscripten/html5_webgl.h>
#include <glad/gl.h>
#include <string.h>

/* A name that no object has. */
enum {
    DELETED = INT32_MAX
};

void *emscripten_GetProcAddress(const char *name);
void emscripten_glEnable(GLenum name);
void emscripten_glDisable(GLenum name);
void emscripten_glGetIntegerv(GLenum name, GLint *values);
void emscripten_glGetVertexAttribiv(GLuint location, GLenum name, GLint *values);
void emscripten_glGetShaderiv(GLuint shader, GLenum name, GLint *value);
void emscripten_glMultiDrawArraysWEBGL(GLenum mode, const GLint *firsts, const GLsizei *counts,
                                       GLsizei draws);
void emscripten_glMultiDrawElementsWEBGL(GLenum mode, const GLsizei *counts, GLenum type,
                                         const void *const *offsets, GLsizei draws);
void emscripten_glGetUniformfv(GLuint program, GLint location, GLfloat *values);
void emscripten_glGetUniformiv(GLuint program, GLint location, GLint *values);

/* WebGL's own names are quoted, so that the Closure Compiler keeps them. */
/* clang-format off */

/* Emscripten keeps one set of strings for all contexts. */
EM_JS(void, ab_js_refresh_strings, (void), {
    if (GL.stringCache != GLctx.abStrings) {
        GL.stringCache = GLctx.abStrings = {};
        GL.stringiCache = {};
    }
})

EM_JS(void, ab_js_keep_extensions, (void), {
    GLctx.abIndexed = GLctx.getExtension("OES_draw_buffers_indexed");
    GLctx.abClipControl = GLctx.getExtension("EXT_clip_control");
})

/* A lost context answers null, for which some of Emscripten's queries would throw. */
EM_JS(int, ab_js_is_lost, (void), {
    return GLctx.isContextLost();
})

/* Emscripten looks a location up in the current program, whichever program is asked. */
EM_JS(void, ab_js_enter_program, (GLuint program), {
    GLctx.abProgram = GLctx.currentProgram;
    GLctx.currentProgram = GL.programs[program];
})

EM_JS(void, ab_js_leave_program, (void), {
    GLctx.currentProgram = GLctx.abProgram;
})

/* A vertex array keeps a deleted buffer, which Emscripten reports as 0, like none. */
EM_JS(GLint, ab_js_index_buffer, (GLenum name, GLint deleted), {
    var buffer = GLctx.getParameter(name);
    return buffer ? buffer.name || deleted : 0;
})

EM_JS(GLint, ab_js_attribute_buffer, (GLuint location, GLenum name, GLint deleted), {
    var buffer = GLctx.getVertexAttrib(location, name);
    return buffer ? buffer.name || deleted : 0;
})

/* A deleted shader lives while it is attached, but Emscripten would forget its name at once. */
EM_JS(void, ab_js_delete_shader, (GLuint name), {
    var shader = GL.shaders[name];
    if (shader) {
        GLctx.deleteShader(shader);
        GL.shaders[name] = GLctx.isShader(shader) ? shader : null;
    }
})

EM_JS(int, ab_js_has_shader, (GLuint name), {
    return !!GL.shaders[name];
})

/* In bytes, where Emscripten counts characters. */
EM_JS(GLint, ab_js_source_length, (GLuint name), {
    return new TextEncoder().encode(GLctx.getShaderSource(GL.shaders[name])).length + 1;
})

EM_JS(void, ab_js_get_query, (GLenum target, GLenum name, GLint *value), {
    var answer = GLctx["getQuery"](target, name);
    HEAP32[value >>> 2] = answer && answer.name || answer;
})

EM_JS(void, ab_js_read_buffer, (GLenum target, GLintptr offset, GLsizeiptr size, void *data), {
    data >>>= 0;
    GLctx["getBufferSubData"](target, offset, HEAPU8.subarray(data, data + size));
})

/* Emscripten's own rejects an answer with several values, such as a write mask. */
EM_JS(void, ab_js_get_indexed, (GLenum name, GLuint index, GLint *values), {
    var answer = GLctx["getIndexedParameter"](name, index);
    HEAP32.set([].concat(answer && answer.name || answer), values >>> 2);
})

EM_JS(void, ab_js_clip_control, (GLenum origin, GLenum depth), {
    GLctx.abClipControl["clipControlEXT"](origin, depth);
})

EM_JS(void, ab_js_enable, (GLenum name, GLuint slot), {
    GLctx.abIndexed["enableiOES"](name, slot);
})

EM_JS(void, ab_js_disable, (GLenum name, GLuint slot), {
    GLctx.abIndexed["disableiOES"](name, slot);
})

EM_JS(void, ab_js_mask, (GLuint slot, GLboolean r, GLboolean g, GLboolean b, GLboolean a), {
    GLctx.abIndexed["colorMaskiOES"](slot, !!r, !!g, !!b, !!a);
})

EM_JS(void, ab_js_equation, (GLuint slot, GLenum both), {
    GLctx.abIndexed["blendEquationiOES"](slot, both);
})

EM_JS(void, ab_js_equations, (GLuint slot, GLenum color, GLenum alpha), {
    GLctx.abIndexed["blendEquationSeparateiOES"](slot, color, alpha);
})

EM_JS(void, ab_js_factors, (GLuint slot, GLenum src, GLenum dst, GLenum srcA, GLenum dstA), {
    GLctx.abIndexed["blendFuncSeparateiOES"](slot, src, dst, srcA, dstA);
})

/* clang-format on */

/* Chromium drops a call that leaves the first target's blend switch as it is, whatever the others'
 * are. Setting the opposite first makes it a change. */
static void enable(GLenum name)
{
    if (name == GL_BLEND) {
        emscripten_glDisable(name);
    }
    emscripten_glEnable(name);
}

static void disable(GLenum name)
{
    if (name == GL_BLEND) {
        emscripten_glEnable(name);
    }
    emscripten_glDisable(name);
}

static void get_integers(GLenum name, GLint *values)
{
    if (name == GL_ELEMENT_ARRAY_BUFFER_BINDING && values != NULL) {
        *values = ab_js_index_buffer(name, DELETED);
    } else {
        emscripten_glGetIntegerv(name, values);
    }
}

static void set_factors(GLuint slot, GLenum src, GLenum dst)
{
    ab_js_factors(slot, src, dst, src, dst);
}

static void get_attribute(GLuint location, GLenum name, GLint *values)
{
    if (name == GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING && values != NULL) {
        *values = ab_js_attribute_buffer(location, name, DELETED);
    } else if (!ab_js_is_lost()) {
        emscripten_glGetVertexAttribiv(location, name, values);
    }
}

/* A program may list a shader whose name is gone, for which Emscripten would throw. */
static void get_shader(GLuint shader, GLenum name, GLint *value)
{
    if (!ab_js_has_shader(shader)) {
        return;
    }
    emscripten_glGetShaderiv(shader, name, value);
    if (name == GL_SHADER_SOURCE_LENGTH && value != NULL && *value > 0) {
        *value = ab_js_source_length(shader);
    }
}

static void get_float_uniform(GLuint program, GLint location, GLfloat *values)
{
    ab_js_enter_program(program);
    if (!ab_js_is_lost()) {
        emscripten_glGetUniformfv(program, location, values);
    }
    ab_js_leave_program();
}

/* An unsigned value is stored with the same bits. */
static void get_integer_uniform(GLuint program, GLint location, GLint *values)
{
    ab_js_enter_program(program);
    if (!ab_js_is_lost()) {
        emscripten_glGetUniformiv(program, location, values);
    }
    ab_js_leave_program();
}

#define INDEXED "OES_draw_buffers_indexed"

static const struct {
    const char *name;
    ab_gl_function function;
    const char *extension;
} replacements[] = {
    {"glEnable", (ab_gl_function)enable, NULL},
    {"glDisable", (ab_gl_function)disable, NULL},
    {"glGetIntegerv", (ab_gl_function)get_integers, NULL},
    {"glGetIntegeri_v", (ab_gl_function)ab_js_get_indexed, NULL},
    {"glGetVertexAttribiv", (ab_gl_function)get_attribute, NULL},
    {"glGetUniformfv", (ab_gl_function)get_float_uniform, NULL},
    {"glGetUniformiv", (ab_gl_function)get_integer_uniform, NULL},
    {"glGetUniformuiv", (ab_gl_function)get_integer_uniform, NULL},
    {"glGetShaderiv", (ab_gl_function)get_shader, NULL},
    {"glDeleteShader", (ab_gl_function)ab_js_delete_shader, NULL},
    {"glGetQueryiv", (ab_gl_function)ab_js_get_query, NULL},
    {"glGetBufferSubData", (ab_gl_function)ab_js_read_buffer, NULL},
    {"glMultiDrawArrays", (ab_gl_function)emscripten_glMultiDrawArraysWEBGL, "WEBGL_multi_draw"},
    {"glMultiDrawElements", (ab_gl_function)emscripten_glMultiDrawElementsWEBGL,
     "WEBGL_multi_draw"},
    {"glClipControlEXT", (ab_gl_function)ab_js_clip_control, "EXT_clip_control"},
    {"glEnableiOES", (ab_gl_function)ab_js_enable, INDEXED},
    {"glDisableiOES", (ab_gl_function)ab_js_disable, INDEXED},
    {"glColorMaskiOES", (ab_gl_function)ab_js_mask, INDEXED},
    {"glBlendEquationiOES", (ab_gl_function)ab_js_equation, INDEXED},
    {"glBlendEquationSeparateiOES", (ab_gl_function)ab_js_equations, INDEXED},
    {"glBlendFunciOES", (ab_gl_function)set_factors, INDEXED},
    {"glBlendFuncSeparateiOES", (ab_gl_function)ab_js_factors, INDEXED},
};

bool ab_emscripten_begin(void)
{
    if (emscripten_webgl_get_current_context() == 0 || ab_js_is_lost()) {
        return false;
    }
    ab_js_refresh_strings();
    ab_js_keep_extensions();
    return true;
}

bool ab_emscripten_enable(const char *extension)
{
    return emscripten_webgl_enable_extension(emscripten_webgl_get_current_context(), extension);
}

static bool is_named(const char *name, const char *stem)
{
    const size_t length = strlen(stem);
    const char *suffix = strncmp(name, stem, length) == 0 ? name + length : NULL;
    return suffix != NULL &&
           (*suffix == '\0' || strcmp(suffix, "WEBGL") == 0 || strcmp(suffix, "ANGLE") == 0);
}

/* The loader of GLFW, SDL and EGL drops suffixes, and so gives a timer extension's function for
 * glBeginQuery. A function that is not Emscripten's is somebody's wrapper, and stays. */
ab_gl_function ab_emscripten_function(const char *name, ab_gl_function found)
{
    const ab_gl_function exact = (ab_gl_function)emscripten_webgl_get_proc_address(name);
    const ab_gl_function loose = (ab_gl_function)emscripten_GetProcAddress(name);
    if (found != exact && found != loose) {
        return found;
    }
    for (size_t i = 0; i < AB_COUNT(replacements); i++) {
        if (is_named(name, replacements[i].name)) {
            const char *extension = replacements[i].extension;
            return extension == NULL || ab_emscripten_enable(extension) ? replacements[i].function
                                                                        : NULL;
        }
    }
    return exact != NULL ? exact : loose;
}
#endif
