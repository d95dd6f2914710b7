/* The words that two vertices must share to have the very same position on the GPU.
 *
 * They do if their inputs have the same bits. They also do if different inputs lead to equal values
 * that are exact, as with the corners of instanced tiles. A sum counts as such a value only where
 * it is complete: a compiler may add its parts to a further addend in any order. */
#ifndef AB_VERTEX_IDENTITY_H
#define AB_VERTEX_IDENTITY_H

#include "fallback/vertex/program.h"
#include "fallback/vertex/terms.h"

/* Writes the key's nodes and returns their count. */
uint32_t ab_identity_find(ab_terms *terms, ab_term *const position[4],
                          ab_node *key[AB_MAX_KEY_SIZE]);

#endif
