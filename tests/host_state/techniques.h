/* A scene for each way that the library has of drawing. */
#ifndef TESTS_HOST_STATE_TECHNIQUES_H
#define TESTS_HOST_STATE_TECHNIQUES_H

#include "scene.h"

typedef struct test_list {
    struct CMUnitTest tests[512];
    char names[512][128];
    size_t count;
} test_list;

/* Adds "NAME: VARIANT", or with no variant NAME, unless `profiles` leaves this driver out. */
void list_add(test_list *list, const char *profiles, const char *name, const char *variant,
              CMUnitTestFunction test, const void *state);
#define LIST_ADD(list, profiles, test) list_add(list, profiles, #test, NULL, test, NULL)

/* Adds the test for each technique that this driver has, with its scene_desc as the state; or for
 * those in `only`, a list of names. */
void list_add_techniques(test_list *list, const char *only, const char *name,
                         CMUnitTestFunction test);
#define LIST_ADD_TECHNIQUES(list, only, test) list_add_techniques(list, only, #test, test)

/* Fails unless the calls recorded, or the shader, show that the scene's technique ran. */
void technique_expect_marker(const scene *of);

#endif
