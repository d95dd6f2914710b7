/* Reading shaders from strings and sample files, for the suites of this folder. */
#ifndef TESTS_SHADERLAB_LOADING_H
#define TESTS_SHADERLAB_LOADING_H

#include "tests/state/errors.h"

#include <anyblend/shaderlab.h>

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Each wraps its argument in the scopes around it. */
#define IN_SHADER(text) "Shader \"T\" { " text " }"
#define IN_SUBSHADER(text) IN_SHADER("SubShader { " text " }")
#define IN_PASS(text) IN_SUBSHADER("Pass { " text " }")

typedef struct loaded {
    ab_shader *shader;
    ab_resolved *resolved;
} loaded;

/* A whole file of samples/, terminated. The caller frees it. */
char *read_sample(const char *name);

/* Reads and resolves. `material` may be NULL. A failure leaves nothing to unload. */
ab_result try_load(ab_file_desc shader, const ab_file_desc *material, loaded *result,
                   ab_error *error);

/* The same for strings, or the test fails. */
loaded load(const char *shader, const char *material);
void unload(loaded both);

ab_file_desc file_of(const char *text);
const ab_pass *first_pass(loaded both);

/* Fails unless the state is that of the text, in all that has an effect. */
void assert_state_is(const ab_state *state, const char *text);

/* Fails unless there is exactly one warning, with `cause` in it; or with NULL, none. */
void assert_warning(loaded both, const char *cause);

#endif
