/* Files as people save them, files past the limits, damaged files, and memory. */
#include "tests/fuzz/files.h"
#include "generate.h"
#include "loading.h"
#include "tests/support/budget.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const shaders[] = {"glow.shader", "scopes.shader", "targets.shader",
                                      "traps.shader", "combiners.shader"};
static const char *const materials[] = {"current.mat", "legacy.mat", "variant.mat"};

typedef struct form {
    const char *start; /* the byte-order mark */
    char from;         /* each of these becomes `to` */
    const char *to;
    int (*letter)(int);
    int wide; /* 1: UTF-16, little end first; 2: big end first */
} form;

static const form forms[] = {
    {.start = "\357\273\277"},
    {.start = "\377\376", .wide = 1, .from = '\n', .to = "\r\n"},
    {.start = "\376\377", .wide = 2},
    {.wide = 1},
    {.wide = 2, .from = ' ', .to = "\240"},
    {.from = '\n', .to = "\r\n"},
    {.from = '\n', .to = "\r"},
    {.from = '\n', .to = " \t\n\n"},
    {.from = ' ', .to = "\t"},
    {.from = ' ', .to = "\302\240"},
    {.from = ' ', .to = "\240"},
    {.letter = toupper},
    {.letter = tolower},
};

static ab_file_desc save_as(const char *text, const form *way)
{
    char *bytes = calloc(strlen(text) + 1, 8);
    assert_non_null(bytes);
    size_t size = (size_t)sprintf(bytes, "%s", way->start != NULL ? way->start : "");
    for (; *text != '\0'; text++) {
        const char same[] = {(char)(way->letter != NULL ? way->letter(*text) : *text), '\0'};
        for (const char *at = *text == way->from ? way->to : same; *at != '\0'; at++) {
            bytes[size + (way->wide == 2)] = *at;
            size += way->wide != 0 ? 2 : 1;
        }
    }
    return (ab_file_desc){.data = bytes, .size = size};
}

static void assert_same_passes(loaded a, loaded b)
{
    assert_int_equal(a.resolved->subshader_count, b.resolved->subshader_count);
    assert_int_equal(a.resolved->warning_count, b.resolved->warning_count);
    for (size_t i = 0; i < a.resolved->subshader_count; i++) {
        const ab_subshader *first = a.resolved->subshaders[i];
        const ab_subshader *second = b.resolved->subshaders[i];
        assert_int_equal(first->queue, second->queue);
        assert_int_equal(first->tag_count, second->tag_count);
        assert_int_equal(first->pass_count, second->pass_count);
        for (size_t j = 0; j < first->pass_count; j++) {
            char text[AB_STATE_TEXT_SIZE];
            ab_state_print(&first->passes[j]->state, text, sizeof text, NULL);
            assert_state_is(&second->passes[j]->state, text);
            assert_int_equal(first->passes[j]->zwrite, second->passes[j]->zwrite);
            assert_int_equal(first->passes[j]->language, second->passes[j]->language);
        }
    }
}

static void check_forms(const char *shader_name, const char *material_name)
{
    char *shader = read_sample(shader_name);
    char *material = material_name != NULL ? read_sample(material_name) : NULL;
    const loaded clean = load(shader, material);
    for (size_t i = 0; i < COUNT(forms); i++) {
        const ab_file_desc files[] = {save_as(shader, &forms[i]),
                                      save_as(material != NULL ? material : "", &forms[i])};
        loaded saved;
        ab_error error;
        if (try_load(files[0], material != NULL ? &files[1] : NULL, &saved, &error) != AB_OK) {
            fail_msg("%s, form %zu: %u:%u: %s", shader_name, i, error.line, error.column,
                     error.message);
        } else {
            assert_same_passes(clean, saved);
            unload(saved);
        }
        free((void *)files[0].data);
        free((void *)files[1].data);
    }
    unload(clean);
    free(shader);
    free(material);
}

static void every_way_of_saving_gives_the_same_state(void **unused)
{
    (void)unused;
    for (size_t i = 0; i < COUNT(shaders); i++) {
        check_forms(shaders[i], NULL);
    }
    for (size_t i = 0; i < COUNT(materials); i++) {
        check_forms("traps.shader", materials[i]);
    }
}

/* In GBK, the second byte of a character may be \, ], { or }. */
static void code_pages_in_comments_and_labels_change_nothing(void **unused)
{
    (void)unused;
    const loaded both = load("Shader \"Caf\351\" { // \226\175\n Properties { [Header(\201\135)] "
                             "_A (\"\201\134\", Float) = 5 } SubShader { /* \201\173 \223 */ "
                             "Pass { Blend [_A] One } } }",
                             NULL);
    assert_state_is(&first_pass(both)->state, "Blend SrcAlpha One");
    assert_string_equal(both.resolved->name, "Caf\357\277\275");
    unload(both);
}

static void utf16_names_come_out_as_utf8(void **unused)
{
    (void)unused;
    static const char text[] = "\377\376S\0h\0a\0d\0e\0r\0\"\0\351\0\x2D\x4E\x3D\xD8\x00\xDE"
                               "\x00\xD8\"\0{\0}\0";
    loaded both;
    assert_int_equal(
        try_load((ab_file_desc){.data = text, .size = sizeof text - 1}, NULL, &both, NULL), AB_OK);
    assert_string_equal(both.resolved->name, "\303\251\344\270\255\360\237\230\200\357\277\275");
    unload(both);
}

/* `start`, then `piece` `count` times with its number in place of any %d. */
static char *repeat(const char *start, const char *piece, int count, const char *end)
{
    const bool numbered = strchr(piece, '%') != NULL;
    char *text = malloc(strlen(start) + (strlen(piece) + 8) * (size_t)count + strlen(end) + 1);
    assert_non_null(text);
    char *at = text + sprintf(text, "%s", start);
    for (int i = 0; i < count; i++) {
        at +=
            numbered ? (size_t)sprintf(at, piece, i) : strlen(memcpy(at, piece, strlen(piece) + 1));
    }
    sprintf(at, "%s", end);
    return text;
}

static void input_past_a_limit_is_refused_by_name(void **unused)
{
    (void)unused;
    static const struct {
        const char *start;
        const char *piece;
        int count;
        const char *cause;
    } cases[] = {
        {"Shader \"\" {", "Category {", 32, "more than 32 blocks inside one another"},
        {"Shader \"\" { Stencil", "{", 32, "more than 32 blocks inside one another"},
        {"Shader \"\" { SubShader {", "Pass {}", 100000, "more than 100000 passes"},
        {"Shader \"\" { Properties {", "_%d(\"\",Int)=0 ", 250001, "more than 250000 properties"},
        {"Shader \"\" {", ";", 2000001, "more than 2000000 items in blocks"},
        {"Shader \"\" {", "ZWrite On ", 300001, "more than 300000 state commands and tags"},
        {"Shader \"\" { Tags {", "\"\"=\"\"", 300001, "more than 300000 state commands and tags"},
        {"Shader \"\" { ZWrite [", "a", 257, "more than 256 bytes in a property's name"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (int less = 0; less <= 1; less++) {
            char *text = repeat(cases[i].start, cases[i].piece, cases[i].count - less, "]");
            loaded both;
            ab_error error;
            const ab_result result = try_load(file_of(text), NULL, &both, &error);
            free(text);
            /* The texts are never closed, and their last bracket is one more item. */
            if (less == 0) {
                assert_int_equal(result, AB_ERROR_LIMIT);
                assert_non_null(strstr(error.message, cases[i].cause));
            } else if (strcmp(cases[i].piece, ";") != 0) {
                assert_int_equal(result, AB_ERROR_SYNTAX);
            }
        }
    }
    loaded both;
    ab_error error;
    try_load((ab_file_desc){.data = "", .size = AB_MAX_FILE_SIZE + 1}, NULL, &both, &error);
    assert_error(&error, AB_ERROR_LIMIT, 0, 0, "the limit is 64 MiB");
}

static void tags_that_multiply_by_inheritance_are_limited(void **unused)
{
    (void)unused;
    char *start = repeat("Shader \"\" { Category { Tags {", "\"%d\"=\"\"", 2000, "}");
    static const char *const heirs[] = {"SubShader { Tags { \"A\"=\"\" } }", "SubShader {}"};
    for (size_t i = 0; i < COUNT(heirs); i++) {
        char *text = repeat(start, heirs[i], 1000, "}}");
        loaded both;
        assert_int_equal(try_load(file_of(text), NULL, &both, NULL), AB_ERROR_LIMIT);
        free(text);
    }
    free(start);
}

static void a_material_s_lines_are_limited(void **unused)
{
    (void)unused;
    char *text = repeat("Material:\n stringTagMap:\n", "  %d: 1\n", 399999, "");
    const ab_file_desc file = file_of(text);
    ab_material *material = NULL;
    ab_error error;
    ab_material_read(&file, &material, &error);
    free(text);
    assert_error(&error, AB_ERROR_LIMIT, 400001, 3, "more than 400000 lines");
}

/* A reader that scanned the line again for each of these pieces would take many minutes. */
static void commands_that_look_ahead_reach_the_limit_on_one_long_line(void **unused)
{
    (void)unused;
    static const char *const pieces[] = {"Color ", "CGPROGRAM //ENDCG ZWrite On ",
                                         "/* /* */ ZWrite On ", "Color /* /* */ "};
    for (size_t i = 0; i < COUNT(pieces); i++) {
        char *text = repeat("Shader \"\" { SubShader { Pass {", pieces[i], 300001, "");
        loaded both;
        assert_int_equal(try_load(file_of(text), NULL, &both, NULL), AB_ERROR_LIMIT);
        free(text);
    }
}

static void warnings_stop_at_a_hundred(void **unused)
{
    (void)unused;
    char *text = repeat("Shader \"\" { SubShader {", " word%d", 5000, "}}");
    const loaded both = load(text, NULL);
    assert_int_equal(both.resolved->warning_count, 101);
    assert_string_equal(both.resolved->warnings[100]->message, "further warnings are left out");
    unload(both);
    free(text);
}

static budget measure(size_t bytes, int properties, int passes)
{
    budget book = {.left = -1};
    ab_file_desc file = {.allocator = budget_allocator(&book)};
    char *text = generate_shader(bytes, properties, passes, &file.size);
    file.data = text;
    loaded both;
    assert_int_equal(try_load(file, NULL, &both, NULL), AB_OK);
    free(text);
    assert_int_equal(both.resolved->property_count, properties);
    assert_state_is(&both.resolved->subshaders[0]->passes[passes - 1]->state,
                    "Blend SrcAlpha OneMinusSrcAlpha");
    unload(both);
    assert_int_equal(book.live, 0);
    return book;
}

static void memory_is_linear_and_programs_take_none(void **unused)
{
    (void)unused;
    const budget real = measure(REAL_BYTES, REAL_PROPERTIES, REAL_PASSES);
    const budget tenfold = measure(10 * REAL_BYTES, 10 * REAL_PROPERTIES, 10 * REAL_PASSES);
    assert_true(real.bytes < REAL_BYTES / 3);
    assert_true(tenfold.bytes <= real.bytes * 25 / 2); /* the arena grows by quarters */
    assert_true(tenfold.calls < 2 * real.calls);
    assert_int_equal(measure(0, REAL_PROPERTIES, REAL_PASSES).bytes, real.bytes);
}

static ab_result use_everything(ab_file_desc shader, ab_file_desc material, ab_error *error)
{
    loaded both;
    ab_result result = try_load(shader, &material, &both, error);
    if (result != AB_OK) {
        return result;
    }
    for (size_t i = 0; i < 2 && result == AB_OK; i++) {
        const ab_pass_source_desc desc = {.pass = both.resolved->subshaders[0]->passes[i]};
        ab_pass_source *source = NULL;
        result = ab_pass_source_create(&desc, &source, error);
        assert_int_equal(source != NULL, result == AB_OK);
        ab_pass_source_destroy(source);
    }
    unload(both);
    return result;
}

/* The padding moves the arenas' block ends, so that each kind of object in turn needs a new one. */
static void any_allocation_may_fail(void **unused)
{
    (void)unused;
    char *sample = read_sample("combiners.shader");
    char *material_text = read_sample("current.mat");
    for (int padding = 0; padding < 4096; padding += 24) {
        char *start =
            repeat("Shader \"", "x", padding, "\" { /* /**/ } */ Unknown ZWrite [_Unset]");
        char *text = repeat(start, strchr(sample, '{') + 1, 1, "");
        budget book = {.left = -1};
        ab_file_desc shader = save_as(text, &forms[1]);
        ab_file_desc material = file_of(material_text);
        shader.allocator = material.allocator = budget_allocator(&book);
        for (int allowed = 0;; allowed++) {
            book = (budget){.left = allowed};
            ab_error error;
            const ab_result result = use_everything(shader, material, &error);
            assert_int_equal(book.live, 0);
            if (book.left >= 0) {
                assert_true(result == AB_OK && allowed >= 10);
                break;
            }
            assert_error(&error, AB_ERROR_OUT_OF_MEMORY, 0, 0, "out of memory");
            assert_int_equal(result, AB_ERROR_OUT_OF_MEMORY);
        }
        free((void *)shader.data);
        free(start);
        free(text);
    }
    free(sample);
    free(material_text);
}

static size_t random_below(uint64_t *seed, size_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*seed >> 33) % limit;
}

/* The copies have their exact size, so that a sanitizer sees a read past the end. */
static void damage(const char *name, bool (*check)(const void *data, size_t size))
{
    char *text = read_sample(name);
    const size_t length = strlen(text);
    uint64_t seed = length;
    size_t read = 0;
    const size_t rounds = length + 1500;
    for (size_t round = 0; length > 0 && round < rounds; round++) {
        const size_t size = round < length ? round + 1 : length;
        char *copy = malloc(size);
        assert_non_null(copy);
        memcpy(copy, text, size);
        for (size_t edits = round < length ? 0 : 1 + round % 3; edits > 0; edits--) {
            const size_t run = 1 + random_below(&seed, 12);
            char *to = copy + random_below(&seed, size - run);
            if (round % 2 == 0) {
                memcpy(to, text + random_below(&seed, size - run), run);
            } else {
                *to = (char)random_below(&seed, 256);
            }
        }
        read += check(copy, size);
        free(copy);
    }
    assert_in_range(read, 100, rounds - 50);
    free(text);
}

static void cut_and_damaged_files_keep_every_promise(void **unused)
{
    (void)unused;
    for (size_t i = 0; i < COUNT(shaders); i++) {
        damage(shaders[i], check_shader_file);
    }
    for (size_t i = 0; i < COUNT(materials); i++) {
        damage(materials[i], check_material_file);
    }
}

static void bad_arguments_are_refused(void **unused)
{
    (void)unused;
    const ab_file_desc files[] = {
        {.size = 1}, {.reserved = {1}}, {.allocator = {.release = budget_release}}};
    ab_shader *shader = NULL;
    ab_material *material = NULL;
    for (size_t i = 0; i <= COUNT(files); i++) {
        const ab_file_desc *file = i < COUNT(files) ? &files[i] : NULL;
        assert_int_equal(ab_shader_read(file, &shader, NULL), AB_ERROR_ARGUMENT);
        assert_int_equal(ab_material_read(file, &material, NULL), AB_ERROR_ARGUMENT);
    }

    const loaded both = load(IN_PASS(""), NULL);
    const ab_value nameless = {0};
    const ab_resolve_desc descs[] = {
        {.value_count = 1}, {.reserved = {1}}, {.values = &nameless, .value_count = 1}};
    ab_resolved *resolved = NULL;
    for (size_t i = 0; i < COUNT(descs); i++) {
        assert_int_equal(ab_shader_resolve(both.shader, &descs[i], &resolved, NULL),
                         AB_ERROR_ARGUMENT);
    }
    assert_int_equal(ab_shader_resolve(NULL, NULL, &resolved, NULL), AB_ERROR_ARGUMENT);

    const ab_pass *pass = first_pass(both);
    const ab_pass_source_desc sources[] = {{0},
                                           {.pass = pass, .glsl = 300},
                                           {.pass = pass, .glsl = 330, .es = true},
                                           {.pass = pass, .targets = 9},
                                           {.pass = pass, .reserved = {1}}};
    for (size_t i = 0; i < COUNT(sources); i++) {
        ab_pass_source *source = NULL;
        assert_int_equal(ab_pass_source_create(&sources[i], &source, NULL), AB_ERROR_ARGUMENT);
    }
    unload(both);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_the_same_state),
        cmocka_unit_test(code_pages_in_comments_and_labels_change_nothing),
        cmocka_unit_test(utf16_names_come_out_as_utf8),
        cmocka_unit_test(input_past_a_limit_is_refused_by_name),
        cmocka_unit_test(tags_that_multiply_by_inheritance_are_limited),
        cmocka_unit_test(a_material_s_lines_are_limited),
        cmocka_unit_test(commands_that_look_ahead_reach_the_limit_on_one_long_line),
        cmocka_unit_test(warnings_stop_at_a_hundred),
        cmocka_unit_test(memory_is_linear_and_programs_take_none),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(cut_and_damaged_files_keep_every_promise),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
