#include "backend/programs/uniforms.h"

#include "fallback/shader/wrap_key.h"

#include <stdio.h>
#include <string.h>

typedef struct shape {
    ab_uniform_kind kind;
    uint8_t columns; /* 1 for a vector */
    uint8_t rows;
    bool boolean;
    bool image; /* which has fewer units than a sampler, and on ES cannot be set */
} shape;

typedef struct entry {
    shape shape;
    GLint location; /* or a block's index */
    size_t name;    /* offsets into `names` and `values` */
    size_t word;
    GLint elements; /* this one and those after it, in an array; otherwise 0 */
} entry;

enum {
    NAME_SIZE = 1024 + 16
}; /* GLSL's longest identifier, and an index */

/* clang-format off */
#define VECTORS(base, kind) \
    {base, kind, 1, 1}, {base##_VEC2, kind, 1, 2}, {base##_VEC3, kind, 1, 3}, \
    {base##_VEC4, kind, 1, 4}
#define MATRICES(base, kind) \
    {base##2,   kind, 2, 2}, {base##2x3, kind, 2, 3}, {base##2x4, kind, 2, 4}, \
    {base##3x2, kind, 3, 2}, {base##3,   kind, 3, 3}, {base##3x4, kind, 3, 4}, \
    {base##4x2, kind, 4, 2}, {base##4x3, kind, 4, 3}, {base##4,   kind, 4, 4}
/* clang-format on */

static shape shape_of(GLenum type)
{
    static const struct {
        GLenum type;
        ab_uniform_kind kind;
        uint8_t columns;
        uint8_t rows;
    } types[] = {
        VECTORS(GL_FLOAT, AB_UNIFORM_FLOATS),       VECTORS(GL_DOUBLE, AB_UNIFORM_DOUBLES),
        VECTORS(GL_INT, AB_UNIFORM_INTS),           VECTORS(GL_BOOL, AB_UNIFORM_INTS),
        VECTORS(GL_UNSIGNED_INT, AB_UNIFORM_UINTS), MATRICES(GL_FLOAT_MAT, AB_UNIFORM_FLOATS),
        MATRICES(GL_DOUBLE_MAT, AB_UNIFORM_DOUBLES)};
    for (size_t i = 0; i < AB_COUNT(types); i++) {
        if (types[i].type == type) {
            return (shape){types[i].kind, types[i].columns, types[i].rows,
                           type >= GL_BOOL && type <= GL_BOOL_VEC4, false};
        }
    }
    return (shape){AB_UNIFORM_UNIT, 1, 1, false, type >= 0x904C && type <= 0x906C};
}

/* The 8, 16 and 64-bit types of ARB_gpu_shader_int64 and NV_gpu_shader5. */
static bool is_extension_number(GLenum type)
{
    return type == 0x140E || type == 0x140F || (type >= 0x8FE0 && type <= 0x8FFB);
}

static size_t words_of(shape of)
{
    const size_t count = (size_t)of.columns * of.rows;
    return of.kind == AB_UNIFORM_DOUBLES ? count : (count + 1) / 2;
}

static bool add_entry(const ab_heap *heap, ab_uniforms *uniforms, const char *name, shape of,
                      GLint location, GLint elements)
{
    const size_t size = strlen(name) + 1;
    entry *entries =
        ab_buffer_reserve(heap, &uniforms->entries, uniforms->count + 1, sizeof(entry));
    char *names = ab_buffer_reserve(heap, &uniforms->names, uniforms->names_size + size, 1);
    if (entries == NULL || names == NULL) {
        return false;
    }
    entries[uniforms->count++] =
        (entry){of, location, uniforms->names_size, uniforms->words, elements};
    memcpy(names + uniforms->names_size, name, size);
    uniforms->names_size += size;
    uniforms->words += words_of(of);
    return true;
}

/* GL before 4.3 does not promise that an array's locations are consecutive. */
static ab_result list_uniform(ab_gl *gl, const ab_heap *heap, ab_uniforms *uniforms, GLuint index,
                              ab_error *error)
{
    char name[NAME_SIZE] = "";
    GLsizei length = 0;
    GLint size = 0;
    GLenum type = 0;
    const GLuint program = uniforms->program;
    GL_GET(gl, GetActiveUniform)(program, index, NAME_SIZE - 16, &length, &size, &type, name);
    if (strncmp(name, "gl_", 3) == 0 || strcmp(name, AB_UNIFORM_CUTOFF) == 0 ||
        strcmp(name, AB_UNIFORM_DUMMY) == 0 || strcmp(name, AB_UNIFORM_CONSTANT) == 0) {
        return AB_OK;
    }
    const bool indexed = length > 3 && strcmp(name + length - 3, "[0]") == 0;
    length -= indexed ? 3 : 0;
    for (GLint element = 0; element < size; element++) {
        if (size > 1) {
            snprintf(name + length, 16, "[%d]", (int)element);
        }
        const GLint location = GL_GET(gl, GetUniformLocation)(program, name);
        if (location < 0 && element == 0) {
            return AB_OK; /* in a block */
        }
        if (is_extension_number(type)) {
            return AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER,
                           "the uniform %s has an extension's type: move it to a block", name);
        }
        if (!add_entry(heap, uniforms, name, shape_of(type), location,
                       indexed || size > 1 ? size - element : 0)) {
            return AB_FAIL_MEMORY(error, "the list of uniforms");
        }
    }
    return AB_OK;
}

static bool list_blocks(ab_gl *gl, const ab_heap *heap, ab_uniforms *uniforms)
{
    const GLuint program = uniforms->program;
    char name[NAME_SIZE] = "";
    bool listed = true;

    GLint count = 0;
    if (gl->has[AB_HAS_UNIFORM_BLOCKS]) {
        GL_GET(gl, GetProgramiv)(program, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    }
    for (GLint i = 0; i < count && listed; i++) {
        GL_GET(gl, GetActiveUniformBlockName)(program, (GLuint)i, NAME_SIZE, NULL, name);
        listed =
            add_entry(heap, uniforms, name, (shape){AB_UNIFORM_BLOCK, 1, 1, false, false}, i, 0);
    }

    count = 0;
    const GLenum storage = GL_SHADER_STORAGE_BLOCK;
    if (gl->has[AB_HAS_STORAGE_BINDING] && gl->has[AB_HAS_INTERFACE_QUERY]) {
        GL_GET(gl, GetProgramInterfaceiv)(program, storage, GL_ACTIVE_RESOURCES, &count);
    }
    for (GLint i = 0; i < count && listed; i++) {
        GL_GET(gl, GetProgramResourceName)(program, storage, (GLuint)i, NAME_SIZE, NULL, name);
        listed = add_entry(heap, uniforms, name,
                           (shape){AB_UNIFORM_STORAGE_BLOCK, 1, 1, false, false}, i, 0);
    }
    return listed;
}

ab_result ab_uniforms_list(ab_gl *gl, const ab_heap *heap, GLuint program, ab_uniforms *uniforms,
                           ab_error *error)
{
    GLint count = 0;
    GL_GET(gl, GetProgramiv)(program, GL_ACTIVE_UNIFORMS, &count);
    uniforms->program = program;

    ab_result result = AB_OK;
    for (GLint i = 0; i < count && result == AB_OK; i++) {
        result = list_uniform(gl, heap, uniforms, (GLuint)i, error);
    }
    if (result == AB_OK && list_blocks(gl, heap, uniforms)) {
        uniforms->values = ab_allocate(heap, uniforms->words, sizeof(uint64_t));
    }
    if (uniforms->values == NULL) {
        ab_uniforms_release(heap, uniforms);
        return result != AB_OK ? result : AB_FAIL_MEMORY(error, "the list of uniforms");
    }
    return AB_OK;
}

void ab_uniforms_release(const ab_heap *heap, ab_uniforms *uniforms)
{
    ab_buffer_release(heap, &uniforms->entries);
    ab_buffer_release(heap, &uniforms->names);
    ab_release(heap, uniforms->values);
    *uniforms = (ab_uniforms){0};
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type. */
/* clang-format off */
#define VECTOR_SETTER(type, suffix, of) \
    ((type[]){f->Uniform1##suffix, f->Uniform2##suffix, f->Uniform3##suffix, \
              f->Uniform4##suffix}[(of).rows - 1])
#define MATRIX_SETTER(type, suffix, of) \
    ((type[]){f->UniformMatrix2##suffix,   f->UniformMatrix2x3##suffix, f->UniformMatrix2x4##suffix, \
              f->UniformMatrix3x2##suffix, f->UniformMatrix3##suffix,   f->UniformMatrix3x4##suffix, \
              f->UniformMatrix4x2##suffix, f->UniformMatrix4x3##suffix, f->UniformMatrix4##suffix} \
         [((of).columns - 2) * 3 + (of).rows - 2])
/* clang-format on */
/* NOLINTEND(bugprone-macro-parentheses) */

static void write_value(ab_gl *gl, GLuint program, shape of, GLint location, const void *value)
{
    const GladGLContext *f = &gl->functions;
    GLuint binding = 0;
    memcpy(&binding, value, sizeof binding);
    gl->counters.gl_calls++;

    if (of.kind == AB_UNIFORM_FLOATS && of.columns > 1) {
        MATRIX_SETTER(PFNGLUNIFORMMATRIX2FVPROC, fv, of)(location, 1, GL_FALSE, value);
    } else if (of.kind == AB_UNIFORM_DOUBLES && of.columns > 1) {
        MATRIX_SETTER(PFNGLUNIFORMMATRIX2DVPROC, dv, of)(location, 1, GL_FALSE, value);
    } else if (of.kind == AB_UNIFORM_FLOATS) {
        VECTOR_SETTER(PFNGLUNIFORM1FVPROC, fv, of)(location, 1, value);
    } else if (of.kind == AB_UNIFORM_DOUBLES) {
        VECTOR_SETTER(PFNGLUNIFORM1DVPROC, dv, of)(location, 1, value);
    } else if (of.kind == AB_UNIFORM_UINTS) {
        VECTOR_SETTER(PFNGLUNIFORM1UIVPROC, uiv, of)(location, 1, value);
    } else if (of.kind == AB_UNIFORM_BLOCK) {
        f->UniformBlockBinding(program, (GLuint)location, binding);
    } else if (of.kind == AB_UNIFORM_STORAGE_BLOCK) {
        f->ShaderStorageBlockBinding(program, (GLuint)location, binding);
    } else {
        VECTOR_SETTER(PFNGLUNIFORM1IVPROC, iv, of)(location, 1, value);
    }
}

void ab_uniforms_read(ab_host *host, ab_uniforms *uniforms)
{
    if (uniforms->tracked || uniforms->program == 0) {
        return;
    }
    uniforms->tracked = ab_host_sees_every_call(host);
    uniforms->version++;
    const entry *entries = uniforms->entries.data;
    for (uint32_t i = 0; i < uniforms->count; i++) {
        const ab_uniform_kind kind = entries[i].shape.kind;
        if (entries[i].location >= 0) {
            ab_host_uniform(host, uniforms->program, kind, entries[i].location,
                            uniforms->values + entries[i].word);
        }
        uniforms->tracked &= kind != AB_UNIFORM_DOUBLES && kind != AB_UNIFORM_STORAGE_BLOCK;
    }
}

/* Drivers mostly number the locations in the order of their list. */
static const entry *find_entry(const ab_uniforms *uniforms, GLint location, bool block)
{
    const entry *entries = uniforms->entries.data;
    const uint32_t count = uniforms->count;
    for (uint32_t i = 0, at = (uint32_t)location; i < count; i++, at++) {
        at = at < count ? at : 0;
        const ab_uniform_kind kind = entries[at].shape.kind;
        if (entries[at].location == location &&
            (block ? kind == AB_UNIFORM_BLOCK : kind < AB_UNIFORM_BLOCK)) {
            return &entries[at];
        }
    }
    return NULL;
}

const void *ab_uniforms_value(const ab_uniforms *uniforms, GLint location, uint32_t columns,
                              uint32_t rows)
{
    const entry *found = find_entry(uniforms, location, false);
    return found != NULL && found->shape.kind != AB_UNIFORM_DOUBLES &&
                   found->shape.columns == columns && found->shape.rows == rows
               ? uniforms->values + found->word
               : NULL;
}

const void *ab_uniforms_block_binding(const ab_uniforms *uniforms, GLint block)
{
    const entry *found = find_entry(uniforms, block, true);
    return found != NULL ? uniforms->values + found->word : NULL;
}

/* GL 4.6 section 7.6.1. Every GL has 24 bindings for blocks. */
static bool is_valid(const ab_gl *gl, const entry *first, const ab_uniform_call *call)
{
    const shape of = first->shape;
    const bool unit = of.kind == AB_UNIFORM_UNIT;
    bool valid = call->count >= 0 && (call->count <= 1 || first->elements > 0) &&
                 of.columns == call->columns && of.rows == call->rows &&
                 (of.boolean || call->kind == (unit ? AB_UNIFORM_INTS : of.kind)) &&
                 (!call->transposed || !gl->es || gl->version >= 30);
    const GLuint limit = unit ? (GLuint)gl->max_units : 24;
    for (GLsizei i = 0; valid && of.kind >= AB_UNIFORM_UNIT && i < call->count; i++) {
        valid = ((const GLuint *)call->values)[i] < limit;
    }
    return valid;
}

static void store(shape of, const ab_uniform_call *call, const uint8_t *from, uint8_t *to)
{
    const size_t count = (size_t)of.columns * of.rows;
    if (!call->transposed && !of.boolean) {
        memcpy(to, from, count * sizeof(uint32_t));
        return;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t word = 0;
        const size_t at = call->transposed ? i % of.rows * of.columns + i / of.rows : i;
        memcpy(&word, from + at * sizeof word, sizeof word);
        if (of.boolean) {
            word = (call->kind == AB_UNIFORM_FLOATS ? word << 1 : word) != 0; /* -0 is false */
        }
        memcpy(to + i * sizeof word, &word, sizeof word);
    }
}

void ab_uniforms_set(const ab_gl *gl, ab_uniforms *uniforms, const ab_uniform_call *call)
{
    const bool block = call->kind == AB_UNIFORM_BLOCK;
    if (!uniforms->tracked || (call->location == -1 && !block)) {
        return;
    }
    const entry *first = find_entry(uniforms, call->location, block);
    if (first == NULL || first->shape.image || !is_valid(gl, first, call)) {
        uniforms->tracked = false;
        return;
    }
    const GLsizei room = first->elements > 0 ? first->elements : 1;
    const size_t size = (size_t)call->columns * call->rows * sizeof(uint32_t);
    for (GLsizei i = 0; i < call->count && i < room; i++) {
        store(first->shape, call, (const uint8_t *)call->values + (size_t)i * size,
              (uint8_t *)(uniforms->values + first[i].word));
    }
    uniforms->version++;
}

bool ab_uniforms_use_unit(const ab_uniforms *uniforms, GLuint unit)
{
    const entry *entries = uniforms->entries.data;
    for (uint32_t i = 0; i < uniforms->count; i++) {
        if (entries[i].shape.kind == AB_UNIFORM_UNIT &&
            memcmp(uniforms->values + entries[i].word, &unit, sizeof unit) == 0) {
            return true;
        }
    }
    return false;
}

/* GL_INVALID_INDEX becomes -1, as for a uniform that the variant does not use. */
static GLint locate(ab_gl *gl, GLuint program, ab_uniform_kind of, const char *name)
{
    if (of == AB_UNIFORM_BLOCK) {
        return (GLint)GL_GET(gl, GetUniformBlockIndex)(program, name);
    }
    if (of == AB_UNIFORM_STORAGE_BLOCK) {
        return (GLint)GL_GET(gl, GetProgramResourceIndex)(program, GL_SHADER_STORAGE_BLOCK, name);
    }
    return GL_GET(gl, GetUniformLocation)(program, name);
}

/* Starting from the variant's own values means that ES's read-only image units are never set. */
ab_result ab_uniform_cache_create(ab_host *host, const ab_heap *heap, const ab_uniforms *uniforms,
                                  GLuint program, ab_uniform_cache *cache, ab_error *error)
{
    cache->locations = ab_allocate(heap, uniforms->count, sizeof(GLint));
    cache->values = ab_allocate(heap, uniforms->words, sizeof(uint64_t));
    if (cache->locations == NULL || cache->values == NULL) {
        ab_uniform_cache_release(heap, cache);
        return AB_FAIL_MEMORY(error, "a variant's uniforms");
    }
    const entry *entries = uniforms->entries.data;
    const char *names = uniforms->names.data;
    for (uint32_t i = 0; i < uniforms->count; i++) {
        const ab_uniform_kind of = entries[i].shape.kind;
        cache->locations[i] = locate(host->gl, program, of, names + entries[i].name);
        if (cache->locations[i] >= 0) {
            ab_host_uniform(host, program, of, cache->locations[i],
                            cache->values + entries[i].word);
        }
    }
    return AB_OK;
}

void ab_uniform_cache_release(const ab_heap *heap, ab_uniform_cache *cache)
{
    ab_release(heap, cache->locations);
    ab_release(heap, cache->values);
    *cache = (ab_uniform_cache){0};
}

void ab_uniform_cache_update(ab_gl *gl, const ab_uniforms *uniforms, GLuint program,
                             ab_uniform_cache *cache)
{
    if (cache->version == uniforms->version) {
        return;
    }
    cache->version = uniforms->version;
    const entry *entries = uniforms->entries.data;
    for (uint32_t i = 0; i < uniforms->count; i++) {
        const uint64_t *value = uniforms->values + entries[i].word;
        uint64_t *held = cache->values + entries[i].word;
        const size_t size = words_of(entries[i].shape) * sizeof(uint64_t);
        if (cache->locations[i] >= 0 && memcmp(held, value, size) != 0) {
            write_value(gl, program, entries[i].shape, cache->locations[i], value);
            memcpy(held, value, size);
        }
    }
}
