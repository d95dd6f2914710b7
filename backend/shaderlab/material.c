/* The Material document of a .mat file. Unity writes a small, regular subset of YAML, which is read
 * here a line at a time. A saved value has one of these shapes:
 *
 *     - _Name: 5        - first:            data:
 *                           name: _Name       first:
 *                         second: 5             name: _Name
 *                                             second: 5                                        */
#include "backend/shaderlab/material.h"

#include "backend/state/number.h"

#include <math.h>
#include <string.h>

typedef struct line {
    size_t indent;
    bool item; /* it starts with a dash */
    bool has_key;
    ab_span text; /* all but the dash and any comment */
    ab_span key;  /* the whole line where there is no colon */
    ab_span value;
} line;

typedef enum section_kind {
    SECTION_VALUES,
    SECTION_TAGS,
    SECTION_DISABLED_PASSES,
    SECTION_LOCKS,
    SECTION_PARENT
} section_kind;

/* A key whose value may take several lines. */
typedef struct section {
    const char *key;
    section_kind kind;
    ab_property_type type; /* of SECTION_VALUES */
} section;

static const section sections[] = {
    {"m_Floats", SECTION_VALUES, AB_PROPERTY_FLOAT},
    {"m_Ints", SECTION_VALUES, AB_PROPERTY_INTEGER},
    {"m_Colors", SECTION_VALUES, AB_PROPERTY_COLOR},
    {"m_TexEnvs", SECTION_VALUES, AB_PROPERTY_TEXTURE},
    {.key = "stringTagMap", .kind = SECTION_TAGS},
    {.key = "disabledShaderPasses", .kind = SECTION_DISABLED_PASSES},
    {.key = "m_LockedProperties", .kind = SECTION_LOCKS},
    {.key = "m_Parent", .kind = SECTION_PARENT},
};

enum {
    MODIFIED_QUEUE = 16 /* the queue's bit in m_ModifiedSerializedProperties */
};

typedef struct reader {
    ab_lexer lexer; /* for places, numbers and braces */
    const char *at; /* where the next line starts */
    ab_arena *arena;
    ab_material *material;
    const section *section;
    size_t section_indent;
    ab_saved_value *value; /* the entry that has a name and may get more lines */
    int lines;
    int names;
    bool has_modified_flags;
} reader;

static ab_span between(const char *start, const char *end)
{
    return ab_span_trim((ab_span){start, (size_t)(end - start)});
}

static ab_span unquote(ab_span span)
{
    const bool quoted = span.length >= 2 && (span.start[0] == '"' || span.start[0] == '\'') &&
                        span.start[span.length - 1] == span.start[0];
    return quoted ? (ab_span){span.start + 1, span.length - 2} : span;
}

static line take_line(reader *in)
{
    const char *at = in->at;
    const char *end = ab_line_end(at, in->lexer.end);
    in->at = end + (end < in->lexer.end);

    line found = {0};
    for (size_t space; at < end && (space = ab_space_length(at, end)) > 0; at += space) {
        found.indent += *at == '\t' ? 8 : 1;
    }
    found.item = at < end && *at == '-' && (at + 1 == end || ab_space_length(at + 1, end) > 0);
    at += found.item;
    const char *comment = memchr(at, '#', (size_t)(end - at));
    if (comment != NULL && (comment == at || comment[-1] == ' ' || comment[-1] == '\t')) {
        end = comment;
    }
    const char *colon = memchr(at, ':', (size_t)(end - at));
    found.text = between(at, end);
    found.has_key = colon != NULL;
    found.key = unquote(between(at, found.has_key ? colon : end));
    found.value = between(found.has_key ? colon + 1 : end, end);
    return found;
}

static ab_result fail_text(reader *in, ab_span text, const char *expected)
{
    const ab_place place = ab_locate(&in->lexer.locator, text.start);
    const ab_excerpt found = ab_excerpt_of(text);
    return AB_SYNTAX(&in->lexer, place, "expected %s, but found '%s'", expected, found.text);
}

/* Unity saves Infinity and NaN as words. They are an error only where a state uses them. */
static ab_result read_number(reader *in, ab_span text, float *value)
{
    text = unquote(text);
    if (ab_span_is(text, "NaN") || ab_span_is(text, "Infinity") || ab_span_is(text, "-Infinity")) {
        *value = ab_span_is(text, "NaN") ? NAN : text.start[0] == '-' ? -INFINITY : INFINITY;
        return AB_OK;
    }
    if (text.length == 0 || ab_number_length(text) != text.length) {
        return fail_text(in, text, "a number");
    }
    *value = ab_number_value(text);
    return isfinite(*value) ? AB_OK
                            : fail_text(in, text, "a number that does not overflow a float");
}

/* Reads `{r: 1, g: 1, b: 1, a: 1}`, which may run over lines. `letters` names the places. */
static ab_result read_parts(reader *in, ab_span text, const char *letters, float *values)
{
    const char *end = in->lexer.end;
    const char *close = text.length > 0 && text.start[0] == '{'
                            ? memchr(text.start, '}', (size_t)(end - text.start))
                            : NULL;
    if (close == NULL) {
        return fail_text(in, text, "numbers in braces");
    }
    for (const char *at = text.start + 1; at < close;) {
        const char *comma = memchr(at, ',', (size_t)(close - at));
        const ab_span part = between(at, comma != NULL ? comma : close);
        const char *colon = memchr(part.start, ':', part.length);
        const ab_span key = between(part.start, colon != NULL ? colon : part.start);
        const char *letter = key.length == 1 ? strchr(letters, ab_lower(key.start[0])) : NULL;
        if (letter == NULL || colon == NULL) {
            return fail_text(in, part, "a letter, a colon and a number");
        }
        AB_TRY(read_number(in, between(colon + 1, part.start + part.length),
                           &values[letter - letters]));
        at = comma != NULL ? comma + 1 : close;
    }
    in->at = close >= in->at ? close + 1 : in->at;
    return AB_OK;
}

static ab_result start_value(reader *in, ab_span name)
{
    AB_NEW(in->arena, in->value, ab_saved_value, 1);
    in->value->type = in->section->type;
    return ab_arena_string(in->arena, unquote(name), &in->value->name);
}

static ab_result finish_value(reader *in, ab_span text)
{
    ab_saved_value *value = in->value;
    AB_APPEND(in->material->values, value);
    if (value->type == AB_PROPERTY_TEXTURE) {
        value->value[0] = 1;
        value->value[1] = 1;
        return AB_OK;
    }
    in->value = NULL;
    return value->type == AB_PROPERTY_COLOR ? read_parts(in, text, "rgba", value->value)
                                            : read_number(in, text, value->value);
}

static ab_result read_value_line(reader *in, const line *found)
{
    const bool texture = in->section->type == AB_PROPERTY_TEXTURE;
    const ab_span key = found->key;
    if (found->value.length == 0 && (ab_span_is(key, "data") || ab_span_is(key, "first"))) {
        in->value = NULL;
        return AB_OK;
    }
    if (!found->item && in->value == NULL && ab_span_is(key, "name")) {
        return start_value(in, found->value);
    }
    if (!found->item && in->value != NULL) {
        if (ab_span_is(key, "second") && in->material->values.last != in->value) {
            return finish_value(in, found->value);
        }
        if (texture && (ab_span_is(key, "m_Scale") || ab_span_is(key, "m_Offset"))) {
            const size_t first = ab_span_is(key, "m_Offset") ? 2 : 0;
            return read_parts(in, found->value, "xy", in->value->value + first);
        }
    }
    if (texture && (!found->has_key || found->value.length > 0)) {
        return AB_OK; /* the texture's reference, which may run over lines */
    }
    if (!found->has_key) {
        return fail_text(in, key, "a name, a colon and a value");
    }
    AB_TRY(start_value(in, key));
    return finish_value(in, found->value);
}

static ab_result read_queue(reader *in, ab_span text)
{
    float queue = 0;
    AB_TRY(read_number(in, text, &queue));
    if (!(fabsf(queue) <= 1e6F) || floorf(queue) != queue) {
        return fail_text(in, text, "a render queue: a whole number up to 5000, or -1");
    }
    in->material->queue = (int32_t)queue;
    in->material->own_queue = in->has_modified_flags ? in->material->own_queue : queue != -1;
    return AB_OK;
}

static ab_result read_modified_flags(reader *in, ab_span text)
{
    float flags = 0;
    AB_TRY(read_number(in, text, &flags));
    in->has_modified_flags = true;
    in->material->own_queue = fmodf(flags, 2 * MODIFIED_QUEUE) >= MODIFIED_QUEUE;
    return AB_OK;
}

static ab_result add_name(reader *in, ab_names *names, ab_span name, ab_letter_case match)
{
    if (++in->names > AB_MAX_PROPERTIES) {
        const ab_place place = ab_locate(&in->lexer.locator, name.start);
        return AB_PAST_LIMIT(in->lexer.error, place, "locked properties and disabled passes",
                             AB_MAX_PROPERTIES);
    }
    const char *text = NULL;
    AB_TRY(ab_arena_string(in->arena, name, &text));
    if (ab_names_find(names, ab_span_of(text), match) == NULL) {
        ab_name *node = NULL;
        AB_NEW(in->arena, node, ab_name, 1);
        ab_names_add(names, node, text, match);
    }
    return AB_OK;
}

/* Takes what stands before the first of `separators` from the front of `rest`. */
static ab_span take_piece(ab_span *rest, const char *separators)
{
    const char *start = rest->start;
    const char *end = start + rest->length;
    const char *at = start;
    while (at < end && strchr(separators, *at) == NULL) {
        at++;
    }
    rest->start = at + (at < end);
    rest->length = (size_t)(end - rest->start);
    return between(start, at);
}

/* One line of a value that is a list, a string of names, or a reference. */
static ab_result read_pieces(reader *in, ab_span text)
{
    ab_material *material = in->material;
    const section_kind kind = in->section->kind;
    while (text.length > 0) {
        ab_span piece = unquote(take_piece(&text, kind == SECTION_LOCKS ? " \t'\"[]," : "[]{},"));
        if (piece.length == 0) {
            continue;
        }
        if (kind == SECTION_DISABLED_PASSES) {
            AB_TRY(add_name(in, &material->disabled_passes, piece, AB_ANY_CASE));
        } else if (kind == SECTION_LOCKS) {
            material->locks_queue |= ab_span_is(piece, ":m_CustomRenderQueue");
            AB_TRY(add_name(in, &material->locked, piece, AB_EXACT_CASE));
        } else if (ab_span_is(unquote(take_piece(&piece, ":")), "fileID")) {
            material->variant = !ab_span_is(unquote(ab_span_trim(piece)), "0");
        }
    }
    return AB_OK;
}

static ab_result start_section(reader *in, const section *started, const line *found)
{
    in->section = started;
    in->section_indent = found->indent;
    in->value = NULL;
    in->material->has_tags |= started->kind == SECTION_TAGS;
    in->material->has_disabled_passes |= started->kind == SECTION_DISABLED_PASSES;
    const ab_span value = found->value;
    if (started->kind != SECTION_VALUES && started->kind != SECTION_TAGS) {
        return read_pieces(in, value);
    }
    if (value.length > 0 && !ab_span_is(value, "[]") && !ab_span_is(value, "{}")) {
        return fail_text(in, value, "one entry a line, as Unity saves them");
    }
    return AB_OK;
}

static ab_result read_key(reader *in, const line *found)
{
    if (ab_span_is(found->key, "m_CustomRenderQueue")) {
        return read_queue(in, found->value);
    }
    if (ab_span_is(found->key, "m_ModifiedSerializedProperties") && found->value.length > 0) {
        return read_modified_flags(in, found->value);
    }
    for (size_t i = 0; i < AB_COUNT(sections); i++) {
        if (ab_span_is(found->key, sections[i].key)) {
            return start_section(in, &sections[i], found);
        }
    }
    return AB_OK;
}

static ab_result read_line(reader *in, const line *found)
{
    if (in->section != NULL && found->indent + found->item <= in->section_indent) {
        in->section = NULL;
    }
    if (in->section == NULL) {
        return read_key(in, found);
    }
    if (in->section->kind != SECTION_VALUES && in->section->kind != SECTION_TAGS) {
        return read_pieces(in, found->text);
    }
    if (found->key.length == 0) {
        return AB_OK;
    }
    if (in->section->kind == SECTION_TAGS) {
        const ab_place place = ab_locate(&in->lexer.locator, found->key.start);
        return ab_tag_set(in->arena, &in->material->tags, place, found->key, unquote(found->value));
    }
    return read_value_line(in, found);
}

static bool starts_with(ab_span span, const char *prefix)
{
    return span.length >= strlen(prefix) && memcmp(span.start, prefix, strlen(prefix)) == 0;
}

static ab_result check_line(reader *in, const line *found)
{
    if (++in->lines > AB_MAX_MATERIAL_LINES) {
        const ab_place place = ab_locate(&in->lexer.locator, found->key.start);
        return AB_PAST_LIMIT(in->lexer.error, place, "lines in a material", AB_MAX_MATERIAL_LINES);
    }
    if (starts_with(found->key, "<<<<<<<")) {
        const ab_place place = ab_locate(&in->lexer.locator, found->key.start);
        return AB_SYNTAX(&in->lexer, place, "this is a merge conflict: resolve it first");
    }
    return AB_OK;
}

static ab_result read_material(ab_span text, ab_arena *arena, void **result)
{
    reader in = {.at = text.start, .arena = arena};
    in.lexer = (ab_lexer){
        .end = text.start + text.length, .locator = ab_locator_start(text), .error = arena->error};
    while (in.at < in.lexer.end) {
        if (*in.at == '\n' || *in.at == '\r') {
            in.at++;
            continue;
        }
        const line found = take_line(&in);
        AB_TRY(check_line(&in, &found));
        if (in.material == NULL) {
            if (ab_span_is(found.key, "Material") && found.has_key && found.value.length == 0) {
                AB_NEW(arena, in.material, ab_material, 1);
                in.material->queue = -1;
            }
        } else if (starts_with(found.key, "---")) {
            break;
        } else if (found.text.length > 0) {
            AB_TRY(read_line(&in, &found));
        }
    }
    *result = in.material;
    if (in.material == NULL) {
        return AB_FAIL_AT(arena->error, AB_ERROR_SYNTAX, 1, 1, "%s",
                          starts_with(text, "version https://git-lfs")
                              ? "this is a Git LFS pointer, not the material: run `git lfs pull`"
                              : "this is not a Unity material: it has no `Material:` document");
    }
    return AB_OK;
}

ab_result ab_material_read(const ab_file_desc *desc, ab_material **material, ab_error *error)
{
    if (material == NULL) {
        return AB_FAIL(error, AB_ERROR_ARGUMENT, "the place for the material is NULL");
    }
    void *object = NULL;
    const ab_result result = ab_file_read(
        desc,
        "this material is binary; save it as text: in Unity's Project Settings, under Editor, set "
        "Asset Serialization to Force Text",
        read_material, &object, error);
    *material = object;
    return result;
}

void ab_material_destroy(ab_material *material)
{
    if (material != NULL) {
        ab_arena_release(material->arena);
    }
}
