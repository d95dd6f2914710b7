/* Where a block comment ends.
 *
 * ShaderLab's comments nest, yet files also have comments with a lone opener inside, such as a path
 * with a wildcard. No rule that looks at one comment tells the two apart. So a text is first read
 * with each comment ending at its first closer, and is read again with nesting if that goes wrong.
 */
#ifndef AB_STATE_COMMENTS_H
#define AB_STATE_COMMENTS_H

#include "backend/state/characters.h"

/* Zeroed, each comment ends at its first closer, as in C. */
typedef struct ab_comments {
    bool nest;
    int searches_left;     /* each search for a nested end may cover the rest of the text */
    const char *ambiguous; /* the first comment whose end depends on `nest`, or NULL */
    const char *unopened;  /* the first closer outside any comment, or NULL */
} ab_comments;

/* For one reading of a whole text. */
ab_comments ab_comments_start(bool nest);

/* Returns the address after the comment that opens at `at`, or NULL if it is never closed. */
const char *ab_comment_end(ab_comments *comments, const char *at, const char *end);

#endif
