/*! @file
 * @brief Includes every header of anyblend.
 */

/*! @mainpage anyblend reference
 *
 * anyblend gives any blend state, on any GL, the same pixels. This is the reference of its API. To
 * learn the library, start with the tutorial in `docs/tutorial.md`.
 *
 * | to | see |
 * | --- | --- |
 * | describe how to blend | @ref state |
 * | start anyblend on a GL context | @ref context |
 * | replace `glBlendFunc`, keeping your programs and draw calls | @ref apply |
 * | draw with any state | @ref pipeline |
 * | learn what the driver has, and what a draw cost | @ref diagnostics |
 * | read Unity's `.shader` and `.mat` files | @ref shaderlab |
 * | blend images with no GL | @ref image |
 * | check a player's driver | @ref selftest |
 * | handle errors, or supply memory | @ref base |
 *
 * @section conventions Conventions
 *
 * - A function that can fail returns an @ref ab_result, and @ref AB_OK is 0. Its `error` parameter
 *   may be NULL. On failure its other outputs are unchanged, except that a new handle is set to
 *   NULL.
 * - A zero member of a descriptor means the default. Leave `reserved` members zero: later releases
 *   give them a meaning, and this one refuses any other value with @ref AB_ERROR_ARGUMENT.
 * - The library keeps no pointer that it is given, unless the function says so.
 * - Every enum is 32 bits wide, also under `-fshort-enums`.
 *
 * @section threads Threads
 *
 * The library has no global state, so calls on different objects may run on different threads.
 * Where a function names "the context's thread", call it from one thread at a time, with the GL
 * context current on that thread.
 */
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
