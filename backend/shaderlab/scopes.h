/* The scopes of a .shader file, and which command goes to which part of the reader. */
#ifndef AB_SHADERLAB_SCOPES_H
#define AB_SHADERLAB_SCOPES_H

#include "backend/shaderlab/reader.h"

/* Reads any INCLUDE blocks, then `Shader "Name" { ... }`, into the root scope. */
ab_result ab_read_shader_block(ab_reader *reader);

#endif
