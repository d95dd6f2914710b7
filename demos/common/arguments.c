#include "demos/common/arguments.h"

#include <assert.h>
#include <getopt.h>
#include <string.h>

/* The options in getopt_long's form. Each may have two spellings. */
typedef struct getopt_tables {
    struct option longs[2 * MAX_OPTIONS + 1];
    char shorts[4 * MAX_OPTIONS + 3];
    size_t long_count;
} getopt_tables;

static void add_spelling(getopt_tables *tables, const char *name, bool takes_value)
{
    if (name != NULL && name[1] == '-') {
        tables->longs[tables->long_count++] =
            (struct option){name + 2, takes_value ? required_argument : no_argument, NULL, 0};
    } else if (name != NULL) {
        char *end = tables->shorts + strlen(tables->shorts);
        end[0] = name[1];
        end[1] = takes_value ? ':' : '\0';
    }
}

static int call_getopt(const argument_reader *reader)
{
    /* The plus keeps the order of the arguments, and the colon turns getopt's messages off. */
    getopt_tables tables = {.shorts = "+:"};
    size_t count = 0;
    for (size_t i = 0; i < 2; i++) {
        for (const option_spec *row = reader->lists[i]; row != NULL && row->name != NULL; row++) {
            if (count++ < MAX_OPTIONS) {
                add_spelling(&tables, row->name, row->value != NULL);
                add_spelling(&tables, row->alias, row->value != NULL);
            }
        }
    }
    assert(count <= MAX_OPTIONS);
    return getopt_long(reader->count, reader->texts, tables.shorts, tables.longs, NULL);
}

static bool spells(const char *name, const char *text)
{
    const size_t length = strcspn(text, "=");
    return name != NULL && strlen(name) == length && strncmp(name, text, length) == 0;
}

const option_spec *argument_find_option(const argument_reader *reader, const char *text)
{
    for (size_t i = 0; i < 2; i++) {
        for (const option_spec *row = reader->lists[i]; row != NULL && row->name != NULL; row++) {
            if (spells(row->name, text) || spells(row->alias, text)) {
                return row;
            }
        }
    }
    return NULL;
}

static argument read_option(const argument_reader *reader, const char *text)
{
    argument found = {ARGUMENT_OPTION, text, argument_find_option(reader, text), ""};
    if (found.option == NULL) {
        const bool help = strcmp(text, "--help") == 0 || strcmp(text, "-h") == 0;
        found.kind = help ? ARGUMENT_HELP : ARGUMENT_UNKNOWN;
        return found;
    }
    const int result = call_getopt(reader);
    if (result == ':' || result == '?') {
        found.kind = result == ':' ? ARGUMENT_MISSING_VALUE : ARGUMENT_UNWANTED_VALUE;
    } else if (found.option->value != NULL) {
        found.value = optarg + (text[2] == '='); /* getopt keeps the sign in "-o=FILE" */
    }
    return found;
}

argument argument_next(argument_reader *reader)
{
    if (optind < reader->count && !reader->only_operands &&
        strcmp(reader->texts[optind], "--") == 0) {
        reader->only_operands = true;
        optind++;
    }
    if (optind >= reader->count) {
        return (argument){.kind = ARGUMENT_END};
    }
    const char *text = reader->texts[optind];
    if (reader->only_operands || text[0] != '-' || text[1] == '\0') {
        optind++;
        return (argument){.kind = ARGUMENT_OPERAND, .text = text, .value = text};
    }
    return read_option(reader, text);
}
