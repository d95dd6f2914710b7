/* anyblend inspect: the resolved state of every pass of .shader files. */
#include "demos/cli/inspect_load.h"

#include <stdlib.h>
#include <string.h>

static const char *const kind_names[] = {[AB_PASS_REGULAR] = "pass",
                                         [AB_PASS_SURFACE] = "surface",
                                         [AB_PASS_USE] = "use",
                                         [AB_PASS_GRAB] = "grab"};

static const char *const language_names[] = {[AB_LANGUAGE_NONE] = "",
                                             [AB_LANGUAGE_FIXED_FUNCTION] = "fixed-function",
                                             [AB_LANGUAGE_GLSL] = "glsl",
                                             [AB_LANGUAGE_HLSL] = "hlsl"};

/* Blending that is off is shown as One, Zero, Add. */
static ab_target_state shown(const ab_target_state *target)
{
    const ab_target_state off = {
        .src = AB_FACTOR_ONE, .src_alpha = AB_FACTOR_ONE, .keep = target->keep};
    return target->blend ? *target : off;
}

static const char *mask_name(uint32_t keep, char text[5])
{
    size_t length = 0;
    for (int i = 0; i < 4; i++) {
        if ((keep & (uint32_t)(AB_CHANNEL_R >> i)) == 0) {
            text[length++] = "RGBA"[i];
        }
    }
    text[length] = '\0';
    return length > 0 ? text : "0";
}

/* JSON */

static cJSON *append_object(cJSON *array)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}

static void add_name(cJSON *object, const char *key, const char *name)
{
    cJSON_AddItemToObjectCS(object, key, cJSON_CreateStringReference(name));
}

static void add_tags(cJSON *parent, const ab_tag *tags, size_t count)
{
    cJSON *object = cJSON_AddObjectToObject(parent, "tags");
    for (size_t i = 0; i < count; i++) {
        add_name(object, tags[i].key, tags[i].value);
    }
}

static void fill_target(cJSON *object, ab_target_state target)
{
    char mask[5];
    add_name(object, "src", ab_factor_name(target.src));
    add_name(object, "dst", ab_factor_name(target.dst));
    add_name(object, "src_alpha", ab_factor_name(target.src_alpha));
    add_name(object, "dst_alpha", ab_factor_name(target.dst_alpha));
    add_name(object, "op", ab_op_name(target.op));
    add_name(object, "op_alpha", ab_op_name(target.op_alpha));
    cJSON_AddStringToObject(object, "mask", mask_name(target.keep, mask));
}

static void fill_pass(cJSON *object, const ab_pass *pass)
{
    add_name(object, "kind", kind_names[pass->kind]);
    add_name(object, "name", pass->name);
    cJSON_AddBoolToObject(object, "enabled", pass->enabled);
    if (pass->language == AB_LANGUAGE_NONE) {
        return;
    }
    add_name(object, "language", language_names[pass->language]);
    add_tags(object, pass->tags, pass->tag_count);
    cJSON_AddBoolToObject(object, "zwrite", pass->zwrite);
    cJSON_AddBoolToObject(object, "alpha_to_mask", pass->state.alpha_to_mask);
    cJSON *targets = cJSON_AddArrayToObject(object, "targets");
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        fill_target(append_object(targets), shown(&pass->state.targets[i]));
    }
}

static char *with_place(uint32_t line, uint32_t column, const char *message)
{
    return line == 0 ? cli_format("%s", message) : cli_format("%u:%u: %s", line, column, message);
}

static void print_json(const char *path, const ab_resolved *resolved)
{
    cJSON *root = cJSON_CreateObject();
    add_name(root, "file", path);
    add_name(root, "name", resolved->name);
    add_name(root, "fallback", resolved->fallback);
    cJSON *warnings = cJSON_AddArrayToObject(root, "warnings");
    for (size_t i = 0; i < resolved->warning_count; i++) {
        const ab_warning *warning = resolved->warnings[i];
        char *text = with_place(warning->line, warning->column, warning->message);
        cJSON_AddItemToArray(warnings, cJSON_CreateString(text));
        free(text);
    }
    cJSON *subshaders = cJSON_AddArrayToObject(root, "subshaders");
    for (size_t i = 0; i < resolved->subshader_count; i++) {
        const ab_subshader *subshader = resolved->subshaders[i];
        cJSON *object = append_object(subshaders);
        cJSON_AddNumberToObject(object, "queue", subshader->queue);
        add_name(object, "render_type", subshader->render_type);
        add_tags(object, subshader->tags, subshader->tag_count);
        cJSON *passes = cJSON_AddArrayToObject(object, "passes");
        for (size_t j = 0; j < subshader->pass_count; j++) {
            fill_pass(append_object(passes), subshader->passes[j]);
        }
    }
    cli_print_json(root);
}

/* `culprit` is the shader, or the material that it was to be read with. */
static void print_json_error(const char *path, const char *culprit, const ab_error *error)
{
    char *cause = with_place(error->line, error->column, error->message);
    char *text = cli_format("%s:%s%s", culprit, error->line == 0 ? " " : "", cause);
    cJSON *root = cJSON_CreateObject();
    add_name(root, "file", path);
    add_name(root, "error", text);
    cli_print_json(root);
    free(text);
    free(cause);
}

/* For people */

static const char *preset_of(const ab_target_state *target)
{
    for (int i = 0; ab_preset_name((ab_preset)i) != NULL; i++) {
        ab_state preset;
        (void)ab_state_preset((ab_preset)i, &preset, NULL);
        if (target->op == AB_OP_ADD && target->src == preset.targets[0].src &&
            target->dst == preset.targets[0].dst) {
            return ab_preset_name((ab_preset)i);
        }
    }
    return NULL;
}

/* One target's commands, and the preset that its colour follows. The caller frees it. */
static char *describe_target(ab_target_state target)
{
    ab_state state = {0};
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        state.targets[i] = target.blend ? target : (ab_target_state){.keep = target.keep};
    }
    char text[AB_STATE_TEXT_SIZE] = "";
    (void)ab_state_print(&state, text, sizeof text, NULL);
    const char *preset = target.blend ? preset_of(&target) : NULL;
    return preset != NULL ? cli_format("%s (%s)", text, preset) : cli_format("%s", text);
}

/* Prints a set of targets as "target 1" or "targets 0, 4-6". */
static void print_target_set(unsigned set)
{
    const char *separator = (set & (set - 1)) == 0 ? "target " : "targets ";
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        const bool continues = i > 0 && (set >> (i - 1) & 1) != 0;
        if ((set >> i & 1) != 0 && !continues) {
            printf("%s%d", separator, i);
            separator = ", ";
        } else if ((set >> i & 3) == 1) {
            printf("-%d", i);
        }
    }
    printf(": ");
}

static void print_targets(const ab_state *state)
{
    char *texts[AB_MAX_TARGETS];
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        texts[i] = describe_target(state->targets[i]);
    }
    unsigned printed = 0;
    for (int i = 0; i < AB_MAX_TARGETS; i++) {
        unsigned set = 0;
        for (int j = i; j < AB_MAX_TARGETS && (printed >> i & 1) == 0; j++) {
            set |= (unsigned)(strcmp(texts[i], texts[j]) == 0) << j;
        }
        if (set != 0) {
            printf("      ");
            if (set != (1U << AB_MAX_TARGETS) - 1) {
                print_target_set(set);
            }
            puts(texts[i]);
        }
        printed |= set;
        free(texts[i]);
    }
}

static void print_tags(const ab_tag *tags, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        cli_print(stdout, ", %s=%s", tags[i].key, tags[i].value);
    }
    putchar('\n');
}

static void print_pass(size_t index, const ab_pass *pass)
{
    static const char *const titles[] = {[AB_PASS_REGULAR] = "Pass",
                                         [AB_PASS_SURFACE] = "Surface shader",
                                         [AB_PASS_USE] = "UsePass",
                                         [AB_PASS_GRAB] = "GrabPass"};
    printf("    %zu: %s", index, titles[pass->kind]);
    if (pass->name[0] != '\0') {
        cli_print(stdout, " \"%s\"", pass->name);
    }
    if (pass->kind == AB_PASS_REGULAR) {
        printf(", %s", language_names[pass->language]);
    }
    if (!pass->enabled) {
        printf(", turned off by the material");
    }
    print_tags(pass->tags, pass->tag_count);
    if (pass->language != AB_LANGUAGE_NONE) {
        print_targets(&pass->state);
        printf("      ZWrite %s%s\n", pass->zwrite ? "On" : "Off",
               pass->state.alpha_to_mask ? "; AlphaToMask On" : "");
    }
}

static void print_for_people(const char *path, const ab_resolved *resolved)
{
    cli_print_line(stdout, "%s: Shader \"%s\"", path, resolved->name);
    for (size_t i = 0; i < resolved->subshader_count; i++) {
        const ab_subshader *subshader = resolved->subshaders[i];
        printf("  SubShader %zu: queue %d", i, (int)subshader->queue);
        print_tags(subshader->tags, subshader->tag_count);
        for (size_t j = 0; j < subshader->pass_count; j++) {
            print_pass(j, subshader->passes[j]);
        }
    }
    if (resolved->fallback[0] != '\0') {
        cli_print_line(stdout, "  Fallback \"%s\"", resolved->fallback);
    }
    inspect_report_warnings(path, resolved);
}

static bool inspect_file(const char *path, const inspect_values *values, bool json)
{
    inspect_shader loaded;
    ab_error error;
    const bool good = inspect_shader_load(path, values, &loaded, &error);
    if (good) {
        (json ? print_json : print_for_people)(path, loaded.resolved);
    } else {
        cli_report_error(path, &error);
    }
    if (!good && json) {
        print_json_error(path, path, &error);
    }
    inspect_shader_free(&loaded);
    return good;
}

static cli_status run(const cli_arguments *arguments)
{
    const size_t count = cli_count(arguments, CLI_OPERAND);
    const bool json = cli_has(arguments, "--json");
    if (count == 0) {
        return CLI_WRONG_USAGE(arguments, "name at least one .shader file");
    }
    inspect_values values;
    const cli_status loaded = inspect_values_load(arguments, &values);
    cli_status status = loaded;
    for (size_t i = 0; i < count; i++) {
        const char *path = cli_nth(arguments, CLI_OPERAND, i);
        if (loaded == CLI_DONE && !inspect_file(path, &values, json)) {
            status = CLI_FAILED;
        } else if (loaded == CLI_FAILED && json) {
            print_json_error(path, values.failed_path, &values.error);
        }
    }
    inspect_values_free(&values);
    return status;
}

static const cli_option options[] = {
    {.name = "--material",
     .value = "FILE",
     .help = "A .mat file, saved as text. Repeat it for a variant:\n"
             "the variant first, then its parents",
     .repeats = true},
    {.name = "--set",
     .value = "NAME=VALUE",
     .help = "A property's value, over the material's: a number, R,G,B,A,\n"
             "or a name such as SrcAlpha, RevSub, RGB or Off",
     .repeats = true},
    {.name = "--json", .help = "One line of JSON a file"},
    {0},
};

const cli_command inspect_command = {
    .name = "inspect",
    .summary = "Show the blend state of every pass of Unity .shader files",
    .usage = "FILE... [--material FILE]... [--set NAME=VALUE]... [--json]",
    .description = "Needs no GL. If a file fails, the rest go on and the status is 1.\n",
    .examples = "anyblend inspect Glass.shader\n"
                "anyblend inspect Lit.shader --material Window.mat --set _DstBlend=One\n"
                "anyblend inspect Lit.shader --material RedWindow.mat --material Window.mat\n"
                "anyblend inspect Assets/Shaders/*.shader --json\n",
    .options = options,
    .takes_operands = true,
    .run = run,
};
