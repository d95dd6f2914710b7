#ifndef ANYBLEND_UNISTD_H
#define ANYBLEND_UNISTD_H

int close(int descriptor);

#endif
