/* #pragma surface function lightModel [options] */
#ifndef AB_SHADERLAB_SURFACE_H
#define AB_SHADERLAB_SURFACE_H

#include "backend/shaderlab/reader.h"

/* Looks for that line in Cg or HLSL, and records it in the scope. */
ab_result ab_find_surface(ab_reader *reader, ab_span code, ab_scope *scope);

#endif
