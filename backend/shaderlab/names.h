/* A set of names: a trie on each name's hash, two bits a level. It never rehashes or frees, so its
 * nodes can lie in an arena, as the first member of what they name. */
#ifndef AB_SHADERLAB_NAMES_H
#define AB_SHADERLAB_NAMES_H

#include "backend/state/characters.h"

typedef struct ab_name {
    struct ab_name *branches[4];
    uint64_t hash;
    const char *text;
} ab_name;

/* Zeroed, it is empty. It must not move once it has a name. */
typedef struct ab_names {
    ab_name *root;
} ab_names;

typedef enum ab_letter_case {
    AB_EXACT_CASE,
    AB_ANY_CASE
} ab_letter_case;

/* The node for a name, or NULL. */
ab_name *ab_names_find(const ab_names *names, ab_span text, ab_letter_case match);

/* Adds a zeroed node for a name that is not there. `text` is kept. */
void ab_names_add(ab_names *names, ab_name *node, const char *text, ab_letter_case match);

#endif
