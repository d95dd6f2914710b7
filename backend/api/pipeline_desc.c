#include "backend/api/pipeline_desc.h"

#include "backend/routes/planner.h"

#include <math.h>
#include <string.h>

static ab_result check_locations(const ab_location *list, uint32_t limit, const char *what,
                                 ab_error *error)
{
    for (; list != NULL && list->name != NULL; list++) {
        if (list->location >= limit || strncmp(list->name, "gl_", 3) == 0) {
            return AB_FAIL(error, AB_ERROR_ARGUMENT,
                           "the %s %s cannot be bound to location %u: this context binds %u, and "
                           "no name that begins gl_",
                           what, list->name, (unsigned)list->location, (unsigned)limit);
        }
    }
    return AB_OK;
}

ab_result ab_pipeline_desc_validate(ab_gl *gl, const ab_pipeline_desc *desc, ab_error *error)
{
    if (desc == NULL || desc->vertex == NULL || desc->fragment == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "give a descriptor with the source of a vertex and a fragment shader");
    }
    AB_TRY(ab_check_reserved(desc->reserved, sizeof desc->reserved, "ab_pipeline_desc", error));
    AB_TRY(ab_route_validate(desc->route, error));
    AB_TRY(check_locations(desc->attributes, (uint32_t)gl->max_attributes, "attribute", error));
    AB_TRY(check_locations(desc->outputs, gl->has[AB_HAS_BIND_OUTPUT] ? gl->max_targets : 0,
                           "output", error));
    if (isnan(desc->alpha_cutoff)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the alpha cutoff is NaN");
    }
    if (desc->program != 0 && (desc->formula != NULL || desc->define_fetch_macro)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT,
                       "%s changes the fragment shader, so it cannot go with a `program` that is "
                       "already linked: leave `program` 0",
                       desc->formula != NULL ? "a formula" : "`define_fetch_macro`");
    }

    GLint linked = GL_FALSE;
    if (desc->program != 0 && GL_GET(gl, IsProgram)(desc->program) != GL_FALSE) {
        GL_GET(gl, GetProgramiv)(desc->program, GL_LINK_STATUS, &linked);
    }
    if (desc->program != 0 && linked == GL_FALSE) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "%u is not a linked program",
                       (unsigned)desc->program);
    }
    return AB_OK;
}

/* With its terminator. Adds the bytes of its names to `*text`. */
static size_t count_locations(const ab_location *list, size_t *text)
{
    size_t count = 0;
    for (; list != NULL && list[count].name != NULL; count++) {
        *text += strlen(list[count].name) + 1;
    }
    return count + 1;
}

static const char *take_string(char **text, const char *string)
{
    const size_t size = strlen(string) + 1;
    *text += size;
    return memcpy(*text - size, string, size);
}

static const ab_location *take_locations(ab_location *copy, char **text, const ab_location *list)
{
    for (size_t i = 0; list != NULL && list[i].name != NULL; i++) {
        copy[i] = (ab_location){take_string(text, list[i].name), list[i].location};
    }
    return copy;
}

ab_pipeline_desc *ab_pipeline_desc_copy(const ab_heap *heap, const ab_pipeline_desc *desc)
{
    size_t size = strlen(desc->vertex) + strlen(desc->fragment) + 2;
    const size_t attributes = count_locations(desc->attributes, &size);
    const size_t locations = attributes + count_locations(desc->outputs, &size);
    ab_pipeline_desc *copy =
        ab_allocate(heap, 1, sizeof *copy + locations * sizeof(ab_location) + size);
    if (copy == NULL) {
        return NULL;
    }
    ab_location *list = (ab_location *)(copy + 1);
    char *text = (char *)(list + locations);
    *copy = *desc;
    copy->state = NULL;
    copy->formula = NULL;
    copy->vertex = take_string(&text, desc->vertex);
    copy->fragment = take_string(&text, desc->fragment);
    copy->attributes = take_locations(list, &text, desc->attributes);
    copy->outputs = take_locations(list + attributes, &text, desc->outputs);
    return copy;
}
