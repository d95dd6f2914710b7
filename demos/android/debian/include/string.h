#ifndef ANYBLEND_STRING_H
#define ANYBLEND_STRING_H

#include <stddef.h>

void *memchr(const void *memory, int byte, size_t size);
int memcmp(const void *left, const void *right, size_t size);
void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *memory, int byte, size_t size);
char *strchr(const char *text, int character);
int strcmp(const char *left, const char *right);
size_t strcspn(const char *text, const char *set);
size_t strlen(const char *text);
int strncmp(const char *left, const char *right, size_t size);
char *strpbrk(const char *text, const char *set);
char *strrchr(const char *text, int character);
size_t strspn(const char *text, const char *set);
char *strstr(const char *text, const char *part);

#endif
