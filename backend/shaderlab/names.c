#include "backend/shaderlab/names.h"

#include <string.h>

/* FNV-1a, then a mix that spreads it to the top bits. The set's address is the seed, so that a file
 * cannot be built to collide; no result depends on it. */
static uint64_t hash_text(const ab_names *names, ab_span text, ab_letter_case match)
{
    uint64_t hash = (uintptr_t)names;
    for (size_t i = 0; i < text.length; i++) {
        hash ^= (unsigned char)(match == AB_ANY_CASE ? ab_lower(text.start[i]) : text.start[i]);
        hash *= 0x100000001B3U;
    }
    return (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U;
}

static bool is_named(const ab_name *node, ab_span text, ab_letter_case match)
{
    return match == AB_ANY_CASE ? ab_span_is(text, node->text)
                                : strncmp(node->text, text.start, text.length) == 0 &&
                                      node->text[text.length] == '\0';
}

ab_name *ab_names_find(const ab_names *names, ab_span text, ab_letter_case match)
{
    const uint64_t hash = hash_text(names, text, match);
    ab_name *node = names->root;
    for (uint64_t path = hash; node != NULL; path <<= 2) {
        if (node->hash == hash && is_named(node, text, match)) {
            break;
        }
        node = node->branches[path >> 62];
    }
    return node;
}

void ab_names_add(ab_names *names, ab_name *node, const char *text, ab_letter_case match)
{
    node->text = text;
    node->hash = hash_text(names, ab_span_of(text), match);
    ab_name **slot = &names->root;
    for (uint64_t path = node->hash; *slot != NULL; path <<= 2) {
        slot = &(*slot)->branches[path >> 62];
    }
    *slot = node;
}
