#ifndef ANYBLEND_STDLIB_H
#define ANYBLEND_STDLIB_H

#include <stddef.h>

int abs(int value);
void *calloc(size_t count, size_t size);
void free(void *memory);
long long llabs(long long value);
void *malloc(size_t size);
void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
void *realloc(void *memory, size_t size);
float strtof(const char *text, char **end);
long strtol(const char *text, char **end, int base);

#endif
