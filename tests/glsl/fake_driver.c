#include "fake_driver.h"

#include <stdio.h>
#include <string.h>

static const ab_heap heap;

static bool starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool compiles(void *user, const char *source)
{
    fake_driver *driver = user;
    driver->probes++;

    const char *parameter = strstr(source, "(inout ");
    if (parameter != NULL && strstr(source, "ab_no_take") != NULL) {
        char wanted[32];
        snprintf(wanted, sizeof wanted, " %s ", driver->type != NULL ? driver->type : "none");
        return strstr(parameter, wanted) != NULL;
    }
    bool dead = false;
    for (const char *at = source; *at != '\0'; at++) {
        dead = starts(at, "#ifdef DEAD") || (dead && !starts(at, "#else") && !starts(at, "#endif"));
        if (!dead && (starts(at, "ab_no_") || starts(at, "#error") ||
                      starts(at, "readonly buffer Written"))) {
            return false;
        }
    }
    return true;
}

static bool locate(void *user, const char *name, uint32_t *location, uint32_t *index)
{
    const fake_driver *driver = user;
    for (const fake_output *output = driver->outputs; output->name != NULL; output++) {
        /* As on Mesa, `name` and `name[0]` are the same, array or not. */
        const bool is_first =
            starts(name, output->name) && strcmp(name + strlen(output->name), "[0]") == 0;
        const char *rest = starts(output->name, name) ? output->name + strlen(name) : "?";
        if (is_first || *rest == '\0' || (*rest == '[' && strchr(rest + 1, '[') == NULL)) {
            *location = output->location;
            *index = output->index;
            return true;
        }
    }
    return false;
}

static bool list(void *user, uint32_t n, ab_shader_output *output)
{
    const fake_driver *driver = user;
    if (driver->listed[n] == NULL) {
        return false;
    }
    *output = (ab_shader_output){.components = 2};
    snprintf(output->expression, sizeof output->expression, "%s", driver->listed[n]);
    return true;
}

ab_shader_reflection fake_reflection(fake_driver *driver)
{
    return (ab_shader_reflection){
        .user = driver,
        .es = driver->es,
        .max_targets = 4,
        .compiles = compiles,
        .locate = driver->cannot_locate ? NULL : locate,
        .list = driver->listed[0] != NULL ? list : NULL,
    };
}

ab_fragment_info fake_analyse(fake_driver *driver, const char *source)
{
    const ab_shader_reflection reflection = fake_reflection(driver);
    ab_fragment_info info = {0};
    ab_error error;
    if (ab_fragment_analyse(&heap, source, &reflection, &info, &error) != AB_OK) {
        fail_msg("%s\n%s", error.message, source);
    }
    return info;
}

ab_vertex_info fake_analyse_vertex(fake_driver *driver, const char *source)
{
    const ab_shader_reflection reflection = fake_reflection(driver);
    ab_vertex_info info = {0};
    assert_int_equal(ab_vertex_analyse(&heap, source, &reflection, &info, NULL), AB_OK);
    return info;
}

char *fake_demote(fake_driver *driver, const char *source, const char *directives)
{
    const ab_fragment_info info = fake_analyse(driver, source);
    ab_text text = {.heap = &heap};
    ab_fragment_demote(&text, source, &info, directives, NULL);
    return ab_text_finish(&text);
}

char *fake_demote_vertex(fake_driver *driver, const char *source)
{
    const ab_vertex_info info = fake_analyse_vertex(driver, source);
    ab_text text = {.heap = &heap};
    ab_vertex_demote(&text, source, &info, "");
    return ab_text_finish(&text);
}
