/* anyblend: any blend state, on any GL, gives the same pixels. This header includes the others. */
#ifndef ANYBLEND_ANYBLEND_H
#define ANYBLEND_ANYBLEND_H

#include "base.h"
#include "context.h"
#include "image.h"
#include "pipeline.h"
#include "selftest.h"
#include "shaderlab.h"
#include "state.h"

#endif
