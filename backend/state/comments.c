#include "backend/state/comments.h"

#include <string.h>

enum {
    MAX_WASTED_SEARCHES = 32 /* keeps the time linear in the length of the text */
};

ab_comments ab_comments_start(bool nest)
{
    return (ab_comments){.nest = nest, .searches_left = MAX_WASTED_SEARCHES};
}

/* Returns the address after the next closer, or NULL. `depth` follows the openers and the closer.
 */
static const char *next_closer(const char *from, const char *end, ptrdiff_t *depth)
{
    for (const char *at = from; (at = memchr(at, '*', (size_t)(end - at))) != NULL; at++) {
        if (end - at >= 2 && at[1] == '/') {
            --*depth;
            return at + 2;
        }
        *depth += at > from && at[-1] == '/';
    }
    return NULL;
}

/* The closer that balances the comment. Where some openers are lone ones there is none, and the
 * first closer that leaves the fewest open is taken. */
static const char *nested_end(ab_comments *comments, const char *at, const char *end,
                              ptrdiff_t depth)
{
    const char *best = at;
    ptrdiff_t lowest = depth;
    while (lowest > 0 && (at = next_closer(at, end, &depth)) != NULL) {
        if (depth < lowest) {
            lowest = depth;
            best = at;
        }
    }
    /* A search is wasted if it covers text that the lexer has yet to read. */
    comments->searches_left -= lowest > 0 || !comments->nest;
    return best;
}

const char *ab_comment_end(ab_comments *comments, const char *at, const char *end)
{
    ptrdiff_t depth = 1;
    const char *first = next_closer(at + 2, end, &depth);
    if (first == NULL || depth == 0 || comments->searches_left == 0) {
        return first;
    }
    const char *nested = nested_end(comments, first, end, depth);
    if (nested != first && comments->ambiguous == NULL) {
        comments->ambiguous = at;
    }
    return comments->nest ? nested : first;
}
