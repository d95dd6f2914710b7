/* Compiling and linking, with the driver's log as the error. */
#ifndef AB_PROGRAMS_COMPILE_H
#define AB_PROGRAMS_COMPILE_H

#include "backend/gl/device.h"
#include "fallback/shader/source.h"

#include <anyblend/pipeline.h>

/* Some of the library's own shaders are meant not to compile, or may not. A host's debug callback
 * would take that for an error of its own. Returns the mark for ab_host_restore. */
uint32_t ab_silence_debug_output(ab_device *device);

/* The error has the first line and column that the log names. */
ab_result ab_compile(ab_device *device, GLenum stage, const char *source, GLuint *shader,
                     ab_error *error);

/* A program with these shaders attached, ready for bindings and ab_link. */
ab_result ab_program_begin(ab_device *device, GLuint vertex, const char *fragment, GLuint *program,
                           ab_error *error);

/* Deletes a program that does not link, and zeroes its name. */
ab_result ab_link(ab_device *device, GLuint *program, ab_error *error);

static inline GLint ab_uniform_location(ab_gl *gl, GLuint program, const char *name)
{
    return GL_GET(gl, GetUniformLocation)(program, name);
}

/* Binds `to`'s attributes as `from` has them. Returns the locations that they take, as bits. */
uint32_t ab_copy_attributes(ab_gl *gl, GLuint from, GLuint to);

/* Whether a linked program is known to have a geometry or tessellation stage. GL will not tell
 * without an error once the shaders are detached, unless that stage has a uniform. */
bool ab_program_has_other_stages(ab_gl *gl, GLuint program);

/* Answers the GLSL analysis from a linked program. `subject` must outlive the result. */
typedef struct ab_reflected_program {
    ab_gl *gl;
    GLuint program;
    GLenum stage;
    bool failed;                /* the driver could not make a shader, so the answers are void */
    const ab_location *outputs; /* optional: where outputs that the driver drops were bound */
} ab_reflected_program;

ab_shader_reflection ab_reflection_of(ab_reflected_program *subject);

#endif
