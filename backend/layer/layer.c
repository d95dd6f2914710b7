#include "backend/layer/layer.h"

#include <stdarg.h>
#include <stdio.h>

void ab_layer_raise(ab_layer *layer, GLenum error)
{
    layer->error = layer->error != GL_NO_ERROR ? layer->error : error;
}

void ab_layer_log(ab_layer *layer, ab_log_level level, const char *format, ...)
{
    char message[768];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    uint32_t hash = 2166136261U; /* FNV-1a */
    for (const char *at = message; *at != '\0'; at++) {
        hash = (hash ^ (uint8_t)*at) * 16777619U;
    }
    for (uint32_t i = 0; i < layer->logged_count && i < AB_MAX_LOGGED; i++) {
        if (layer->logged[i] == hash) {
            return;
        }
    }
    layer->logged[layer->logged_count++ % AB_MAX_LOGGED] = hash;
    ab_log(&layer->context->device, level, message);
}
