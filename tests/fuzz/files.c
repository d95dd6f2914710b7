#include "tests/fuzz/files.h"

#include <anyblend/shaderlab.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition)

static void require(bool holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "broken: %s\n", condition);
        abort();
    }
}

/* Strings are UTF-8; messages have no control character either. */
static void check_string(const char *string, bool message)
{
    static const uint32_t lowest[] = {0, 0x80, 0x800, 0x10000};
    for (const unsigned char *at = (const unsigned char *)string; *at != 0;) {
        const int more = *at >= 0xF0 ? 3 : *at >= 0xE0 ? 2 : *at >= 0x80 ? 1 : 0;
        REQUIRE(*at < 0x80 || (*at >= 0xC0 && *at < 0xF8));
        uint32_t code = *at++ & (more == 0 ? 0x7F : 0x3F >> more);
        for (int i = 0; i < more; i++) {
            REQUIRE((*at & 0xC0) == 0x80);
            code = code << 6 | (*at++ & 0x3F);
        }
        REQUIRE(code >= lowest[more] && code <= 0x10FFFF && (code & ~0x7FFU) != 0xD800);
        REQUIRE(!message || (code >= 0x20 && (code < 0x7F || code >= 0xA0)));
    }
}

static bool succeeded(ab_result result, const ab_error *error)
{
    REQUIRE(error->result == result);
    REQUIRE(result == AB_OK || (error->line > 0 && error->column > 0 && error->message[0] != 0));
    check_string(error->message, true);
    return result == AB_OK;
}

static void check_tags(const ab_tag *tags, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        check_string(tags[i].key, false);
        check_string(tags[i].value, false);
        REQUIRE(ab_find_tag(tags, count, tags[i].key) == tags[i].value);
    }
}

static void check_pass(const ab_resolved *resolved, const ab_pass *pass, bool es)
{
    check_string(pass->name, false);
    check_tags(pass->tags, pass->tag_count);
    REQUIRE(ab_state_validate(&pass->state, NULL) == AB_OK);

    const ab_pass_source_desc desc = {.pass = pass, .glsl = es ? 100 : 330, .es = es, .targets = 2};
    ab_pass_source *source = NULL;
    ab_error error;
    if (succeeded(ab_pass_source_create(&desc, &source, &error), &error)) {
        REQUIRE(source->vertex[0] == '#' && source->fragment[0] == '#');
        for (size_t i = 0; i < source->uniform_count; i++) {
            REQUIRE(source->uniforms[i]->property < resolved->property_count);
        }
    }
    ab_pass_source_destroy(source);
}

static void check_resolved(const ab_shader *shader, const ab_material *material)
{
    ab_resolved *resolved = NULL;
    ab_error error;
    /* As its own parent, a material meets its locks too. */
    const ab_resolve_desc desc = {material, .parents = &material, .parent_count = material != NULL};
    if (!succeeded(ab_shader_resolve(shader, &desc, &resolved, &error), &error)) {
        REQUIRE(resolved == NULL);
        return;
    }
    check_string(resolved->name, false);
    for (size_t i = 0; i < resolved->warning_count; i++) {
        check_string(resolved->warnings[i]->message, true);
    }
    for (size_t i = 0; i < resolved->property_count; i++) {
        check_string(resolved->properties[i]->name, false);
        REQUIRE(ab_find_property(resolved, resolved->properties[i]->name) ==
                resolved->properties[i]);
    }
    for (size_t i = 0; i < resolved->subshader_count; i++) {
        const ab_subshader *subshader = resolved->subshaders[i];
        check_tags(subshader->tags, subshader->tag_count);
        for (size_t j = 0; j < subshader->pass_count; j++) {
            check_pass(resolved, subshader->passes[j], j % 2 == 0);
        }
    }
    ab_resolved_destroy(resolved);
}

bool check_shader_file(const void *data, size_t size)
{
    ab_shader *shader = NULL;
    ab_error error;
    const ab_file_desc desc = {.data = data, .size = size};
    const bool read = succeeded(ab_shader_read(&desc, &shader, &error), &error);
    if (read) {
        check_resolved(shader, NULL);
    }
    ab_shader_destroy(shader);
    return read;
}

bool check_material_file(const void *data, size_t size)
{
    static const char text[] =
        "Shader \"\" { Properties { _Op (\"\", Integer) = 0 _Color (\"\", Color) = (0, 0, 0, 0) "
        "_MainTex (\"\", 2D) = \"\" } SubShader { Tags { \"RenderType\" = \"Opaque\" } "
        "Pass { Blend [_Src] [_Dst] BlendOp [_Op] } } }";
    ab_material *material = NULL;
    ab_shader *shader = NULL;
    ab_error error;
    const ab_file_desc desc = {.data = data, .size = size};
    const bool read = succeeded(ab_material_read(&desc, &material, &error), &error);
    if (read) {
        const ab_file_desc shader_desc = {.data = text, .size = strlen(text)};
        REQUIRE(ab_shader_read(&shader_desc, &shader, NULL) == AB_OK);
        check_resolved(shader, material);
    }
    ab_shader_destroy(shader);
    ab_material_destroy(material);
    return read;
}
