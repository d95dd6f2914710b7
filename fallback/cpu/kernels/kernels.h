/* Every kernel, in terms of a tier's steps. A tier's file defines those and includes this, which
 * gives it blend_bytes and blend_planes. */
#ifndef AB_CPU_KERNELS_KERNELS_H
#define AB_CPU_KERNELS_KERNELS_H

#include "fallback/cpu/kernels/bytes.h"
#include "fallback/cpu/kernels/planes.h"

#endif
