#include "demos/gallery/document.h"

#include "demos/window/files.h"

#include <stdio.h>

/* UsePass and GrabPass have no state, and are not counted. NULL past the last pass. */
static const ab_pass *pass_at(const ab_resolved *resolved, int index)
{
    for (size_t i = 0; i < resolved->subshader_count; i++) {
        const ab_subshader *subshader = resolved->subshaders[i];
        for (size_t j = 0; j < subshader->pass_count; j++) {
            if (subshader->passes[j]->language != AB_LANGUAGE_NONE && index-- == 0) {
                return subshader->passes[j];
            }
        }
    }
    return NULL;
}

static ab_result read_passes(document *self, const char *path, ab_error *error)
{
    TRY(file_read_shader(path, &self->shader, error));
    TRY(ab_shader_resolve(self->shader, NULL, &self->resolved, error));
    while (pass_at(self->resolved, self->pass_count) != NULL) {
        self->pass_count++;
    }
    return self->pass_count > 0
               ? AB_OK
               : file_error(error, "nothing to show", "it has no pass with a blend state");
}

ab_result document_open(document *self, const char *path, ab_error *error)
{
    document opened = {0};
    const ab_result result = read_passes(&opened, path, error);
    document_close(result == AB_OK ? self : &opened);
    if (result == AB_OK) {
        (void)snprintf(opened.name, sizeof opened.name, "%s", file_name(path));
        *self = opened;
    }
    return result;
}

choice document_choose(document *self, int step, const ab_context_info *info)
{
    self->pass = (self->pass + step + self->pass_count) % self->pass_count;
    const ab_pass *pass = pass_at(self->resolved, self->pass);
    ab_pass_source_destroy(self->source);
    self->source = NULL;

    /* Unity draws white for a pass that has only a state. The source picture shows more. */
    const ab_pass_source_desc desc = {.pass = pass, .glsl = info->glsl, .es = info->es};
    ab_error why = {.message = "the pass has no program"};
    if (!pass->state_only) {
        ab_pass_source_create(&desc, &self->source, &why);
    }

    choice made = {.desc = {.state = pass->state,
                            .straight_alpha = wants_straight_alpha(&pass->state.targets[0]),
                            .pass = pass,
                            .source = self->source,
                            .resolved = self->resolved}};
    (void)snprintf(made.name, sizeof made.name, "%s", self->name);
    (void)snprintf(made.origin, sizeof made.origin, "Pass %d of %d%s%.100s", self->pass + 1,
                   self->pass_count, pass->name[0] != '\0' ? ", " : "", pass->name);
    (void)snprintf(made.note, sizeof made.note, "%s%.200s",
                   self->source == NULL ? "Drawn with the gallery's shader: " : "", why.message);
    return made;
}

void document_close(document *self)
{
    ab_pass_source_destroy(self->source);
    ab_resolved_destroy(self->resolved);
    ab_shader_destroy(self->shader);
    *self = (document){0};
}
