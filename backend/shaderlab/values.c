#include "backend/shaderlab/values.h"

#include "backend/state/number.h"
#include "fallback/base/operations.h"

#include <math.h>
#include <string.h>

static const ab_place nowhere = {0, 0};

/* The colours in Unity's manual; any other name gives gray. */
static void set_texture_defaults(ab_property *property)
{
    static const struct {
        const char *name;
        float color[4];
    } textures[] = {{"gray", {0.5F, 0.5F, 0.5F, 1}},
                    {"white", {1, 1, 1, 1}},
                    {"black", {0, 0, 0, 1}},
                    {"bump", {0.5F, 0.5F, 1, 0.5F}},
                    {"red", {1, 0, 0, 1}}};
    const ab_span name = ab_span_of(property->texture);
    size_t found = AB_COUNT(textures) - 1;
    while (found > 0 && !ab_span_is(name, textures[found].name)) {
        found--;
    }
    memcpy(property->texture_color, textures[found].color, sizeof property->texture_color);
    property->default_value[0] = 1;
    property->default_value[1] = 1;
}

static void set_value(ab_slot *slot, const float value[4], ab_origin origin)
{
    if (origin >= slot->origin) {
        const size_t count = ab_type_is_number(slot->property.type) ? 1 : 4;
        memcpy(slot->property.value, value, count * sizeof(float));
        slot->origin = origin;
    }
}

/* A material keeps values from shaders that it once had, so a name alone is no match. */
static void take_saved_value(ab_resolution *resolution, size_t index, const ab_saved_value *saved)
{
    const ab_symbol *symbol = ab_symbol_find(resolution->shader, ab_span_of(saved->name));
    if (symbol == NULL || ab_chain_is_locked(resolution->materials, index, saved->name)) {
        return;
    }
    const ab_property_type type = symbol->property.type;
    if (ab_type_is_number(type) == ab_type_is_number(saved->type) &&
        ab_type_is_texture(type) == ab_type_is_texture(saved->type)) {
        ab_slot *slot = &resolution->slots[symbol->index];
        const ab_material *material = resolution->materials->items[index];
        /* A variant's value beats its parent's, whichever list it is in. */
        slot->origin = slot->material == material ? slot->origin : AB_FROM_DEFAULT;
        slot->material = material;
        set_value(slot, saved->value, type == saved->type ? AB_FROM_MATERIAL : AB_FROM_OTHER_LIST);
    }
}

static ab_result take_given_value(ab_resolution *resolution, const ab_value *given)
{
    if (given->name == NULL) {
        return AB_FAIL(resolution->arena.error, AB_ERROR_ARGUMENT, "a value's name is NULL");
    }
    const ab_span name = ab_span_of(given->name);
    const ab_symbol *symbol = ab_symbol_find(resolution->shader, name);
    if (symbol != NULL) {
        set_value(&resolution->slots[symbol->index], given->value, AB_FROM_CALLER);
        return AB_OK;
    }
    if (resolution->warnings.count > AB_MAX_WARNINGS) {
        return AB_OK;
    }
    ab_speller speller = {.word = name};
    for (symbol = resolution->shader->symbols.first; symbol != NULL; symbol = symbol->next) {
        ab_speller_offer(&speller, symbol->property.name);
    }
    const ab_excerpt unknown = ab_excerpt_of(name);
    if (speller.best == NULL) {
        return AB_RESOLUTION_WARN(resolution, nowhere, "the shader has no property %s",
                                  unknown.text);
    }
    const ab_excerpt best = ab_excerpt_of(ab_span_of(speller.best));
    return AB_RESOLUTION_WARN(resolution, nowhere,
                              "the shader has no property %s; did you mean %s?", unknown.text,
                              best.text);
}

static ab_result warn_about_unset(ab_resolution *resolution)
{
    const ab_symbol *symbol = resolution->shader->symbols.first;
    for (; symbol != NULL && resolution->warnings.count <= AB_MAX_WARNINGS; symbol = symbol->next) {
        const ab_slot *slot = &resolution->slots[symbol->index];
        if (!slot->property.declared && slot->origin == AB_FROM_DEFAULT &&
            !ab_type_is_texture(slot->property.type)) {
            const ab_excerpt name = ab_excerpt_of(ab_span_of(slot->property.name));
            AB_TRY(AB_RESOLUTION_WARN(resolution, symbol->place,
                                      "%s is not declared and has no value, so it is 0",
                                      name.text));
        }
    }
    return AB_OK;
}

ab_result ab_resolve_properties(ab_resolution *resolution, const ab_resolve_desc *desc)
{
    const size_t count = resolution->shader->symbols.count;
    const ab_property **list = NULL;
    AB_NEW(&resolution->arena, list, const ab_property *, count);
    AB_NEW(&resolution->arena, resolution->slots, ab_slot, count);
    resolution->resolved.properties = list;
    resolution->resolved.property_count = count;
    for (const ab_symbol *at = resolution->shader->symbols.first; at != NULL; at = at->next) {
        ab_property *property = &resolution->slots[at->index].property;
        *property = at->property;
        if (ab_type_is_texture(property->type)) {
            set_texture_defaults(property);
        }
        memcpy(property->value, property->default_value, sizeof property->value);
        list[at->index] = property;
    }

    const ab_material_chain *materials = resolution->materials;
    for (size_t i = materials->count; i-- > 0;) {
        const ab_saved_value *at = materials->items[i]->values.first;
        for (; at != NULL; at = at->next) {
            take_saved_value(resolution, i, at);
        }
    }
    AB_TRY(ab_chain_warn(materials, &resolution->arena, &resolution->warnings));
    for (size_t i = 0; i < desc->value_count; i++) {
        AB_TRY(take_given_value(resolution, &desc->values[i]));
    }
    return warn_about_unset(resolution);
}

ab_result ab_resolve_argument(const ab_resolution *resolution, ab_command_kind kind,
                              const ab_scalar *argument, uint32_t *value)
{
    static const struct {
        const char *noun;
        int count;
    } enums[AB_COMMAND_NONE] = {
        [AB_COMMAND_BLEND] = {"a blend factor", AB_UNITY_FACTOR_COUNT},
        [AB_COMMAND_BLEND_OP] = {"a blend operation", AB_UNITY_OP_COUNT},
        [AB_COMMAND_COLOR_MASK] = {"a colour mask", AB_CHANNEL_RGBA + 1},
        [AB_COMMAND_ALPHA_TO_MASK] = {"AlphaToMask's switch", 2},
        [AB_COMMAND_ZWRITE] = {"ZWrite's switch", 2},
    };
    static const char *const origins[] = {[AB_FROM_DEFAULT] = "by default",
                                          [AB_FROM_OTHER_LIST] = "in the material",
                                          [AB_FROM_MATERIAL] = "in the material",
                                          [AB_FROM_CALLER] = "as it was set"};
    if (argument->symbol == NULL) {
        *value = (uint32_t)argument->literal;
        return AB_OK;
    }
    const ab_slot *slot = &resolution->slots[argument->symbol->index];
    const float number = slot->property.value[0];
    const bool is_number = ab_type_is_number(slot->property.type);
    if (is_number && number >= 0 && number < (float)enums[kind].count && floorf(number) == number) {
        *value = (uint32_t)number;
        return AB_OK;
    }

    ab_error *error = resolution->arena.error;
    const ab_place place = argument->place;
    const ab_excerpt name = ab_excerpt_of(ab_span_of(slot->property.name));
    if (!is_number) {
        return AB_FAIL_AT(error, AB_ERROR_STATE, place.line, place.column,
                          "%s is not a number, so it cannot be %s", name.text, enums[kind].noun);
    }
    const ab_number_text text =
        isfinite(number) ? ab_number_print(number) : (ab_number_text){"not finite"};
    return AB_FAIL_AT(error, AB_ERROR_STATE, place.line, place.column,
                      "%s is %s %s, but %s is a whole number from 0 to %d", name.text, text.text,
                      origins[slot->origin], enums[kind].noun, enums[kind].count - 1);
}
