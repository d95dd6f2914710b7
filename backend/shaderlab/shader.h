/* A .shader file as it was read: a tree of scopes, with properties not yet resolved. */
#ifndef AB_SHADERLAB_SHADER_H
#define AB_SHADERLAB_SHADER_H

#include "backend/shaderlab/tag_list.h"
#include "backend/state/command.h"

enum {
    AB_QUEUE_GEOMETRY = 2000,
    AB_QUEUE_LAST_OPAQUE = 2500,
    AB_MAX_STAGES = 8 /* the texture units that every GL has */
};

/* A property's name, declared or only used. */
typedef struct ab_symbol {
    ab_name node;
    struct ab_symbol *next;
    size_t index;   /* in ab_resolved.properties */
    ab_place place; /* of its first use */
    ab_property property;
} ab_symbol;

/* A literal, or `[_Property]`. */
typedef struct ab_scalar {
    const ab_symbol *symbol;
    ab_place place;
    float literal;
} ab_scalar;

typedef struct ab_statement {
    struct ab_statement *next;
    ab_command_kind kind;
    int32_t target;
    ab_place place;
    size_t count;
    ab_scalar *arguments;
} ab_statement;

/* Fixed function */

typedef struct ab_color {
    const ab_symbol *symbol; /* `[_Color]`; or else the four parts */
    ab_scalar parts[4];
} ab_color;

typedef enum ab_term_source {
    AB_TERM_TEXTURE,
    AB_TERM_PREVIOUS,
    AB_TERM_PRIMARY,
    AB_TERM_CONSTANT
} ab_term_source;

typedef struct ab_term {
    ab_term_source source;
    bool one_minus;
    bool alpha;
} ab_term;

typedef enum ab_combiner {
    AB_COMBINE_REPLACE,
    AB_COMBINE_ADD,
    AB_COMBINE_ADD_SIGNED,
    AB_COMBINE_SUBTRACT,
    AB_COMBINE_MULTIPLY,
    AB_COMBINE_MULTIPLY_ADD,
    AB_COMBINE_MULTIPLY_ADD_SIGNED,
    AB_COMBINE_MULTIPLY_SUBTRACT,
    AB_COMBINE_LERP
} ab_combiner;

/* Zeroed, it is `combine texture`. */
typedef struct ab_formula {
    ab_combiner combiner;
    ab_term terms[3];
    int doublings; /* 1 for Double, 2 for Quad */
} ab_formula;

typedef struct ab_stage {
    struct ab_stage *next;
    ab_place place;
    const ab_symbol *texture;
    ab_color constant;
    ab_formula color;
    ab_formula alpha;
    bool separate_alpha;
} ab_stage;

typedef struct ab_alpha_test {
    const char *comparison; /* a GLSL operator; NULL for Off, Always and Never */
    bool never;
    ab_scalar reference;
} ab_alpha_test;

typedef enum ab_switch {
    AB_INHERITED,
    AB_OFF,
    AB_ON
} ab_switch;

/* A member that is zero is inherited. */
typedef struct ab_fixed {
    const ab_color *color;
    const ab_alpha_test *alpha_test;
    AB_LIST(ab_stage) stages;
    ab_switch lighting;
    ab_switch fog;
    bool vertex_color;
    const ab_warning *fault; /* a command that could not be read */
} ab_fixed;

#define AB_LEGACY_FAULT "this legacy command cannot be drawn: %s"

/* Program blocks */

typedef struct ab_glsl_block {
    struct ab_glsl_block *next;
    const char *text; /* ASCII, with LF line ends */
    uint32_t line;
} ab_glsl_block;

/* What a `#pragma surface` line asks for. */
typedef struct ab_surface {
    ab_place place;
    bool blend; /* with these factors, and no depth write */
    ab_factor src;
    ab_factor dst;
    bool keep_alpha;
    const ab_symbol *cutoff;
} ab_surface;

typedef enum ab_scope_kind {
    AB_SCOPE_SHADER,
    AB_SCOPE_CATEGORY,
    AB_SCOPE_SUBSHADER,
    AB_SCOPE_PASS
} ab_scope_kind;

typedef struct ab_pass_body {
    struct ab_pass_body *next;
    struct ab_pass_body *parent;
    const ab_shader *shader;
    ab_scope_kind kind;
    ab_pass_kind pass_kind;
    ab_place place;
    const char *name;
    AB_LIST(struct ab_pass_body) children;
    AB_LIST(ab_statement) statements;
    ab_tag_list tags;
    bool has_queue;
    int32_t queue;
    ab_fixed fixed;
    ab_language language; /* of its PROGRAM block, if it has one */
    const ab_glsl_block *program;
    AB_LIST(ab_glsl_block) includes;
    const ab_surface *surface; /* from its PROGRAM block or its INCLUDE blocks */
} ab_scope;

struct ab_shader {
    ab_arena arena;
    ab_scope root;
    const char *fallback;
    size_t subshader_count;
    ab_names names;
    AB_LIST(ab_symbol) symbols;
    ab_warnings warnings;
};

/* A pass's legacy commands, with those of its outer scopes. */
ab_fixed ab_fixed_inherit(const ab_scope *scope);

/* Finds a symbol, or gives NULL. */
const ab_symbol *ab_symbol_find(const ab_shader *shader, ab_span name);

static inline bool ab_type_is_number(ab_property_type type)
{
    return type == AB_PROPERTY_FLOAT || type == AB_PROPERTY_INTEGER;
}

static inline bool ab_type_is_texture(ab_property_type type)
{
    return type == AB_PROPERTY_TEXTURE || type == AB_PROPERTY_OTHER_TEXTURE;
}

#endif
