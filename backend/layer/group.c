#include "backend/layer/group.h"

ab_group *ab_group_create(const ab_allocator *allocator)
{
    const ab_heap heap = {.allocator = *allocator};
    ab_group *group = ab_allocate(&heap, 1, sizeof *group);
    if (group != NULL) {
        group->heap = heap;
    }
    return group;
}

void ab_linked_release(const ab_heap *heap, ab_linked *linked)
{
    ab_release(heap, linked->vertex);
    ab_release(heap, linked->fragment);
    linked->vertex = linked->fragment = NULL;
}

void ab_group_forget_shader(ab_group *group, uint32_t name)
{
    ab_shader_record *shader = ab_table_find(&group->shaders, name);
    if (shader != NULL) {
        ab_release(&group->heap, shader->compiled);
        ab_table_remove(&group->heap, &group->shaders, shader);
    }
}

void ab_group_forget_program(ab_group *group, ab_program_record *program)
{
    ab_linked_release(&group->heap, &program->linked);
    ab_buffer_release(&group->heap, &program->bindings);
    ab_table_remove(&group->heap, &group->programs, program);
}

void ab_group_leave(ab_group *group)
{
    if (--group->layers > 0) {
        return;
    }
    while (group->shaders.count > 0) {
        const ab_shader_record *last = ab_table_at(&group->shaders, group->shaders.count - 1);
        ab_group_forget_shader(group, last->name);
    }
    while (group->programs.count > 0) {
        ab_group_forget_program(group, ab_table_at(&group->programs, group->programs.count - 1));
    }
    ab_table_release(&group->heap, &group->lists);
    ab_store_release(&group->heap, &group->buffers);
    const ab_heap heap = group->heap;
    ab_release(&heap, group);
}
