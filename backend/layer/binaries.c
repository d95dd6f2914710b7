/* Program binaries carry their sources: the driver's binary, the two shaders with their zeros, and
 * a footer. Any other binary fails to load, as GL allows, and the program then compiles afresh. */
#include "backend/layer/programs.h"
#include "backend/layer/shaders.h"
#include "backend/layer/threads.h"

#include <stddef.h>
#include <string.h>

typedef struct footer {
    char second_source[AB_SHADER_NAME_SIZE];
    uint32_t vertex_size;
    uint32_t fragment_size;
    uint32_t fault;
    uint32_t lowered_fetch;
    uint32_t drivers_fetch;
    uint32_t may_store;
    uint32_t advanced;
    uint32_t equations;
    uint32_t lowerings; /* a binary holds only for a layer that lowers the same */
    char mark[12];
} footer;

static footer blank_footer(const ab_layer *layer)
{
    return (footer){.lowerings = (uint32_t)ab_supplies_fetch(layer) |
                                 (uint32_t)ab_supplies_dual_source(layer) << 1 |
                                 (uint32_t)layer->gl->has[AB_HAS_ADVANCED_BLEND] << 2,
                    .mark = "anyblend 1"};
}

/* Returns the size of what follows the driver's binary, and writes it if there is that much room.
 */
static size_t write_tail(ab_layer *layer, GLuint program, char *tail, size_t room)
{
    static const ab_linked unseen = {.fault = AB_PROGRAM_UNSEEN};
    footer end = blank_footer(layer);
    ab_lock();
    const ab_program_record *record = ab_group_program(layer->group, program);
    const ab_linked *linked = record != NULL && record->serial != 0 ? &record->linked : &unseen;
    const char *vertex = linked->vertex != NULL ? linked->vertex : "";
    const char *fragment = linked->fragment != NULL ? linked->fragment : "";
    end.vertex_size = (uint32_t)strlen(vertex) + 1;
    end.fragment_size = (uint32_t)strlen(fragment) + 1;
    end.fault = linked->fault;
    end.lowered_fetch = linked->traits.lowered_fetch;
    end.drivers_fetch = linked->traits.drivers_fetch;
    end.may_store = linked->traits.may_store;
    end.advanced = linked->traits.advanced;
    end.equations = linked->traits.equations;
    memcpy(end.second_source, linked->second_source, sizeof end.second_source);
    const size_t size = (size_t)end.vertex_size + end.fragment_size + sizeof end;
    if (tail != NULL && size <= room) {
        memcpy(tail, vertex, end.vertex_size);
        memcpy(tail + end.vertex_size, fragment, end.fragment_size);
        memcpy(tail + size - sizeof end, &end, sizeof end);
    }
    ab_unlock();
    return size;
}

void ab_on_GetProgramiv(ab_layer *layer, ab_next_GetProgramiv next, GLuint program, GLenum pname,
                        GLint *params)
{
    if (pname != GL_PROGRAM_BINARY_LENGTH && pname != GL_DELETE_STATUS) {
        next(program, pname, params);
        return;
    }
    GLint value = -1;
    next(program, pname, &value);
    if (value < 0) {
        return; /* an error */
    }
    if (pname == GL_PROGRAM_BINARY_LENGTH) {
        *params = value > 0 ? value + (GLint)write_tail(layer, program, NULL, 0) : 0;
        return;
    }
    ab_lock();
    const ab_program_record *record = ab_group_program(layer->group, program);
    *params = value != 0 || (record != NULL && record->deleted);
    ab_unlock();
}

/* With no room for the tail, the driver gets a size of 0, and raises the error. */
void ab_on_GetProgramBinary(ab_layer *layer, ab_next_GetProgramBinary next, GLuint program,
                            GLsizei size, GLsizei *length, GLenum *format, void *binary)
{
    const GLsizei tail = (GLsizei)write_tail(layer, program, NULL, 0);
    GLsizei written = 0;
    next(program, size < 0 ? size : size > tail ? size - tail : 0, &written, format, binary);
    if (written > 0) {
        written += (GLsizei)write_tail(layer, program, (char *)binary + written, (size_t)tail);
    }
    if (length != NULL) {
        *length = written;
    }
}

/* Returns the size of the driver's binary, or 0 if this is not the layer's. */
static GLsizei read_tail(ab_layer *layer, const char *binary, size_t size, ab_linked *linked)
{
    const footer blank = blank_footer(layer);
    footer end;
    if (binary == NULL || size < sizeof end) {
        return 0;
    }
    size -= sizeof end;
    memcpy(&end, binary + size, sizeof end);
    if (memcmp(end.mark, blank.mark, sizeof end.mark) != 0 || end.lowerings != blank.lowerings ||
        end.fault >= AB_PROGRAM_FAULT_COUNT || end.vertex_size == 0 || end.fragment_size == 0 ||
        (uint64_t)end.vertex_size + end.fragment_size > size) {
        return 0;
    }
    const char *fragment = binary + size - end.fragment_size;
    const char *vertex = fragment - end.vertex_size;
    if (fragment[-1] != '\0' || binary[size - 1] != '\0') {
        return 0;
    }
    *linked = (ab_linked){ab_copy_string(&layer->group->heap, vertex),
                          ab_copy_string(&layer->group->heap, fragment),
                          (ab_program_fault)end.fault,
                          {end.lowered_fetch != 0, end.drivers_fetch != 0, end.may_store != 0,
                           end.advanced != 0, end.equations},
                          ""};
    memcpy(linked->second_source, end.second_source, sizeof end.second_source - 1);
    if (linked->vertex == NULL || linked->fragment == NULL) {
        linked->fault = AB_PROGRAM_UNSEEN;
        return 0;
    }
    return (GLsizei)(vertex - binary);
}

void ab_on_ProgramBinary(ab_layer *layer, ab_next_ProgramBinary next, GLuint program, GLenum format,
                         const void *binary, GLsizei length)
{
    if (length < 0 || layer->legacy.in_begin || GL_GET(layer->gl, IsProgram)(program) == GL_FALSE) {
        next(program, format, binary, length);
        return;
    }
    ab_linked linked = {.fault = AB_PROGRAM_UNSEEN};
    next(program, format, binary, read_tail(layer, binary, (size_t)length, &linked));
    ab_layer_record_link(layer, program, &linked);
}
