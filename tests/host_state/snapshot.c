#include "snapshot.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_QUERIES = 8192,
    KEPT = 4,         /* values of each query */
    MAX_VALUES = 1024 /* that a query may write */
};

typedef enum query_kind {
    QUERY_INTEGERS,
    QUERY_FLOATS,
    QUERY_SWITCH,
    QUERY_INDEXED,
    QUERY_INDEXED_SWITCH,
    QUERY_UNIT, /* counted round from the highest: 0 is unit 0, and 1 the last */
    QUERY_ATTRIBUTE,
    QUERY_ATTRIBUTE_POINTER,
    QUERY_SAMPLED_TEXTURE,
    QUERY_TARGET_READ_BUFFER,
    QUERY_KIND_COUNT
} query_kind;

typedef struct query {
    query_kind kind;
    const registry_enum *name;
    GLuint index;
    GLint values[KEPT];
} query;

static query queries[MAX_QUERIES];
static size_t query_count;

static const GLenum owned[] = {GL_BLEND,
                               GL_BLEND_SRC,
                               GL_BLEND_DST,
                               GL_BLEND_SRC_RGB,
                               GL_BLEND_DST_RGB,
                               GL_BLEND_SRC_ALPHA,
                               GL_BLEND_DST_ALPHA,
                               GL_BLEND_EQUATION_RGB,
                               GL_BLEND_EQUATION_ALPHA,
                               GL_BLEND_COLOR,
                               GL_BLEND_ADVANCED_COHERENT_KHR,
                               GL_COLOR_LOGIC_OP,
                               GL_LOGIC_OP_MODE,
                               GL_COLOR_WRITEMASK,
                               GL_SAMPLE_ALPHA_TO_COVERAGE,
                               GL_DITHER};

static void ask_on_unit(const scene *of, const query *asked, GLint *values)
{
    GLint active = 0;
    glGetIntegerv(GL_ACTIVE_TEXTURE, &active);
    const GLuint units = (GLuint)of->unit + 1;
    if (asked->kind == QUERY_UNIT) {
        glActiveTexture(GL_TEXTURE0 + (units - asked->index) % units);
        glGetIntegerv(asked->name->value, values);
    } else {
        glActiveTexture(GL_TEXTURE0 + units - 1);
        glGetTexParameteriv(GL_TEXTURE_2D, asked->name->value, values);
    }
    glActiveTexture((GLenum)active);
}

static void ask_read_buffer(const scene *of, GLint *values)
{
    GLint bound = 0;
    glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &bound);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, of->target.framebuffer);
    glGetIntegerv(GL_READ_BUFFER, values);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, (GLuint)bound);
}

static void ask(const scene *of, const query *asked, GLint kept[KEPT])
{
    union {
        GLint integers[MAX_VALUES];
        GLfloat floats[MAX_VALUES];
        void *pointer;
    } answer;
    GLint *values = memset(answer.integers, 0, KEPT * sizeof(GLint));
    const GLenum name = asked->name->value;
    switch (asked->kind) {
    case QUERY_INTEGERS:
        glGetIntegerv(name, values);
        break;
    case QUERY_FLOATS:
        glGetFloatv(name, answer.floats);
        break;
    case QUERY_SWITCH:
        values[0] = glIsEnabled(name);
        break;
    case QUERY_INDEXED:
        glGetIntegeri_v(name, asked->index, values);
        break;
    case QUERY_INDEXED_SWITCH:
        values[0] = glIsEnabledi(name, asked->index);
        break;
    case QUERY_ATTRIBUTE:
        glGetVertexAttribiv(asked->index, name, values);
        break;
    case QUERY_ATTRIBUTE_POINTER:
        glGetVertexAttribPointerv(asked->index, name, &answer.pointer);
        break;
    case QUERY_TARGET_READ_BUFFER:
        ask_read_buffer(of, values);
        break;
    default:
        ask_on_unit(of, asked, values);
    }
    memcpy(kept, values, KEPT * sizeof(GLint));
}

/* How many indices to try. */
static GLuint reach(query_kind kind, const registry_enum *name)
{
    switch (kind) {
    case QUERY_INDEXED:
        return driver_at_least(30, 30) ? 16 : 0;
    case QUERY_INDEXED_SWITCH:
        return driver_at_least(30, 32) ? 8 : 0;
    case QUERY_UNIT:
        return strstr(name->name, "TEXTURE_BINDING") || name->value == GL_SAMPLER_BINDING ? 9 : 0;
    case QUERY_ATTRIBUTE:
        return 16;
    case QUERY_ATTRIBUTE_POINTER:
        return name->value == GL_VERTEX_ATTRIB_ARRAY_POINTER ? 16 : 0;
    case QUERY_TARGET_READ_BUFFER:
        return name->value == GL_READ_BUFFER && driver_at_least(21, 30);
    default:
        return 1;
    }
}

/* Limits are no state, and the clock and free memory change by themselves. Mesa 22 crashes when
 * it is asked for an identifier that its driver lacks. */
static bool is_state(const char *name)
{
    static const char *const words[] = {
        "GL_MAX_", "TIMESTAMP", "MEMORY",     "DISJOINT", "IMPLEMENTATION_COLOR_READ",
        "UUID",    "LUID",      "DEVICE_NODE"};
    bool state = true;
    for (size_t i = 0; i < COUNT(words); i++) {
        state &= strstr(name, words[i]) == NULL;
    }
    return state;
}

static void find_queries(const scene *of, const registry_enum *name)
{
    for (query_kind kind = 0; kind < QUERY_KIND_COUNT; kind++) {
        for (GLuint index = 0; index < reach(kind, name); index++) {
            assert_true(query_count < MAX_QUERIES);
            query *next = &queries[query_count];
            *next = (query){.kind = kind, .name = name, .index = index};
            ask(of, next, next->values);
            const bool taken = glGetError() == GL_NO_ERROR;
            query_count += taken;

            /* A compatibility profile has no current value for attribute 0. */
            if (!taken && !(kind == QUERY_ATTRIBUTE && index == 0)) {
                break;
            }
        }
    }
}

void snapshot_take(const scene *of)
{
    assert_no_gl_error();
    if (query_count == 0) {
        for (size_t i = 0; i < registry_enum_count; i++) {
            if (is_state(registry_enums[i].name)) {
                find_queries(of, &registry_enums[i]);
            }
        }
        assert_true(query_count > 300);
        print_message("a snapshot is %zu queries\n", query_count);
    }
    for (query *each = queries; each < queries + query_count; each++) {
        ask(of, each, each->values);
    }
    assert_no_gl_error();
}

static bool may_change(GLenum name, unsigned allowed)
{
    bool is_owned = false;
    for (size_t i = 0; i < COUNT(owned); i++) {
        is_owned |= owned[i] == name;
    }
    return (is_owned && (allowed & MAY_CHANGE_BLENDING) != 0) ||
           (name == GL_CURRENT_PROGRAM && (allowed & MAY_CHANGE_PROGRAM) != 0) ||
           (name == GL_DEPTH_WRITEMASK && (allowed & MAY_CHANGE_DEPTH_MASK) != 0);
}

void snapshot_compare(const scene *of, unsigned allowed, const char *after)
{
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR) {
        fail_with("%s raised GL error 0x%04X", after, error);
    }
    int changes = 0;
    for (query *each = queries; each < queries + query_count; each++) {
        GLint now[KEPT];
        ask(of, each, now);
        if (memcmp(now, each->values, sizeof(now)) != 0 &&
            !may_change(each->name->value, allowed)) {
            print_error("%s [%u] went from %d to %d\n", each->name->name, each->index,
                        each->values[0], now[0]);
            changes++;
        }
        memcpy(each->values, now, sizeof(now));
    }
    if (changes > 0) {
        fail_with("%s changed the host's state", after);
    }
}
