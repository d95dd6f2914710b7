/* GLSL for a GLSLPROGRAM pass. */
#ifndef AB_SHADERLAB_SOURCE_PROGRAM_H
#define AB_SHADERLAB_SOURCE_PROGRAM_H

#include "backend/shaderlab/source_writer.h"

ab_result ab_write_glsl_program(ab_source_writer *writer);

#endif
