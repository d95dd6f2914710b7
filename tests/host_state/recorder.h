/* A loader that stands between the library and the real driver. It records each call, checks it
 * against the registry, can pose as another driver, and can make calls fail. One thread only. */
#ifndef TESTS_HOST_STATE_RECORDER_H
#define TESTS_HOST_STATE_RECORDER_H

#include "driver.h"
#include "registry.h"

/* What the library is shown. NULL: the real driver's. Lists are separated by spaces. */
typedef struct fake_driver {
    const char *vendor;
    const char *renderer;
    const char *version;
    const char *extensions;
    const char *withheld; /* functions that the loader does not find */
} fake_driver;

typedef struct recorder_state {
    /* Since recorder_clear. */
    uint64_t calls;
    uint64_t queries; /* glGet, glIs and glCheck */
    char trace[1024]; /* the first calls' names */

    int objects; /* that the library has made and not deleted */
    bool fault_fired;
    void (*before_call)(const char *stem, const intptr_t *arguments);
} recorder_state;

extern recorder_state recorder;

void recorder_start(const fake_driver *wanted);
ab_gl_function recorder_load(const char *name);
void recorder_clear(void);

/* Calls of exactly this name, or of all the forms of these core functions. */
int recorder_count(const char *name);
int recorder_count_forms(const char *stems);

/* Call number `turn`, from 0, of these core functions does nothing and gives 0. */
void recorder_fail(const char *stems, int turn);

/* So does every call from number `turn` on, as in a context that was lost. */
void recorder_lose_context(int turn);

/* Ends either. */
void recorder_heal(void);

/* Fails the test if the library has loaded a function or used an enum that the driver it was shown
 * lacks, has called glGetError, or has deleted an object that it did not make. */
void recorder_expect_valid_use(void);

/* Lists of words: the rest after the first, and a copy of the first that lasts until the next. */
const char *list_next(const char *list);
const char *list_word(const char *list);
bool list_has(const char *list, const char *word);

#endif
