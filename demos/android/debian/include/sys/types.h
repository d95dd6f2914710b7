#ifndef ANYBLEND_SYS_TYPES_H
#define ANYBLEND_SYS_TYPES_H

#include <stddef.h>
#include <stdint.h>

typedef int64_t off_t;
typedef int64_t off64_t;

#endif
