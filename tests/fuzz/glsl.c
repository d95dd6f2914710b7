/* The GLSL reader, on any text and whatever the driver answers. */
#include "fallback/shader/extensions.h"
#include "fallback/shader/fetch.h"
#include "fallback/shader/formula.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

/* The driver's answers are drawn from the input, so that a finding can be replayed. */
static uint32_t draw(void *user, uint32_t limit)
{
    uint32_t *seed = user;
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 16) % limit;
}

static bool compiles(void *user, const char *source)
{
    require(source != NULL);
    return draw(user, 2) == 0;
}

static bool locate(void *user, const char *name, uint32_t *location, uint32_t *index)
{
    *location = draw(user, AB_MAX_TARGETS + 1);
    *index = draw(user, 16) == 0;
    return (name[0] == 'c' || name[0] == 'a') && draw(user, 2) == 0;
}

static bool list(void *user, uint32_t n, ab_shader_output *output)
{
    *output = (ab_shader_output){.components = 1 + draw(user, 4)};
    snprintf(output->expression, sizeof output->expression, n == 0 ? "color" : "colors[0]");
    return n < 2;
}

static void check_text(ab_text *text)
{
    const size_t length = text->length;
    char *string = ab_text_finish(text);
    require(string != NULL && strlen(string) == length && string[length - 1] == '\n');
    require(strstr(string, "#extension GL_wanted") != NULL);
    free(string);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const ab_heap heap;
    static const char directives[] = "#extension GL_wanted : require\n";
    char *source = calloc(size + 1, 1);
    require(source != NULL);
    memcpy(source, data, size);

    uint32_t seed = (uint32_t)size;
    const ab_shader_reflection reflection = {
        .user = &seed,
        .es = size % 2 == 0,
        .max_targets = (uint32_t)size % 11,
        .reads_outputs = size % 7 < 3,
        .compiles = compiles,
        .locate = size % 5 != 0 ? locate : NULL,
        .list = size % 3 == 0 ? list : NULL,
    };
    ab_text text = {.heap = &heap};
    ab_error error;
    ab_fragment_info fragment;
    if (ab_fragment_analyse(&heap, source, &reflection, &fragment, &error) == AB_OK) {
        ab_fragment_demote(&text, source, &fragment, directives, NULL);
        check_text(&text);
        ab_keep_interface(&text, source, &fragment);
        free(ab_text_finish(&text));
    } else {
        require(error.result == AB_ERROR_UNSUPPORTED_SHADER);
    }
    ab_vertex_info vertex;
    if (ab_vertex_analyse(&heap, source, &reflection, &vertex, &error) == AB_OK) {
        ab_vertex_demote(&text, source, &vertex, directives);
        check_text(&text);
    }

    static const ab_output_binding bindings[] = {{"color", 0, 0}, {"second", 0, 1}};
    ab_extension_use use;
    ab_lower_extensions(&text, source,
                        &(ab_extension_options){reflection.es, true, true, bindings, size % 3},
                        &use);
    require(!text.failed);
    free(ab_text_finish(&text));

    ab_fetch_sources lowered;
    const ab_fetch_options options = {draw(&seed, 2) == 0, draw(&seed, 2) == 0, true};
    const ab_result result = ab_fetch_lower(&heap, source, &reflection, options, &lowered, &error);
    require(result == AB_OK || result == AB_ERROR_UNSUPPORTED_SHADER);
    free(lowered.plain);
    free(lowered.native);

    error = (ab_error){AB_ERROR_COMPILE, .line = draw(&seed, 9), .column = draw(&seed, 3) * 9,
                       .message = "log: 'color'"};
    ab_blame_formula(source, &error);
    require(error.column <= size + 1);
    free(source);
    return 0;
}
