#include "demos/cli/inspect_load.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A factor's or an operation's name, or a switch. No two share a name, so any number takes any. */
static bool read_name(const char *text, float *value)
{
    static const char *const switches[] = {"Off", "On", "False", "True"};
    for (int i = 0; i < AB_UNITY_OP_COUNT; i++) {
        const char *factor = ab_factor_name((ab_factor)i);
        if (strcasecmp(text, ab_op_name((ab_op)i)) == 0 ||
            (factor != NULL && strcasecmp(text, factor) == 0)) {
            *value = (float)i;
            return true;
        }
    }
    for (size_t i = 0; i < CLI_COUNT(switches); i++) {
        if (strcasecmp(text, switches[i]) == 0) {
            *value = (float)(i % 2);
            return true;
        }
    }
    return false;
}

/* Channel letters, as ColorMask takes them. */
static bool read_mask(const char *text, float *value)
{
    static const char letters[] = "AaBbGgRr"; /* in pairs, by ab_channel bit */
    unsigned mask = 0;
    for (; *text != '\0' && strchr(letters, *text) != NULL; text++) {
        mask |= 1U << (strchr(letters, *text) - letters) / 2;
    }
    *value = (float)mask;
    return mask != 0 && *text == '\0';
}

/* One number, or three or four with commas and optional parentheses. Alpha defaults to 1. */
static bool read_numbers(const char *text, float value[4])
{
    const bool parentheses = *text == '(';
    text += parentheses;
    for (int count = 1; count <= 4; count++) {
        char *end = NULL;
        value[count - 1] = strtof(text, &end);
        if (end == text || !isfinite(value[count - 1])) {
            return false;
        }
        text = end + strspn(end, " ");
        if (*text != ',') {
            value[3] = count == 3 ? 1 : value[3];
            for (int i = 1; count == 1 && i < 4; i++) {
                value[i] = value[0];
            }
            return count != 2 && strcmp(text, parentheses ? ")" : "") == 0;
        }
        text++;
    }
    return false;
}

static cli_status read_setting(const cli_arguments *arguments, const char *setting, ab_value *value)
{
    const char *equals = strchr(setting, '=');
    if (equals == NULL || equals == setting) {
        return CLI_WRONG_USAGE(arguments, "--set takes NAME=VALUE, not '%s'", setting);
    }
    value->name = cli_format("%.*s", (int)(equals - setting), setting);
    const char *text = equals + 1;
    if (!read_name(text, value->value) && !read_mask(text, value->value) &&
        !read_numbers(text, value->value)) {
        return CLI_WRONG_USAGE(arguments,
                               "--set %s: '%s' is not a number, a colour such as 1,0.5,0,1, or a "
                               "name such as SrcAlpha, RevSub, RGB or Off",
                               value->name, text);
    }
    return CLI_DONE;
}

static bool read_material(const char *path, ab_material **material, ab_error *error)
{
    cli_bytes bytes = {0};
    const bool read = cli_read_file(path, AB_MAX_FILE_SIZE, &bytes, error) &&
                      ab_material_read(&(ab_file_desc){.data = bytes.data, .size = bytes.size},
                                       material, error) == AB_OK;
    free(bytes.data);
    return read;
}

cli_status inspect_values_load(const cli_arguments *arguments, inspect_values *values)
{
    *values = (inspect_values){.count = cli_count(arguments, "--set")};
    values->values = cli_allocate(values->count + 1, sizeof *values->values);
    for (size_t i = 0; i < values->count; i++) {
        CLI_TRY(read_setting(arguments, cli_nth(arguments, "--set", i), &values->values[i]));
    }
    values->material_count = cli_count(arguments, "--material");
    values->materials = (ab_material **)cli_allocate(values->material_count, sizeof(ab_material *));
    for (size_t i = 0; i < values->material_count; i++) {
        const char *path = cli_nth(arguments, "--material", i);
        if (!read_material(path, &values->materials[i], &values->error)) {
            values->failed_path = path;
            return CLI_FAIL_WITH(path, &values->error);
        }
    }
    return CLI_DONE;
}

void inspect_values_free(inspect_values *values)
{
    for (size_t i = 0; i < values->count; i++) {
        free((char *)values->values[i].name);
    }
    free(values->values);
    for (size_t i = 0; i < values->material_count; i++) {
        ab_material_destroy(values->materials[i]);
    }
    free((void *)values->materials);
    *values = (inspect_values){0};
}

bool inspect_shader_load(const char *path, const inspect_values *values, inspect_shader *loaded,
                         ab_error *error)
{
    *loaded = (inspect_shader){0};
    cli_bytes bytes = {0};
    const bool read = cli_read_file(path, AB_MAX_FILE_SIZE, &bytes, error) &&
                      ab_shader_read(&(ab_file_desc){.data = bytes.data, .size = bytes.size},
                                     &loaded->shader, error) == AB_OK;
    free(bytes.data);
    ab_resolve_desc desc = {.values = values->values, .value_count = values->count};
    if (values->material_count > 0) {
        desc.material = values->materials[0];
        desc.parents = (const ab_material *const *)values->materials + 1;
        desc.parent_count = values->material_count - 1;
    }
    return read && ab_shader_resolve(loaded->shader, &desc, &loaded->resolved, error) == AB_OK;
}

void inspect_shader_free(inspect_shader *loaded)
{
    ab_resolved_destroy(loaded->resolved);
    ab_shader_destroy(loaded->shader);
    *loaded = (inspect_shader){0};
}

void inspect_report_warnings(const char *path, const ab_resolved *resolved)
{
    for (size_t i = 0; i < resolved->warning_count; i++) {
        const ab_warning *warning = resolved->warnings[i];
        cli_report(path, warning->line, warning->column, "warning", "%s", warning->message);
    }
}
