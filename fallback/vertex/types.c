#include "fallback/vertex/types.h"

uint32_t ab_type_size(ab_type type)
{
    const uint32_t one = type.base == AB_BASE_UNKNOWN  ? 1
                         : type.base == AB_BASE_STRUCT ? type.structure->size
                                                       : (uint32_t)type.columns * type.rows;
    return type.length > 0 ? one * type.length : one;
}

static bool is_dimension(char c)
{
    return c >= '2' && c <= '4';
}

ab_type ab_type_named(const ab_word *name)
{
    static const struct {
        char scalar[6];
        char vector[5];
        ab_base base;
    } names[] = {{"float", "vec", AB_BASE_FLOAT},
                 {"int", "ivec", AB_BASE_INT},
                 {"uint", "uvec", AB_BASE_UINT},
                 {"bool", "bvec", AB_BASE_BOOL}};
    const char *text = name->text;
    for (size_t i = 0; i < AB_COUNT(names); i++) {
        const size_t length = strlen(names[i].vector);
        if (ab_word_is(name, names[i].scalar)) {
            return ab_type_make(names[i].base, 1, 1);
        }
        if (strncmp(text, names[i].vector, length) == 0 && is_dimension(text[length]) &&
            text[length + 1] == '\0') {
            return ab_type_make(names[i].base, 1, (uint32_t)(text[length] - '0'));
        }
    }
    if (strncmp(text, "mat", 3) == 0 && is_dimension(text[3])) {
        const char *rows = text[4] == 'x' ? text + 5 : text + 3;
        if (is_dimension(rows[0]) && rows[1] == '\0') {
            return ab_type_make(AB_BASE_FLOAT, (uint32_t)(text[3] - '0'), (uint32_t)(*rows - '0'));
        }
    }
    return (ab_type){.name = name};
}

ab_type ab_type_array(ab_type element, uint32_t length)
{
    if (element.base == AB_BASE_UNKNOWN || element.length > 0 || length == 0 ||
        length > AB_MAX_TYPE_SIZE / ab_type_size(element)) {
        return (ab_type){.base = AB_BASE_UNKNOWN};
    }
    element.length = length;
    return element;
}

ab_type ab_type_element(ab_type type)
{
    if (type.length > 0) {
        type.length = 0;
    } else if (type.columns > 1) {
        type.columns = 1;
    } else {
        type.rows = 1;
    }
    return type;
}

bool ab_types_equal(ab_type a, ab_type b)
{
    return a.base == b.base && a.columns == b.columns && a.rows == b.rows && a.length == b.length &&
           a.structure == b.structure && a.name == b.name;
}

bool ab_type_converts(ab_type from, ab_type to)
{
    if (ab_type_is_basic(from) && from.base >= AB_BASE_INT && from.base < to.base) {
        from.base = to.base;
    }
    return ab_types_equal(from, to);
}

const ab_member *ab_struct_member_at(const ab_struct *structure, uint32_t offset)
{
    const ab_member *member = structure->members;
    while (member->next != NULL && member->next->offset <= offset) {
        member = member->next;
    }
    return member;
}
