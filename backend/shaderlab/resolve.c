/* From the tree of scopes to each pass's state: outer scopes first, commands in order. */
#include "backend/shaderlab/values.h"
#include "backend/state/draft.h"

/* What a scope passes on to the scopes inside it. */
typedef struct inherited {
    ab_draft draft;
    int32_t queue;
    ab_tag *tags;
    size_t tag_count;
    const ab_surface *surface;
    ab_language language;
} inherited;

/* Gives `have` a new list of tags, with those of `added` in place of any that have their keys. */
static ab_result merge_tags(ab_resolution *resolution, ab_place place, inherited *have,
                            const ab_tag_list *added)
{
    /* A list that is shared counts each time too: it is searched for each SubShader. */
    resolution->tag_count += have->tag_count + added->items.count;
    if (resolution->tag_count > AB_MAX_ITEMS) {
        return AB_PAST_LIMIT(resolution->arena.error, place, "tags, with the inherited ones",
                             AB_MAX_ITEMS);
    }
    if (added->items.count == 0) {
        return AB_OK;
    }
    ab_tag *tags = NULL;
    AB_NEW(&resolution->arena, tags, ab_tag, have->tag_count + added->items.count);
    size_t count = 0;
    for (size_t i = 0; i < have->tag_count; i++) {
        if (ab_names_find(&added->keys, ab_span_of(have->tags[i].key), AB_ANY_CASE) == NULL) {
            tags[count++] = have->tags[i];
        }
    }
    for (const ab_tag_item *item = added->items.first; item != NULL; item = item->next) {
        tags[count++] = (ab_tag){item->key.text, item->value};
    }
    have->tags = tags;
    have->tag_count = count;
    return AB_OK;
}

static ab_result inherit(ab_resolution *resolution, const ab_scope *scope, inherited *have)
{
    for (const ab_statement *at = scope->statements.first; at != NULL; at = at->next) {
        uint32_t values[4] = {0};
        for (size_t i = 0; i < at->count; i++) {
            AB_TRY(ab_resolve_argument(resolution, at->kind, &at->arguments[i], &values[i]));
        }
        ab_draft_apply(&have->draft, at->kind, at->target, at->place, values, at->count);
    }
    have->queue = scope->has_queue ? scope->queue : have->queue;
    have->surface = scope->surface != NULL ? scope->surface : have->surface;
    have->language = scope->language != AB_LANGUAGE_NONE ? scope->language : have->language;
    have->tag_count = scope->kind == AB_SCOPE_PASS ? 0 : have->tag_count;
    return merge_tags(resolution, scope->place, have, &scope->tags);
}

/* The commands that Unity writes into the base pass that it generates. */
static ab_result apply_surface(ab_resolution *resolution, inherited *have, ab_pass *pass)
{
    const ab_surface *surface = have->surface;
    if (surface == NULL) {
        return AB_RESOLUTION_WARN(
            resolution, pass->body->place,
            "this program is outside a Pass and has no #pragma surface; if "
            "an included file has one, its alpha and decal options are missed");
    }
    if (surface->blend) {
        const uint32_t factors[] = {surface->src, surface->dst};
        ab_draft_apply(&have->draft, AB_COMMAND_BLEND, AB_EVERY_TARGET, surface->place, factors, 2);
        have->draft.zwrite_off = true;
    }
    if (surface->keep_alpha) {
        const uint32_t mask = AB_CHANNEL_RGB;
        ab_draft_apply(&have->draft, AB_COMMAND_COLOR_MASK, AB_EVERY_TARGET, surface->place, &mask,
                       1);
    }
    if (surface->cutoff != NULL) {
        pass->alpha_test = true;
        pass->alpha_cutoff = resolution->slots[surface->cutoff->index].property.value[0];
    }
    return AB_OK;
}

static bool draws_nothing_of_its_own(const ab_scope *scope)
{
    const ab_fixed fixed = ab_fixed_inherit(scope);
    const ab_alpha_test *test = fixed.alpha_test;
    return fixed.fault == NULL && fixed.stages.count == 0 && fixed.color == NULL &&
           fixed.lighting != AB_ON && !fixed.vertex_color &&
           (test == NULL || (test->comparison == NULL && !test->never));
}

static ab_result resolve_pass(ab_resolution *resolution, const ab_scope *scope, inherited have,
                              ab_pass *pass)
{
    AB_TRY(inherit(resolution, scope, &have));
    *pass = (ab_pass){.kind = scope->pass_kind,
                      .name = scope->name,
                      .line = scope->place.line,
                      .tags = have.tags,
                      .tag_count = have.tag_count,
                      .body = scope,
                      .enabled = true};
    if (pass->kind == AB_PASS_USE || pass->kind == AB_PASS_GRAB) {
        return AB_OK;
    }
    if (pass->kind == AB_PASS_SURFACE) {
        AB_TRY(apply_surface(resolution, &have, pass));
    }
    pass->language = have.language;
    pass->state_only =
        have.language == AB_LANGUAGE_FIXED_FUNCTION && draws_nothing_of_its_own(scope);
    pass->zwrite = !have.draft.zwrite_off;

    ab_error said;
    const ab_result result = ab_draft_finish(&have.draft, &pass->state, &said);
    const ab_place place = {said.line, said.column};
    if (result != AB_OK) {
        return AB_FAIL_AT(resolution->arena.error, result, place.line, place.column, "%s",
                          said.message);
    }
    return said.message[0] != '\0' ? AB_RESOLUTION_WARN(resolution, place, "%s", said.message)
                                   : AB_OK;
}

/* The LightMode by which a material can turn a pass off. `outer` is the SubShader's, or NULL. */
static const char *light_mode_of(const ab_material_chain *materials, const char *outer,
                                 const ab_pass *pass)
{
    if (pass->kind == AB_PASS_SURFACE) {
        return "ForwardBase";
    }
    const char *own = ab_find_tag(pass->tags, pass->tag_count, "LightMode");
    if (own != NULL || outer != NULL) {
        return own != NULL ? own : outer;
    }
    /* The built-in and the scriptable render pipelines each have a name for an untagged pass. */
    return ab_chain_disables(materials, "Always") ? "Always" : "SRPDefaultUnlit";
}

static ab_result mark_if_disabled(ab_resolution *resolution, const char *outer, ab_pass *pass)
{
    const char *light_mode = light_mode_of(resolution->materials, outer, pass);
    /* A UsePass has the tags of the pass that it names, which are in another file. */
    if (pass->kind == AB_PASS_USE || !ab_chain_disables(resolution->materials, light_mode)) {
        return AB_OK;
    }
    pass->enabled = false;
    const ab_excerpt mode = ab_excerpt_of(ab_span_of(light_mode));
    if (pass->name[0] == '\0') {
        return AB_RESOLUTION_WARN(resolution, pass->body->place,
                                  "the material turns off this pass, whose LightMode is %s",
                                  mode.text);
    }
    const ab_excerpt name = ab_excerpt_of(ab_span_of(pass->name));
    return AB_RESOLUTION_WARN(resolution, pass->body->place,
                              "the material turns off the pass '%s', whose LightMode is %s",
                              name.text, mode.text);
}

static ab_result resolve_subshader(ab_resolution *resolution, const ab_scope *scope,
                                   inherited *have, const ab_tag_list *overrides)
{
    ab_arena *arena = &resolution->arena;
    AB_TRY(merge_tags(resolution, scope->place, have, overrides));
    ab_subshader *subshader = NULL;
    ab_pass *passes = NULL;
    const ab_pass **list = NULL;
    AB_NEW(arena, subshader, ab_subshader, 1);
    AB_NEW(arena, passes, ab_pass, scope->children.count);
    AB_NEW(arena, list, const ab_pass *, scope->children.count);
    const char *render_type = ab_find_tag(have->tags, have->tag_count, "RenderType");
    const int32_t queue = ab_chain_queue(resolution->materials);
    *subshader = (ab_subshader){.queue = queue != -1 ? queue : have->queue,
                                .render_type = render_type != NULL ? render_type : "",
                                .tags = have->tags,
                                .tag_count = have->tag_count,
                                .passes = list,
                                .pass_count = scope->children.count};
    resolution->subshaders[resolution->resolved.subshader_count++] = subshader;
    const char *light_mode = ab_find_tag(have->tags, have->tag_count, "LightMode");
    for (const ab_scope *child = scope->children.first; child != NULL; child = child->next) {
        AB_TRY(resolve_pass(resolution, child, *have, passes));
        AB_TRY(mark_if_disabled(resolution, light_mode, passes));
        *list++ = passes++;
    }
    return AB_OK;
}

static ab_result resolve_scope(ab_resolution *resolution, const ab_scope *scope, inherited have,
                               const ab_tag_list *overrides)
{
    AB_TRY(inherit(resolution, scope, &have));
    if (scope->kind == AB_SCOPE_SUBSHADER) {
        return resolve_subshader(resolution, scope, &have, overrides);
    }
    for (const ab_scope *child = scope->children.first; child != NULL; child = child->next) {
        AB_TRY(resolve_scope(resolution, child, have, overrides));
    }
    return AB_OK;
}

/* The material's tags are copied, so that the material need not be kept. */
static ab_result copy_tags(ab_arena *arena, const ab_tag_item *item, ab_tag_list *copy)
{
    for (; item != NULL; item = item->next) {
        ab_tag_item *added = NULL;
        const char *key = NULL;
        AB_NEW(arena, added, ab_tag_item, 1);
        AB_TRY(ab_arena_string(arena, ab_span_of(item->key.text), &key));
        AB_TRY(ab_arena_string(arena, ab_span_of(item->value), &added->value));
        ab_names_add(&copy->keys, &added->key, key, AB_ANY_CASE);
        AB_APPEND(copy->items, added);
    }
    return AB_OK;
}

static ab_result resolve(ab_resolution *resolution, const ab_resolve_desc *desc)
{
    const ab_shader *shader = resolution->shader;
    ab_tag_list overrides = {0};
    resolution->warnings = shader->warnings;
    AB_TRY(ab_resolve_properties(resolution, desc));
    AB_TRY(copy_tags(&resolution->arena, ab_chain_tags(resolution->materials), &overrides));
    AB_NEW(&resolution->arena, resolution->subshaders, const ab_subshader *,
           shader->subshader_count);
    const inherited defaults = {.queue = AB_QUEUE_GEOMETRY, .language = AB_LANGUAGE_FIXED_FUNCTION};
    AB_TRY(resolve_scope(resolution, &shader->root, defaults, &overrides));

    ab_resolved *resolved = &resolution->resolved;
    resolved->name = shader->root.name;
    resolved->fallback = shader->fallback;
    resolved->subshaders = resolution->subshaders;
    resolved->warnings = resolution->warnings.items;
    resolved->warning_count = resolution->warnings.count;
    return AB_OK;
}

ab_result ab_shader_resolve(const ab_shader *shader, const ab_resolve_desc *desc,
                            ab_resolved **resolved, ab_error *error)
{
    static const ab_resolve_desc defaults = {0};
    desc = desc != NULL ? desc : &defaults;
    if (resolved == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the resolved shader is NULL");
    }
    *resolved = NULL;
    if (shader == NULL || (desc->values == NULL && desc->value_count > 0)) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the shader or the list of values is NULL");
    }
    AB_TRY(ab_check_reserved(desc->reserved, sizeof desc->reserved, "ab_resolve_desc", error));
    ab_material_chain materials;
    AB_TRY(ab_chain_from(desc, &materials, error));

    ab_arena arena = {.heap = shader->arena.heap, .error = error};
    ab_resolution *resolution = NULL;
    AB_NEW(&arena, resolution, ab_resolution, 1);
    resolution->arena = arena;
    resolution->shader = shader;
    resolution->materials = &materials;
    const ab_result result = resolve(resolution, desc);
    if (result != AB_OK) {
        ab_arena_release(resolution->arena);
        return result;
    }
    ab_error_clear(error);
    resolution->arena.error = NULL;
    resolution->materials = NULL;
    *resolved = &resolution->resolved;
    return AB_OK;
}

void ab_resolved_destroy(ab_resolved *resolved)
{
    if (resolved != NULL) {
        ab_arena_release(((ab_resolution *)resolved)->arena);
    }
}

const ab_property *ab_find_property(const ab_resolved *resolved, const char *name)
{
    if (resolved == NULL || name == NULL) {
        return NULL;
    }
    const ab_shader *shader = ((const ab_resolution *)resolved)->shader;
    const ab_symbol *symbol = ab_symbol_find(shader, ab_span_of(name));
    return symbol != NULL ? resolved->properties[symbol->index] : NULL;
}

const ab_pass *ab_find_pass(const ab_resolved *resolved, const char *name)
{
    for (size_t i = 0; resolved != NULL && name != NULL && i < resolved->subshader_count; i++) {
        const ab_subshader *subshader = resolved->subshaders[i];
        for (size_t j = 0; j < subshader->pass_count; j++) {
            if (ab_span_is(ab_span_of(name), subshader->passes[j]->name)) {
                return subshader->passes[j];
            }
        }
    }
    return NULL;
}
