#include "backend/shaderlab/tag_list.h"

/* These keys are given back in Unity's spelling, so that callers can compare them. */
static const char *const known_keys[] = {
    "Queue",          "RenderType",      "IgnoreProjector",      "LightMode",
    "RenderPipeline", "DisableBatching", "ForceNoShadowCasting", "CanUseSpriteAtlas",
    "PreviewType",    "PassFlags",       "RequireOptions",
};

const char *ab_find_tag(const ab_tag *tags, size_t count, const char *key)
{
    for (size_t i = 0; tags != NULL && key != NULL && i < count; i++) {
        if (ab_span_is(ab_span_of(key), tags[i].key)) {
            return tags[i].value;
        }
    }
    return NULL;
}

ab_result ab_tag_set(ab_arena *arena, ab_tag_list *list, ab_place place, ab_span key, ab_span value)
{
    if (key.length > AB_MAX_NAME) {
        return AB_PAST_LIMIT(arena->error, place, "bytes in a tag's key", AB_MAX_NAME);
    }
    const char *name = NULL;
    for (size_t i = 0; i < AB_COUNT(known_keys); i++) {
        name = ab_span_is(key, known_keys[i]) ? known_keys[i] : name;
    }
    if (name == NULL) {
        AB_TRY(ab_arena_string(arena, key, &name));
    }

    ab_tag_item *item = (ab_tag_item *)ab_names_find(&list->keys, ab_span_of(name), AB_ANY_CASE);
    if (item == NULL) {
        AB_NEW(arena, item, ab_tag_item, 1);
        ab_names_add(&list->keys, &item->key, name, AB_ANY_CASE);
        AB_APPEND(list->items, item);
    }
    return ab_arena_string(arena, value, &item->value);
}
