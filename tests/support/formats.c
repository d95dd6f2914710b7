#include "formats.h"

#include <math.h>
#include <stdlib.h>

/* clang-format off */
const format_info formats[FORMAT_COUNT] = {
    {"rgba8",        {REFERENCE_UNORM, {8, 8, 8, 8}},     GL_RGBA8,        GL_RGBA, GL_UNSIGNED_BYTE, 21, 20},
    {"rgb8",         {REFERENCE_UNORM, {8, 8, 8, 0}},     GL_RGB8,         GL_RGB,  GL_UNSIGNED_BYTE, 21, 20},
    {"rg8",          {REFERENCE_UNORM, {8, 8, 0, 0}},     GL_RG8,          GL_RG,   GL_UNSIGNED_BYTE, 30, 30},
    {"r8",           {REFERENCE_UNORM, {8, 0, 0, 0}},     GL_R8,           GL_RED,  GL_UNSIGNED_BYTE, 30, 30},
    {"srgb8_alpha8", {REFERENCE_SRGB,  {8, 8, 8, 8}},     GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 30, 30},
    {"rgb565",       {REFERENCE_UNORM, {5, 6, 5, 0}},     GL_RGB565,       GL_RGB,  GL_UNSIGNED_SHORT_5_6_5, 30, 20},
    {"rgba4",        {REFERENCE_UNORM, {4, 4, 4, 4}},     GL_RGBA4,        GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 21, 20},
    {"rgb5_a1",      {REFERENCE_UNORM, {5, 5, 5, 1}},     GL_RGB5_A1,      GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 21, 20},
    {"rgb10_a2",     {REFERENCE_UNORM, {10, 10, 10, 2}},  GL_RGB10_A2,     GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 21, 30},
    {"rgba16",       {REFERENCE_UNORM, {16, 16, 16, 16}}, GL_RGBA16,       GL_RGBA, GL_UNSIGNED_SHORT, 30, 0},
    {"rgba16f",      {REFERENCE_FLOAT, {16, 16, 16, 16}}, GL_RGBA16F,      GL_RGBA, GL_FLOAT, 30, 30},
    {"rg16f",        {REFERENCE_FLOAT, {16, 16, 0, 0}},   GL_RG16F,        GL_RG,   GL_FLOAT, 30, 30},
    {"rgba32f",      {REFERENCE_FLOAT, {32, 32, 32, 32}}, GL_RGBA32F,      GL_RGBA, GL_FLOAT, 30, 30},
    {"r32f",         {REFERENCE_FLOAT, {32, 0, 0, 0}},    GL_R32F,         GL_RED,  GL_FLOAT, 30, 30},
    {"rgba8ui",      {REFERENCE_UINT,  {8, 8, 8, 8}},     GL_RGBA8UI,      GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, 30, 30},
    {"rgba8i",       {REFERENCE_SINT,  {8, 8, 8, 8}},     GL_RGBA8I,       GL_RGBA_INTEGER, GL_BYTE, 30, 30},
    {"r16ui",        {REFERENCE_UINT,  {16, 0, 0, 0}},    GL_R16UI,        GL_RED_INTEGER,  GL_UNSIGNED_SHORT, 30, 30},
    {"rg16i",        {REFERENCE_SINT,  {16, 16, 0, 0}},   GL_RG16I,        GL_RG_INTEGER,   GL_SHORT, 30, 30},
    {"rgba32ui",     {REFERENCE_UINT,  {32, 32, 32, 32}}, GL_RGBA32UI,     GL_RGBA_INTEGER, GL_UNSIGNED_INT, 30, 30},
    {"rgba32i",      {REFERENCE_SINT,  {32, 32, 32, 32}}, GL_RGBA32I,      GL_RGBA_INTEGER, GL_INT, 30, 30},
};
/* clang-format on */

bool format_is_available(format_id format)
{
    const format_info *info = &formats[format];
    if (driver.es && info->stored.kind == REFERENCE_FLOAT &&
        !driver_has("GL_EXT_color_buffer_float")) {
        return false;
    }
    return driver_at_least(info->gl, info->es);
}

bool format_is_integer(format_id format)
{
    const reference_kind kind = formats[format].stored.kind;
    return kind == REFERENCE_UINT || kind == REFERENCE_SINT;
}

static void *allocate(int count, size_t size)
{
    void *memory = calloc((size_t)count, size);
    if (memory == NULL) {
        fail_with("out of memory");
    }
    return memory;
}

pixel *format_new_image(format_id format, int count, reference_random *random)
{
    pixel *image = allocate(count, sizeof(pixel));
    for (int i = 0; i < count && random != NULL; i++) {
        reference_random_pixel(random, &formats[format].stored, image[i].channels);
    }
    return image;
}

GLuint format_create_texture(format_id format, int width, int height, const pixel *image)
{
    const format_info *info = &formats[format];
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    const GLenum internal = driver_at_least(21, 30) ? info->internal : info->layout;
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal, width, height, 0, info->layout, info->type,
                 NULL);
    if (image != NULL) {
        format_upload(format, width, height, image);
    }
    assert_no_gl_error();
    return texture;
}

/* Red is in the high bits of the 16-bit types, and in the low bits of the reversed one. */
static uint32_t pack(const format_info *info, const pixel *value)
{
    uint32_t word = 0;
    for (int i = 0; i < 4; i++) {
        const int channel = info->type == GL_UNSIGNED_INT_2_10_10_10_REV ? 3 - i : i;
        const int bits = info->stored.bits[channel];
        word = bits ? word << bits | (uint32_t)value->channels[channel] : word;
    }
    return word;
}

static void store(const format_info *info, const pixel *value, size_t index, void *memory)
{
    const int *bits = info->stored.bits;
    if (info->type == GL_UNSIGNED_INT_2_10_10_10_REV) {
        ((uint32_t *)memory)[index] = pack(info, value);
        return;
    }
    if (bits[0] < 8) {
        ((uint16_t *)memory)[index] = (uint16_t)pack(info, value);
        return;
    }
    const size_t count = 1U + (bits[1] > 0) + (bits[2] > 0) + (bits[3] > 0);
    for (size_t i = 0; i < count; i++) {
        const double channel = value->channels[i];
        if (info->type == GL_FLOAT) {
            ((float *)memory)[index * count + i] = (float)channel;
        } else if (bits[0] == 8) {
            ((uint8_t *)memory)[index * count + i] = (uint8_t)(int64_t)channel;
        } else if (bits[0] == 16) {
            ((uint16_t *)memory)[index * count + i] = (uint16_t)(int64_t)channel;
        } else {
            ((uint32_t *)memory)[index * count + i] = (uint32_t)(int64_t)channel;
        }
    }
}

void format_upload(format_id format, int width, int height, const pixel *image)
{
    const format_info *info = &formats[format];
    void *memory = allocate(width * height, 16);
    for (int i = 0; i < width * height; i++) {
        store(info, &image[i], (size_t)i, memory);
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, info->layout, info->type, memory);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    free(memory);
    assert_no_gl_error();
}

/* The type that every GL and ES must be able to read this format as. */
static GLenum read_type(const format_info *info)
{
    if (info->stored.kind == REFERENCE_UINT || info->stored.kind == REFERENCE_SINT) {
        return info->stored.kind == REFERENCE_UINT ? GL_UNSIGNED_INT : GL_INT;
    }
    return info->stored.bits[0] <= 8 ? GL_UNSIGNED_BYTE : info->type;
}

static double load(GLenum type, int bits, const void *memory, size_t index)
{
    switch (type) {
    case GL_UNSIGNED_BYTE:
        return floor(((const uint8_t *)memory)[index] * ((1 << bits) - 1) / 255.0 + 0.5);
    case GL_UNSIGNED_SHORT:
        return ((const uint16_t *)memory)[index];
    case GL_UNSIGNED_INT:
        return ((const uint32_t *)memory)[index];
    case GL_INT:
        return ((const int32_t *)memory)[index];
    case GL_FLOAT:
        return ((const float *)memory)[index];
    default:
        return ((const uint32_t *)memory)[index / 4] >> (index % 4 * 10) & 1023;
    }
}

void format_read(format_id format, int width, int height, pixel *image)
{
    const format_info *info = &formats[format];
    const GLenum type = read_type(info);
    void *memory = allocate(width * height, 16);
    glReadPixels(0, 0, width, height, format_is_integer(format) ? GL_RGBA_INTEGER : GL_RGBA, type,
                 memory);
    for (size_t i = 0; i < (size_t)width * (size_t)height * 4; i++) {
        const int bits = info->stored.bits[i % 4];
        image[i / 4].channels[i % 4] = bits ? load(type, bits, memory, i) : 0;
    }
    free(memory);
    assert_no_gl_error();
}
