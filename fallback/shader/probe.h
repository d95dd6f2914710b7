/* Questions that only a preprocessor could answer, put to the driver as shaders to compile. */
#ifndef AB_SHADER_PROBE_H
#define AB_SHADER_PROBE_H

#include "fallback/shader/source.h"
#include "fallback/shader/tokens.h"

/* One analysis. After a failed allocation the answers mean nothing, so check once, at the end. */
typedef struct ab_analysis {
    ab_glsl glsl;
    const ab_shader_reflection *reflection;
    ab_error *error;
    bool out_of_memory;
} ab_analysis;

/* Whether the shader compiles with `prefix` before each chosen token. Clears the choice. With none
 * chosen it is the shader as it stands, and the driver is not asked. */
bool ab_probe_compiles(ab_analysis *analysis, const char *prefix);

/* Whether the compiler sees any of the chosen tokens. Clears the choice. */
bool ab_probe_sees_chosen(ab_analysis *analysis);

/* Whether the shader uses any of these words, listed as for ab_is_among. They are either built-in
 * variables, or keywords and built-in functions. */
bool ab_probe_uses(ab_analysis *analysis, const char *words);

/* Whether the shader, outside its declarations, has `name[index]` with a literal index. All indices
 * past the last target count as AB_MAX_TARGETS, and any other use as AB_ANY_ELEMENT. */
#define AB_ANY_ELEMENT UINT32_MAX
bool ab_probe_uses_element(ab_analysis *analysis, const char *name, uint32_t index);

/* Whether a global variable or an element of one has the type. */
bool ab_probe_has_type(ab_analysis *analysis, const char *expression, const char *type);

#endif
