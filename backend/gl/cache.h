/* The GL state that anyblend owns, and the calls that take it from one value to the next. */
#ifndef AB_GL_CACHE_H
#define AB_GL_CACHE_H

#include "backend/gl/table.h"
#include "fallback/base/blend.h"

/* A state that the driver can do, as it is. */
typedef struct ab_fixed_state {
    /* Normalized. A logic operation is on all of `slots` or on none. */
    ab_target_blend targets[AB_MAX_TARGETS];
    uint32_t slots; /* the targets that matter; the others may be left in any harmless state */
    bool alpha_to_coverage;
    float constant[4];
} ab_fixed_state;

typedef enum ab_setting {
    AB_SETTING_BLEND,
    AB_SETTING_FACTORS,
    AB_SETTING_EQUATIONS,
    AB_SETTING_MASK,
    AB_SETTING_COUNT
} ab_setting;

enum {
    AB_ALL_SLOTS = AB_MAX_TARGETS
};

/* Makes the one GL call for a setting, past any cache. `parts` are that call's arguments. */
void ab_send_setting(ab_gl *gl, ab_setting setting, uint32_t slot, const GLenum parts[4]);

/* Each value is stored plus one, so a zeroed cache knows nothing. */
typedef struct ab_cache {
    uint32_t settings[AB_SETTING_COUNT][AB_MAX_TARGETS];
    uint32_t logic;
    uint32_t logic_op;
    uint32_t alpha_to_coverage;
    uint32_t dither;
    uint32_t coherent;
    bool constant_known;
    float constant[4];
    uint64_t updates; /* counts the states that were set */
} ab_cache;

/* A setting is up to four small enums, a byte each. */
static inline uint32_t ab_cache_pack(uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    return (a | b << 8 | c << 16 | d << 24) + 1;
}

bool ab_cache_equal(const ab_cache *a, const ab_cache *b);

/* Sends what differs. Indexed calls are made only where the targets that matter differ. */
void ab_cache_apply(ab_gl *gl, ab_cache *cache, const ab_fixed_state *state);

/* Whether WebGL forbids these colour factors together, on one target or on several. */
bool ab_mixes_constants(const ab_gl *gl, const GLenum *factors, size_t count);

/* Blend Off with every channel written, and GL's initial factors, equation, constant colour and
 * logic operation: code that sets only some of those counts on the rest. */
void ab_cache_reset(ab_gl *gl, ab_cache *cache);

#endif
