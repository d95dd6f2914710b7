/* Properties by name. */
#include "backend/shaderlab/reader.h"

#include <string.h>

/* FNV-1a, then a mix that spreads it to the top bits. The shader's address is the seed, so that a
 * file cannot be built to collide; no result depends on it. */
static uint64_t hash_name(const ab_shader *shader, ab_span name)
{
    uint64_t hash = (uintptr_t)shader;
    for (size_t i = 0; i < name.length; i++) {
        hash = (hash ^ (unsigned char)name.start[i]) * 0x100000001B3U;
    }
    return (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U;
}

/* Where the symbol is, or belongs. */
static ab_symbol *const *find_slot(const ab_shader *shader, ab_span name, uint64_t hash)
{
    ab_symbol *const *slot = &shader->trie;
    for (uint64_t path = hash; *slot != NULL; path <<= 2) {
        const char *known = (*slot)->property.name;
        if ((*slot)->hash == hash && strncmp(known, name.start, name.length) == 0 &&
            known[name.length] == '\0') {
            break;
        }
        slot = &(*slot)->branches[path >> 62];
    }
    return slot;
}

const ab_symbol *ab_symbol_find(const ab_shader *shader, ab_span name)
{
    return *find_slot(shader, name, hash_name(shader, name));
}

ab_result ab_symbol_use(ab_reader *reader, ab_span name, ab_place place, ab_property_type type,
                        ab_symbol **symbol)
{
    if (name.length > AB_MAX_NAME) {
        place = ab_locate(&reader->lexer.locator, name.start);
        return AB_PAST_LIMIT(reader->lexer.error, place, "bytes in a property's name", AB_MAX_NAME);
    }
    const char *copy = NULL;
    if (!ab_span_is_ascii(name)) {
        AB_TRY(ab_arena_string(reader->arena, name, &copy));
        name = ab_span_of(copy);
    }
    const uint64_t hash = hash_name(reader->shader, name);
    ab_symbol **slot = (ab_symbol **)find_slot(reader->shader, name, hash);
    if (*slot == NULL) {
        if (copy == NULL) {
            AB_TRY(ab_arena_string(reader->arena, name, &copy));
        }
        AB_NEW(reader->arena, *slot, ab_symbol, 1);
        **slot = (ab_symbol){
            .hash = hash, .place = place, .property = {.name = copy, .type = type, .texture = ""}};
        AB_APPEND(reader->shader->symbols, *slot);
    }
    *symbol = *slot;
    return AB_OK;
}
