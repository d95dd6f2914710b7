#include "fallback/vertex/inputs.h"

#include "fallback/base/text.h"

/* One input, within its variable. */
typedef struct part {
    ab_type type;
    uint32_t start;
    uint32_t element;
} part;

/* Finds the one that holds the word at `offset`, and spells it into `name` unless that is NULL. */
static part locate(const ab_symbol *variable, uint32_t offset, ab_text *name)
{
    part found = {.type = variable->type};
    if (name != NULL) {
        ab_text_append(name, (variable->block != NULL ? variable->block : variable->name)->text);
    }
    if (variable->kind == AB_INPUT_ATTRIBUTE) {
        const uint32_t rows = found.type.rows;
        return (part){ab_type_make(found.type.base, 1, rows), offset - offset % rows,
                      offset / rows};
    }
    while (!ab_type_is_basic(found.type)) {
        if (found.type.length > 0) {
            found.type = ab_type_element(found.type);
            const uint32_t index = (offset - found.start) / ab_type_size(found.type);
            found.start += index * ab_type_size(found.type);
            const bool by_stride =
                variable->kind == AB_INPUT_BLOCK_MEMBER && ab_type_is_basic(found.type);
            found.element = by_stride ? index : 0;
            if (name != NULL) {
                ab_text_format(name, "[%u]", (unsigned)(index - found.element));
            }
        } else {
            const ab_member *member =
                ab_struct_member_at(found.type.structure, offset - found.start);
            found.type = member->type;
            found.start += member->offset;
            if (name != NULL) {
                ab_text_format(name, ".%s", member->name->text);
            }
        }
    }
    return found;
}

ab_input_group *ab_input_list_find(ab_input_list *list, ab_input_word word)
{
    const part found = locate(word.variable, word.offset, NULL);
    word.offset = found.start;
    for (ab_input_group *group = list->groups; group != NULL; group = group->next) {
        const ab_input_word start = group->start;
        if (start.variable == word.variable && start.offset == word.offset &&
            start.stride == word.stride && start.count == word.count) {
            return group;
        }
    }
    if (list->attribute_count + list->uniform_count + word.count > AB_MAX_INPUTS) {
        ab_compilation_refuse(list->compilation, AB_DEPENDS "too many uniforms", NULL);
    }
    ab_input_group *group = ab_compilation_take(list->compilation, 1, sizeof *group);
    if (group != NULL) {
        uint32_t *count = word.variable->kind == AB_INPUT_ATTRIBUTE ? &list->attribute_count
                                                                    : &list->uniform_count;
        *group = (ab_input_group){word, found.type, *count, NULL, list->groups};
        *count += word.count;
        list->groups = group;
        list->group_count++;
    }
    return group;
}

static ab_input_scalar scalar_of(ab_base base)
{
    return base == AB_BASE_FLOAT  ? AB_INPUT_FLOAT
           : base == AB_BASE_INT  ? AB_INPUT_INT
           : base == AB_BASE_UINT ? AB_INPUT_UINT
                                  : AB_INPUT_BOOL;
}

static ab_vertex_input *first_input(const ab_input_list *list, const ab_input_group *group,
                                    ab_vertex_input *inputs)
{
    const bool is_attribute = group->start.variable->kind == AB_INPUT_ATTRIBUTE;
    return inputs + group->first + (is_attribute ? 0 : list->attribute_count);
}

void ab_input_list_describe(const ab_input_list *list, ab_evaluator *evaluator)
{
    const uint32_t count = list->attribute_count + list->uniform_count;
    ab_vertex_input *inputs = ab_allocate(list->compilation->heap, count, sizeof *inputs);
    ab_text names = {.heap = list->compilation->heap};
    for (const ab_input_group *group = list->groups; group != NULL && inputs != NULL;
         group = group->next) {
        const ab_input_word start = group->start;
        for (uint32_t i = 0; i < start.count; i++) {
            const part found = locate(start.variable, start.offset + i * start.stride, &names);
            ab_text_append_bytes(&names, "", 1);
            first_input(list, group, inputs)[i] = (ab_vertex_input){
                start.variable->kind, NULL,           found.element, scalar_of(found.type.base),
                found.type.columns,   found.type.rows};
        }
    }
    evaluator->inputs = inputs;
    evaluator->names = ab_text_finish(&names);
    if (inputs == NULL || evaluator->names == NULL) {
        ab_compilation_lacks_memory(list->compilation);
        return;
    }
    const char *name = evaluator->names;
    for (const ab_input_group *group = list->groups; group != NULL; group = group->next) {
        for (uint32_t i = 0; i < group->start.count; i++, name += strlen(name) + 1) {
            first_input(list, group, inputs)[i].name = name;
        }
    }
    evaluator->info.inputs = inputs;
    evaluator->info.input_count = count;
    evaluator->info.attribute_count = list->attribute_count;
}
