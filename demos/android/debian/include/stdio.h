#ifndef ANYBLEND_STDIO_H
#define ANYBLEND_STDIO_H

#include <stdarg.h>
#include <stddef.h>

int snprintf(char *text, size_t size, const char *format, ...);
int sscanf(const char *text, const char *format, ...);
int vsnprintf(char *text, size_t size, const char *format, va_list arguments);

#endif
