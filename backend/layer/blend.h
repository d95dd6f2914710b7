/* GL's blend state as the program has set it.
 *
 * Between the program's calls the driver always holds the nearest state that it can: see
 * ab_blend_held. So a call that the layer does not see finds the state that it expects. */
#ifndef AB_LAYER_BLEND_H
#define AB_LAYER_BLEND_H

#include "backend/gl/cache.h"
#include "backend/gl/targets.h"

/* From NV_blend_equation_advanced. */
enum {
    AB_GL_PREMULTIPLIED_SRC = 0x9280,
    AB_GL_OVERLAP = 0x9281,
    AB_GL_UNCORRELATED = 0x9282,
    AB_GL_DISJOINT = 0x9283,
    AB_GL_CONJOINT = 0x9284
};

/* The values that hold for all draw buffers. The switches come first. */
typedef enum ab_value {
    AB_VALUE_LOGIC,
    AB_VALUE_ALPHA_TO_COVERAGE,
    AB_VALUE_DITHER,
    AB_VALUE_COHERENT,
    AB_VALUE_LOGIC_OP,
    AB_VALUE_PREMULTIPLIED,
    AB_VALUE_OVERLAP,
    AB_VALUE_COUNT
} ab_value;

/* One setting of one draw buffer, in GL's enums. What it does not use is zero. */
typedef struct ab_parts {
    GLenum part[4];
} ab_parts;

typedef struct ab_blend {
    ab_parts settings[AB_SETTING_COUNT][AB_MAX_TARGETS];
    GLenum values[AB_VALUE_COUNT];
    float constant[4];
} ab_blend;

/* What one call sets. */
typedef struct ab_change {
    ab_setting setting; /* AB_SETTING_COUNT for a value, which is then the first part */
    uint32_t slots;
    ab_value value;
    ab_parts parts;
} ab_change;

enum {
    AB_MAX_CHANGES = 64
};

/* The changes that end a display list: see lists.h. */
typedef struct ab_changes {
    uint32_t list;
    uint32_t count;
    uint32_t noted; /* so many at the start are in the driver's list too */
    ab_change changes[AB_MAX_CHANGES];
} ab_changes;

/* Their names for glGet. A mask's one name gives all four parts. */
extern const GLenum ab_setting_names[AB_SETTING_COUNT][4];
extern const GLenum ab_value_names[AB_VALUE_COUNT];

ab_blend ab_blend_initial(void);

/* These two return false for an enum that is no factor or equation to the library. */
bool ab_factor_of(GLenum name, ab_factor *factor);
bool ab_equation_of(GLenum name, ab_op *op, ab_compose *compose);

/* Whether the driver can hold it. An enum that the library does not know is the driver's affair. */
bool ab_driver_has_parts(const ab_gl *gl, ab_setting setting, ab_parts parts);
bool ab_driver_has_value(const ab_gl *gl, ab_value value);
bool ab_driver_indexes(const ab_gl *gl, ab_setting setting);

/* What the driver holds for the setting: draw buffer 0's where it has one for all, and GL's initial
 * value in place of one that it lacks. */
ab_parts ab_blend_held(const ab_gl *gl, const ab_blend *blend, ab_setting setting, uint32_t slot);

/* Whether what the driver holds draws to these slots as the program's state would. */
bool ab_blend_is_held(const ab_gl *gl, const ab_blend *blend, uint32_t slots);

/* Each gives the driver what it is to hold. `slots` has the bits of those that changed. */
void ab_blend_send_setting(ab_gl *gl, const ab_blend *blend, ab_setting setting, uint32_t slots);
void ab_blend_send_value(ab_gl *gl, const ab_blend *blend, ab_value value);

/* Whether all draw buffers have the same settings. */
bool ab_blend_is_uniform(const ab_blend *blend);

/* The slots with blending or a logic operation on. */
uint32_t ab_blend_slots(const ab_gl *gl, const ab_blend *blend);

/* The ab_channel bits that the slot does not write. */
uint32_t ab_blend_keep(const ab_blend *blend, uint32_t slot);

/* The same state by the library's rules, on these targets. Returns false if it has an enum that
 * the library does not know. */
bool ab_blend_to_state(const ab_gl *gl, const ab_blend *blend, const ab_targets *targets,
                       ab_state *state);

#endif
