#include "backend/layer/extensions.h"

#include "fallback/base/text.h"

#include <string.h>

/* clang-format off */
static const struct {
    const char *name;
    ab_offer offer;
    ab_feature desktop; /* what the layer needs to keep it; AB_FEATURE_COUNT for never */
    ab_feature es;
    const char *needs;  /* an earlier row that must be listed */
} rows[] = {
#define ALWAYS AB_HAS_BASE
#define NEVER AB_FEATURE_COUNT
    {"GL_KHR_blend_equation_advanced",          AB_OFFER_KHR_ADVANCED, ALWAYS, ALWAYS, NULL},
    {"GL_KHR_blend_equation_advanced_coherent", AB_OFFER_COHERENT,     ALWAYS, ALWAYS, "GL_KHR_blend_equation_advanced"},
    {"GL_NV_blend_equation_advanced",           AB_OFFER_NV_ADVANCED,  ALWAYS, ALWAYS, NULL},
    {"GL_NV_blend_equation_advanced_coherent",  AB_OFFER_COHERENT,     ALWAYS, ALWAYS, "GL_NV_blend_equation_advanced"},
    {"GL_EXT_blend_minmax",                     AB_OFFER_MIN_MAX,      ALWAYS, ALWAYS, NULL},
    {"GL_EXT_shader_framebuffer_fetch",         AB_OFFER_FETCH,        AB_HAS_COPY_TEXTURE, AB_HAS_COPY_TEXTURE, NULL},
    {"GL_EXT_draw_buffers2",                    AB_OFFER_INDEXED,      ALWAYS, NEVER, NULL},
    {"GL_ARB_draw_buffers_blend",               AB_OFFER_INDEXED,      ALWAYS, NEVER, "GL_EXT_draw_buffers2"},
    {"GL_ARB_blend_func_extended",              AB_OFFER_DUAL_SOURCE,  AB_HAS_VERSION_3, NEVER, NULL},
    {"GL_OES_draw_buffers_indexed",             AB_OFFER_INDEXED,      NEVER, AB_HAS_DRAW_BUFFERS, NULL},
    {"GL_EXT_draw_buffers_indexed",             AB_OFFER_INDEXED,      NEVER, AB_HAS_DRAW_BUFFERS, NULL},
    {"GL_EXT_blend_func_extended",              AB_OFFER_DUAL_SOURCE,  NEVER, ALWAYS, NULL},
    {"GL_ANGLE_logic_op",                       AB_OFFER_LOGIC_OP,     NEVER, ALWAYS, NULL},
};
/* clang-format on */

_Static_assert(AB_COUNT(rows) <= AB_COUNT(((ab_extensions *)NULL)->added), "room for each");

static bool lists(const char *list, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = list; at != NULL && (at = strstr(at, name)) != NULL; at++) {
        if ((at == list || at[-1] == ' ' || at[-1] == ',') && strchr(" ,", at[length]) != NULL) {
            return true;
        }
    }
    return false;
}

static ab_result check_hidden(const char *hide, ab_error *error)
{
    while (hide != NULL && *(hide += strspn(hide, ", ")) != '\0') {
        const size_t length = strcspn(hide, ", ");
        bool known = false;
        for (size_t i = 0; i < AB_COUNT(rows); i++) {
            known |= strncmp(rows[i].name, hide, length) == 0 && rows[i].name[length] == '\0';
        }
        if (!known) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT,
                           "`hide` has \"%.*s\", which is no extension that the layer adds; give a "
                           "whole name, such as GL_EXT_shader_framebuffer_fetch",
                           length < 80 ? (int)length : 80, hide);
        }
        hide += length;
    }
    return AB_OK;
}

static void list_drivers(ab_layer *layer, ab_text *text)
{
    ab_gl *gl = layer->gl;
    if (gl->version < 30 || gl->es || gl->compatibility) {
        const char *all = (const char *)GL_GET(gl, GetString)(GL_EXTENSIONS);
        ab_text_append(text, all != NULL ? all : "");
        ab_text_append(text,
                       all != NULL && all[0] != '\0' && all[strlen(all) - 1] != ' ' ? " " : "");
    }
    const bool listed = text->length > 0;
    layer->extensions.driver_count = gl->version >= 30 ? ab_gl_name(gl, GL_NUM_EXTENSIONS) : 0;
    for (GLuint i = 0; !listed && i < layer->extensions.driver_count; i++) {
        ab_text_format(text, "%s ", (const char *)GL_GET(gl, GetStringi)(GL_EXTENSIONS, i));
    }
}

ab_result ab_choose_extensions(ab_layer *layer, const char *hide, ab_error *error)
{
    AB_TRY(check_hidden(hide, error));
    const ab_gl *gl = layer->gl;
    ab_extensions *extensions = &layer->extensions;
    ab_text text = {.heap = ab_layer_heap(layer)};
    list_drivers(layer, &text);
    for (size_t i = 0; i < AB_COUNT(rows) && !text.failed; i++) {
        ab_text_append_bytes(&text, "", 1); /* to search it */
        const char *list = text.failed ? "" : text.buffer.data;
        text.length -= text.failed ? 0 : 1;

        const ab_feature feature = gl->es ? rows[i].es : rows[i].desktop;
        const bool listed = lists(list, rows[i].name);
        const bool added = !listed && feature != NEVER && gl->has[feature] &&
                           !lists(hide, rows[i].name) &&
                           (rows[i].needs == NULL || lists(list, rows[i].needs));
        extensions->offers[rows[i].offer] |= listed || added;
        if (added) {
            extensions->added[extensions->added_count++] = rows[i].name;
            ab_text_format(&text, "%s ", rows[i].name);
        }
    }

    /* These may be in core. glLogicOp needs no extension. */
    extensions->offers[AB_OFFER_KHR_ADVANCED] |= gl->has[AB_HAS_ADVANCED_BLEND];
    extensions->offers[AB_OFFER_MIN_MAX] |= !gl->es || gl->version >= 30;
    extensions->offers[AB_OFFER_INDEXED] |= gl->has[AB_HAS_INDEXED_MASK];
    extensions->offers[AB_OFFER_DUAL_SOURCE] |= gl->has[AB_HAS_DUAL_SOURCE];
    extensions->offers[AB_OFFER_LOGIC_OP] = true;
    extensions->string = ab_text_finish(&text);
    return extensions->string != NULL ? AB_OK : AB_FAIL_MEMORY(error, "the list of extensions");
}

const GLubyte *ab_on_GetString(ab_layer *layer, ab_next_GetString next, GLenum name)
{
    const GLubyte *answer = next(name);
    return name == GL_EXTENSIONS && answer != NULL ? (const GLubyte *)layer->extensions.string
                                                   : answer;
}

const GLubyte *ab_on_GetStringi(ab_layer *layer, ab_next_GetStringi next, GLenum name, GLuint index)
{
    const ab_extensions *extensions = &layer->extensions;
    const bool added = name == GL_EXTENSIONS && layer->gl->version >= 30 &&
                       index >= extensions->driver_count &&
                       index - extensions->driver_count < extensions->added_count;
    return added ? (const GLubyte *)extensions->added[index - extensions->driver_count]
                 : next(name, index);
}
