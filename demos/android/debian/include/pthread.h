#ifndef ANYBLEND_PTHREAD_H
#define ANYBLEND_PTHREAD_H

typedef long pthread_t;
typedef struct pthread_attributes pthread_attr_t;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument);
int pthread_join(pthread_t thread, void **result);

#endif
