/* Each case runs once for each of its ways that the driver has. */
#ifndef TESTS_PIXELS_CASES_H
#define TESTS_PIXELS_CASES_H

#include "ways.h"

typedef struct pixel_case {
    const char *name;
    void (*run)(const way *way);
    unsigned ways;                   /* way_id bits */
    bool (*applies)(const way *way); /* NULL: always */
} pixel_case;

#define PIXEL_CASE(function, ways, applies)                                                        \
    {                                                                                              \
#function, function, ways, applies                                                         \
    }

/* Each list ends with a zeroed entry. */
extern const pixel_case table_cases[];
extern const pixel_case format_cases[];
extern const pixel_case rewrite_cases[];
extern const pixel_case sample_cases[];
extern const pixel_case scene_cases[];
extern const pixel_case layer_cases[];
extern const pixel_case history_cases[];
extern const pixel_case value_cases[];
extern const pixel_case mode_cases[];
extern const pixel_case formula_cases[];
extern const pixel_case webgl_cases[];

/* Seeded for each case from its name, way and profile, so that their samples differ. */
extern reference_random case_random;

/* Each new state costs a shader compilation, so most profiles and ways draw a seeded sample.
 * Gives `usual`, or in the thorough run several times that. */
int case_rounds(int usual);

/* Whether this way on this profile takes whole tables, not samples. */
bool case_is_exhaustive(const way *way);

bool case_has_several_targets(const way *way);

/* Turns off, with plain GL, everything that could keep a fragment from landing as it is. */
void case_reset_gl(void);

#endif
