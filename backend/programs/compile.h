/* Compiling and linking, with the driver's log as the error. */
#ifndef AB_PROGRAMS_COMPILE_H
#define AB_PROGRAMS_COMPILE_H

#include "backend/api/context.h"
#include "fallback/shader/source.h"

/* The error has the first line and column that the log names. */
ab_result ab_compile(ab_context *context, GLenum stage, const char *source, GLuint *shader,
                     ab_error *error);

/* A program with these shaders attached, ready for bindings and ab_link. */
ab_result ab_program_begin(ab_context *context, GLuint vertex, const char *fragment,
                           GLuint *program, ab_error *error);

/* Deletes a program that does not link, and zeroes its name. */
ab_result ab_link(ab_context *context, GLuint *program, ab_error *error);

/* Binds `to`'s attributes as `from` has them. Returns the locations that they take, as bits. */
uint32_t ab_copy_attributes(ab_gl *gl, GLuint from, GLuint to);

/* Answers the GLSL analysis from a linked program. `subject` must outlive the reflection. */
typedef struct ab_reflected_program {
    ab_gl *gl;
    GLuint program;
    GLenum stage;
    bool failed; /* the driver could not make a shader, so the answers are void */
} ab_reflected_program;

ab_shader_reflection ab_reflection_of(ab_reflected_program *subject);

#endif
