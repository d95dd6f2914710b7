#include "backend/layer/threads.h"

#ifdef _WIN32
#include <windows.h>

static SRWLOCK lock = SRWLOCK_INIT;

void ab_lock(void)
{
    AcquireSRWLockExclusive(&lock);
}

void ab_unlock(void)
{
    ReleaseSRWLockExclusive(&lock);
}
#else
#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void ab_lock(void)
{
    pthread_mutex_lock(&lock);
}

void ab_unlock(void)
{
    pthread_mutex_unlock(&lock);
}
#endif

/* MSVC has no <stdatomic.h>. */
void ab_count_up(ab_count *count)
{
#ifdef _MSC_VER
    InterlockedIncrement(&count->value);
#else
    __atomic_fetch_add(&count->value, 1, __ATOMIC_RELAXED);
#endif
}

uint32_t ab_count_read(const ab_count *count)
{
#ifdef _MSC_VER
    return (uint32_t)count->value;
#else
    return (uint32_t)__atomic_load_n(&count->value, __ATOMIC_RELAXED);
#endif
}

/* Before API level 29, _Thread_local takes a runtime library that only the NDK has. */
#ifdef __ANDROID__
static pthread_key_t current;

__attribute__((constructor)) static void create_key(void)
{
    pthread_key_create(&current, NULL);
}

ab_layer *ab_thread_layer(void)
{
    return pthread_getspecific(current);
}

void ab_set_thread_layer(ab_layer *layer)
{
    pthread_setspecific(current, layer);
}
#else
#ifdef _MSC_VER
static __declspec(thread) ab_layer *current;
#else
static _Thread_local ab_layer *current;
#endif

ab_layer *ab_thread_layer(void)
{
    return current;
}

void ab_set_thread_layer(ab_layer *layer)
{
    current = layer;
}
#endif
