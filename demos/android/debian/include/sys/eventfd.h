#ifndef ANYBLEND_SYS_EVENTFD_H
#define ANYBLEND_SYS_EVENTFD_H

#include <stdint.h>

int eventfd(unsigned int count, int flags);
int eventfd_write(int descriptor, uint64_t count);

#endif
