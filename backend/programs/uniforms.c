#include "backend/programs/uniforms.h"

#include "fallback/shader/wrap_key.h"

#include <stdio.h>
#include <string.h>

typedef struct shape {
    ab_uniform_kind kind;
    uint8_t columns; /* 1 for a vector */
    uint8_t rows;
} shape;

typedef struct entry {
    shape shape;
    GLint location; /* or a block's index */
    size_t name;    /* offsets into `names` and `values` */
    size_t word;
} entry;

enum {
    NAME_SIZE = 1024 + 16
}; /* GLSL's longest identifier, and an index */

/* clang-format off */
#define VECTORS(base, kind) \
    {base, {kind, 1, 1}}, {base##_VEC2, {kind, 1, 2}}, {base##_VEC3, {kind, 1, 3}}, \
    {base##_VEC4, {kind, 1, 4}}
#define MATRICES(base, kind) \
    {base##2,   {kind, 2, 2}}, {base##2x3, {kind, 2, 3}}, {base##2x4, {kind, 2, 4}}, \
    {base##3x2, {kind, 3, 2}}, {base##3,   {kind, 3, 3}}, {base##3x4, {kind, 3, 4}}, \
    {base##4x2, {kind, 4, 2}}, {base##4x3, {kind, 4, 3}}, {base##4,   {kind, 4, 4}}
/* clang-format on */

static shape shape_of(GLenum type)
{
    static const struct {
        GLenum type;
        shape shape;
    } types[] = {
        VECTORS(GL_FLOAT, AB_UNIFORM_FLOATS),       VECTORS(GL_DOUBLE, AB_UNIFORM_DOUBLES),
        VECTORS(GL_INT, AB_UNIFORM_INTS),           VECTORS(GL_BOOL, AB_UNIFORM_INTS),
        VECTORS(GL_UNSIGNED_INT, AB_UNIFORM_UINTS), MATRICES(GL_FLOAT_MAT, AB_UNIFORM_FLOATS),
        MATRICES(GL_DOUBLE_MAT, AB_UNIFORM_DOUBLES)};
    for (size_t i = 0; i < AB_COUNT(types); i++) {
        if (types[i].type == type) {
            return types[i].shape;
        }
    }
    return (shape){AB_UNIFORM_UNIT, 1, 1};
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
                      GLint location)
{
    const size_t size = strlen(name) + 1;
    entry *entries =
        ab_buffer_reserve(heap, &uniforms->entries, uniforms->count + 1, sizeof(entry));
    char *names = ab_buffer_reserve(heap, &uniforms->names, uniforms->names_size + size, 1);
    if (entries == NULL || names == NULL) {
        return false;
    }
    entries[uniforms->count++] = (entry){of, location, uniforms->names_size, uniforms->words};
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
    if (size > 1 && length > 3 && strcmp(name + length - 3, "[0]") == 0) {
        length -= 3;
    }
    for (GLint element = 0; element < size; element++) {
        if (size > 1) {
            snprintf(name + length, 16, "[%d]", (int)element);
        }
        const GLint location = GL_GET(gl, GetUniformLocation)(program, name);
        if (location < 0) {
            return AB_OK; /* in a block */
        }
        if (is_extension_number(type)) {
            return AB_FAIL(error, AB_ERROR_UNSUPPORTED_SHADER,
                           "the uniform %s has an extension's type: move it to a block", name);
        }
        if (!add_entry(heap, uniforms, name, shape_of(type), location)) {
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
        listed = add_entry(heap, uniforms, name, (shape){AB_UNIFORM_BLOCK, 1, 1}, i);
    }

    count = 0;
    const GLenum storage = GL_SHADER_STORAGE_BLOCK;
    if (gl->has[AB_HAS_STORAGE_BINDING] && gl->has[AB_HAS_INTERFACE_QUERY]) {
        GL_GET(gl, GetProgramInterfaceiv)(program, storage, GL_ACTIVE_RESOURCES, &count);
    }
    for (GLint i = 0; i < count && listed; i++) {
        GL_GET(gl, GetProgramResourceName)(program, storage, (GLuint)i, NAME_SIZE, NULL, name);
        listed = add_entry(heap, uniforms, name, (shape){AB_UNIFORM_STORAGE_BLOCK, 1, 1}, i);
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
    const entry *entries = uniforms->entries.data;
    for (uint32_t i = 0; i < uniforms->count; i++) {
        ab_host_uniform(host, uniforms->program, entries[i].shape.kind, entries[i].location,
                        uniforms->values + entries[i].word);
    }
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
