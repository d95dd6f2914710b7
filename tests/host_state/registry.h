/* GL's functions and enums as Khronos's registry has them. registry.py makes the tables from
 * gl.xml, so they share nothing with the library's own.
 *
 * `providers` lists the versions ("gl30", "es32") and extensions that bring a name. */
#ifndef TESTS_HOST_STATE_REGISTRY_H
#define TESTS_HOST_STATE_REGISTRY_H

#include <anyblend/context.h>
#include <glad/gl.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct registry_function {
    const char *name;
    const char *stem; /* the core function that it is a form of, or else `name` */
    const char *providers;
    ab_gl_function wrapper;
} registry_function;

typedef struct registry_enum {
    GLenum value;
    const char *name;      /* a core one, if it has several */
    const char *providers; /* of any of them */
} registry_enum;

/* Sorted by name, and by value. The enums are those from 0x200 to 0xFFFF. */
extern const registry_function registry_functions[];
extern const registry_enum registry_enums[];
extern const size_t registry_function_count;
extern const size_t registry_enum_count;

/* Each ends with NULL. */
extern const char *const registry_gl_extensions[];
extern const char *const registry_gles2_extensions[];

typedef struct registry_call {
    size_t function;
    uint32_t enums;         /* a bit for each argument that is a GLenum */
    intptr_t arguments[16]; /* 0 for a float */
    intptr_t result;
} registry_call;

/* Each wrapper calls these two, and between them the function that the first returns, if any. */
ab_gl_function recorder_enter(registry_call *call);
void recorder_leave(registry_call *call);

#endif
