#include "backend/gl/formats.h"

static const struct {
    ab_surface surface;
    ab_texture_format format;
} rows[] = {
    {{{8, 8, 8, 8}, AB_STORAGE_UNORM}, {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE}},
    {{{8, 8, 8, 0}, AB_STORAGE_UNORM}, {GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE}},
    {{{8, 8, 0, 0}, AB_STORAGE_UNORM}, {GL_RG8, GL_RG, GL_UNSIGNED_BYTE}},
    {{{8, 0, 0, 0}, AB_STORAGE_UNORM}, {GL_R8, GL_RED, GL_UNSIGNED_BYTE}},
    {{{16, 16, 16, 16}, AB_STORAGE_UNORM}, {GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT}},
    {{{16, 16, 0, 0}, AB_STORAGE_UNORM}, {GL_RG16, GL_RG, GL_UNSIGNED_SHORT}},
    {{{16, 0, 0, 0}, AB_STORAGE_UNORM}, {GL_R16, GL_RED, GL_UNSIGNED_SHORT}},
    {{{5, 6, 5, 0}, AB_STORAGE_UNORM}, {GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5}},
    {{{4, 4, 4, 4}, AB_STORAGE_UNORM}, {GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4}},
    {{{5, 5, 5, 1}, AB_STORAGE_UNORM}, {GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1}},
    {{{10, 10, 10, 2}, AB_STORAGE_UNORM}, {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV}},
    {{{8, 8, 8, 8}, AB_STORAGE_SRGB}, {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE}},
    {{{8, 8, 8, 0}, AB_STORAGE_SRGB}, {GL_SRGB8, GL_RGB, GL_UNSIGNED_BYTE}},
    {{{16, 16, 16, 16}, AB_STORAGE_FLOAT}, {GL_RGBA16F, GL_RGBA, GL_FLOAT}},
    {{{16, 16, 16, 0}, AB_STORAGE_FLOAT}, {GL_RGB16F, GL_RGB, GL_FLOAT}},
    {{{16, 16, 0, 0}, AB_STORAGE_FLOAT}, {GL_RG16F, GL_RG, GL_FLOAT}},
    {{{16, 0, 0, 0}, AB_STORAGE_FLOAT}, {GL_R16F, GL_RED, GL_FLOAT}},
    {{{32, 32, 32, 32}, AB_STORAGE_FLOAT}, {GL_RGBA32F, GL_RGBA, GL_FLOAT}},
    {{{32, 32, 32, 0}, AB_STORAGE_FLOAT}, {GL_RGB32F, GL_RGB, GL_FLOAT}},
    {{{32, 32, 0, 0}, AB_STORAGE_FLOAT}, {GL_RG32F, GL_RG, GL_FLOAT}},
    {{{32, 0, 0, 0}, AB_STORAGE_FLOAT}, {GL_R32F, GL_RED, GL_FLOAT}},
    {{{11, 11, 10, 0}, AB_STORAGE_FLOAT}, {GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT}},
    {{{8, 8, 8, 8}, AB_STORAGE_UINT}, {GL_RGBA8UI, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE}},
    {{{8, 8, 0, 0}, AB_STORAGE_UINT}, {GL_RG8UI, GL_RG_INTEGER, GL_UNSIGNED_BYTE}},
    {{{8, 0, 0, 0}, AB_STORAGE_UINT}, {GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_BYTE}},
    {{{8, 8, 8, 8}, AB_STORAGE_INT}, {GL_RGBA8I, GL_RGBA_INTEGER, GL_BYTE}},
    {{{8, 8, 0, 0}, AB_STORAGE_INT}, {GL_RG8I, GL_RG_INTEGER, GL_BYTE}},
    {{{8, 0, 0, 0}, AB_STORAGE_INT}, {GL_R8I, GL_RED_INTEGER, GL_BYTE}},
    {{{16, 16, 16, 16}, AB_STORAGE_UINT}, {GL_RGBA16UI, GL_RGBA_INTEGER, GL_UNSIGNED_SHORT}},
    {{{16, 16, 0, 0}, AB_STORAGE_UINT}, {GL_RG16UI, GL_RG_INTEGER, GL_UNSIGNED_SHORT}},
    {{{16, 0, 0, 0}, AB_STORAGE_UINT}, {GL_R16UI, GL_RED_INTEGER, GL_UNSIGNED_SHORT}},
    {{{16, 16, 16, 16}, AB_STORAGE_INT}, {GL_RGBA16I, GL_RGBA_INTEGER, GL_SHORT}},
    {{{16, 16, 0, 0}, AB_STORAGE_INT}, {GL_RG16I, GL_RG_INTEGER, GL_SHORT}},
    {{{16, 0, 0, 0}, AB_STORAGE_INT}, {GL_R16I, GL_RED_INTEGER, GL_SHORT}},
    {{{32, 32, 32, 32}, AB_STORAGE_UINT}, {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT}},
    {{{32, 32, 0, 0}, AB_STORAGE_UINT}, {GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT}},
    {{{32, 0, 0, 0}, AB_STORAGE_UINT}, {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT}},
    {{{32, 32, 32, 32}, AB_STORAGE_INT}, {GL_RGBA32I, GL_RGBA_INTEGER, GL_INT}},
    {{{32, 32, 0, 0}, AB_STORAGE_INT}, {GL_RG32I, GL_RG_INTEGER, GL_INT}},
    {{{32, 0, 0, 0}, AB_STORAGE_INT}, {GL_R32I, GL_RED_INTEGER, GL_INT}},
    {{{10, 10, 10, 2}, AB_STORAGE_UINT},
     {GL_RGB10_A2UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT_2_10_10_10_REV}},
};

/* ES 2.0 names a format by its layout and type alone. */
static void make_unsized(const ab_surface *surface, ab_texture_format *format)
{
    if (surface->storage == AB_STORAGE_SRGB) {
        format->layout = surface->bits[3] != 0 ? GL_SRGB_ALPHA : GL_SRGB;
    } else if (surface->storage == AB_STORAGE_FLOAT && ab_surface_depth(surface) == 16) {
        format->type = GL_HALF_FLOAT_OES;
    }
    format->internal = format->layout;
}

bool ab_texture_format_for(const ab_gl *gl, const ab_surface *surface, ab_texture_format *format)
{
    for (size_t i = 0; i < AB_COUNT(rows); i++) {
        if (ab_surface_equal(&rows[i].surface, surface)) {
            *format = rows[i].format;
            if (gl->es && gl->version < 30) {
                make_unsized(surface, format);
            }
            return true;
        }
    }
    return false;
}

bool ab_copy_format_for(const ab_gl *gl, const ab_surface *surface, bool multisampled,
                        ab_copy_format *copy)
{
    /* A window may be sRGB without alpha, and GL need not draw to such a texture. Desktop GL may
     * also lack the packed formats. */
    const bool srgb_without_alpha = surface->storage == AB_STORAGE_SRGB && surface->bits[3] == 0;
    const bool packed = surface->storage == AB_STORAGE_UNORM && !ab_surface_is_bytes(surface);
    const bool usable =
        gl->es ? !srgb_without_alpha : multisampled || !(srgb_without_alpha || packed);
    copy->needs_blit = false;
    if (usable && ab_texture_format_for(gl, surface, &copy->format)) {
        return true;
    }
    if (multisampled || (gl->es && !gl->has[AB_HAS_VERSION_3])) {
        return false;
    }

    /* Desktop GL converts to a wider format as it copies, and ES only as it blits. */
    const uint32_t depth = ab_surface_depth(surface);
    const bool ten_bits = gl->es && depth == 10;
    const uint8_t bits = ten_bits ? 10 : depth <= 8 ? 8 : depth <= 16 ? 16 : 32;
    const ab_surface wider = {{bits, bits, bits, ten_bits ? 2 : bits}, surface->storage};
    copy->needs_blit = gl->es;
    return ab_texture_format_for(gl, &wider, &copy->format);
}
