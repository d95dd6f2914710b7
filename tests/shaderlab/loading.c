#include "loading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *read_sample(const char *name)
{
    enum {
        LARGEST_SAMPLE = 8192
    };
    char path[256];
    snprintf(path, sizeof path, "samples/%s", name);
    FILE *file = fopen(path, "rb");
    char *text = calloc(LARGEST_SAMPLE, 1);
    if (file == NULL || text == NULL || fread(text, 1, LARGEST_SAMPLE, file) == LARGEST_SAMPLE) {
        fprintf(stderr, "cannot read %s\n", path);
        abort();
    }
    fclose(file);
    return text;
}

ab_file_desc file_of(const char *text)
{
    return (ab_file_desc){.data = text, .size = strlen(text)};
}

ab_result try_load(ab_file_desc shader, const ab_file_desc *material, loaded *result,
                   ab_error *error)
{
    *result = (loaded){0};
    ab_material *values = NULL;
    ab_result outcome = ab_shader_read(&shader, &result->shader, error);
    if (outcome == AB_OK && material != NULL) {
        outcome = ab_material_read(material, &values, error);
    }
    if (outcome == AB_OK) {
        const ab_resolve_desc desc = {.material = values};
        outcome = ab_shader_resolve(result->shader, &desc, &result->resolved, error);
    }
    ab_material_destroy(values);
    if (outcome != AB_OK) {
        assert_null(result->resolved);
        unload(*result);
    }
    return outcome;
}

loaded load(const char *shader, const char *material)
{
    const ab_file_desc saved = file_of(material != NULL ? material : "");
    loaded result;
    ab_error error;
    if (try_load(file_of(shader), material != NULL ? &saved : NULL, &result, &error) != AB_OK) {
        fail_msg("%u:%u: %s\n%.400s", error.line, error.column, error.message, shader);
        abort();
    }
    return result;
}

void unload(loaded both)
{
    ab_resolved_destroy(both.resolved);
    ab_shader_destroy(both.shader);
}

const ab_pass *first_pass(loaded both)
{
    assert_true(both.resolved->subshader_count > 0 && both.resolved->subshaders[0]->pass_count > 0);
    return both.resolved->subshaders[0]->passes[0];
}

void assert_state_is(const ab_state *state, const char *text)
{
    ab_state states[2] = {*state};
    char texts[2][AB_STATE_TEXT_SIZE];
    assert_int_equal(ab_state_parse(text, &states[1], NULL), AB_OK);
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < AB_MAX_TARGETS; j++) {
            ab_target_state *target = &states[i].targets[j];
            *target = target->blend ? *target : (ab_target_state){.keep = target->keep};
        }
        assert_int_equal(ab_state_print(&states[i], texts[i], AB_STATE_TEXT_SIZE, NULL), AB_OK);
    }
    assert_string_equal(texts[0], texts[1]);
}

void assert_warning(loaded both, const char *cause)
{
    const size_t count = both.resolved->warning_count;
    const char *first = count > 0 ? both.resolved->warnings[0]->message : "";
    if (count != (cause != NULL) || (cause != NULL && strstr(first, cause) == NULL)) {
        fail_msg("expected \"%s\", but got %zu warnings: %s", cause ? cause : "", count, first);
    }
}
