/* Which variable holds the colour for each target. */
#ifndef AB_SHADER_OUTPUTS_H
#define AB_SHADER_OUTPUTS_H

#include "fallback/shader/probe.h"

/* Outputs that the shader declares. The tokens must have their marks.
 * Errors: AB_ERROR_UNSUPPORTED_SHADER. */
ab_result ab_find_declared_outputs(ab_analysis *analysis, ab_fragment_info *info);

/* gl_FragColor, gl_FragData and their second sources. Errors: AB_ERROR_UNSUPPORTED_SHADER. */
ab_result ab_find_legacy_outputs(ab_analysis *analysis, ab_fragment_info *info);

#endif
