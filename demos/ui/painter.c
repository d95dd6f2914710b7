#include "demos/ui/painter.h"

#include "painter_frag.h"
#include "painter_vert.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    ATLAS_SIZE = 1024,
    SOLID_SIZE = 4, /* the atlas starts with an opaque square, for boxes */
    GLYPH_SLOTS = 4096,
    MAX_GLYPH_SIZE = 256,
    PHASES = 3, /* a glyph is drawn for this many positions within a pixel */
    MAX_QUADS = 512,
    MAX_LINE = 256
};

typedef struct vertex {
    float place[4];
    float colour[4];
    float shape[4];
    float radius;
} vertex;

typedef struct glyph {
    uint32_t key; /* 0: a free slot */
    box cell;     /* in the atlas */
} glyph;

struct painter {
    ab_context *context;
    ab_pipeline *pipeline;
    GLint picture_uniform;
    vertex_buffer buffer;
    float width; /* in pixels */
    float height;
    float scale;
    ab_error failure;

    GLuint texture; /* of the batch */
    vertex vertices[MAX_QUADS * 6];
    int vertex_count;

    GLuint atlas; /* filled in rows, and started afresh when full */
    box last_cell;
    float row_bottom;
    glyph glyphs[GLYPH_SLOTS];
    int glyph_count;
    uint8_t scratch[MAX_GLYPH_SIZE * MAX_GLYPH_SIZE * 4];
};

static void flush(painter *self)
{
    if (self->vertex_count > 0 && self->failure.result == AB_OK) {
        const ab_draw_desc draw = {.mode = GL_TRIANGLES, .count = self->vertex_count};
        glBindTexture(GL_TEXTURE_2D, self->texture);
        glUniform1f(self->picture_uniform, self->texture == self->atlas ? 0.0F : 1.0F);
        glBufferData(GL_ARRAY_BUFFER, draw.count * (GLsizeiptr)sizeof(vertex), self->vertices,
                     GL_STREAM_DRAW);
        self->failure.result = ab_draw(self->context, &draw, &self->failure);
    }
    self->vertex_count = 0;
}

/* `area` and `radius` are in pixels. */
static void add_quad(painter *self, box area, float radius, GLuint texture, box uv, uint32_t colour)
{
    static const float corners[6][2] = {{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}};
    if (area.width <= 0 || area.height <= 0) {
        return;
    }
    if (texture != self->texture || self->vertex_count == (int)COUNT(self->vertices)) {
        flush(self);
        self->texture = texture;
    }
    for (int i = 0; i < 6; i++) {
        const float u = corners[i][0];
        const float v = corners[i][1];
        self->vertices[self->vertex_count++] =
            (vertex){.place = {2 * (area.x + u * area.width) / self->width - 1,
                               1 - 2 * (area.y + v * area.height) / self->height,
                               uv.x + u * uv.width, uv.y + v * uv.height},
                     .colour = {(float)(colour >> 24) / 255, (float)(colour >> 16 & 255) / 255,
                                (float)(colour >> 8 & 255) / 255, (float)(colour & 255) / 255},
                     .shape = {(u - 0.5F) * area.width, (v - 0.5F) * area.height,
                               area.width / 2 - radius, area.height / 2 - radius},
                     .radius = radius};
    }
}

static void upload(painter *self, box cell)
{
    glBindTexture(GL_TEXTURE_2D, self->atlas);
    glTexSubImage2D(GL_TEXTURE_2D, 0, (GLint)cell.x, (GLint)cell.y, (GLsizei)cell.width,
                    (GLsizei)cell.height, GL_RGBA, GL_UNSIGNED_BYTE, self->scratch);
}

static void empty_atlas(painter *self)
{
    flush(self);
    memset(self->glyphs, 0, sizeof self->glyphs);
    self->glyph_count = 0;
    self->last_cell = (box){0, 0, SOLID_SIZE, SOLID_SIZE};
    self->row_bottom = SOLID_SIZE;
    memset(self->scratch, 255, SOLID_SIZE * SOLID_SIZE * 4);
    upload(self, self->last_cell);
}

/* A cell has room for tails and overhangs; this much of it lies left of and above the origin. */
static float cell_left(float size)
{
    return ceilf(size * 0.2F) + 1;
}

static float cell_top(float size)
{
    return ceilf(size * 1.35F) + 1;
}

static box draw_glyph(painter *self, const font_style *style, const char *letter, int phase)
{
    const float size = style->size;
    box cell = {self->last_cell.x + self->last_cell.width, self->last_cell.y,
                ceilf(font_width(style, letter)) + cell_left(size) + 2,
                cell_top(size) + ceilf(size * 0.35F) + 1};
    if (cell.x + cell.width > ATLAS_SIZE) {
        cell.x = 0;
        cell.y = self->row_bottom;
    }
    self->last_cell = cell;
    self->row_bottom = fmaxf(self->row_bottom, cell.y + cell.height);

    const bitmap image = {self->scratch, (int32_t)cell.width, (int32_t)cell.height};
    memset(image.pixels, 0, (size_t)image.width * (size_t)image.height * 4);
    font_draw(&image, cell_left(size) + (float)phase / PHASES, cell_top(size), style, letter);
    upload(self, cell);
    return cell;
}

/* `style` is in pixels. */
static box find_glyph(painter *self, const font_style *style, const char *letter, int phase)
{
    if (self->glyph_count > GLYPH_SLOTS / 2 || self->row_bottom > ATLAS_SIZE - MAX_GLYPH_SIZE) {
        empty_atlas(self);
    }
    const uint32_t key = (uint32_t)(style->size * 64) << 11 | (uint32_t)phase << 9 |
                         (uint32_t)style->bold << 8 | (uint8_t)letter[0];
    uint32_t slot = (key * 2654435761U >> 16) % GLYPH_SLOTS;
    while (self->glyphs[slot].key != 0 && self->glyphs[slot].key != key) {
        slot = (slot + 1) % GLYPH_SLOTS;
    }
    if (self->glyphs[slot].key == 0) {
        self->glyphs[slot] = (glyph){key, draw_glyph(self, style, letter, phase)};
        self->glyph_count++;
    }
    return self->glyphs[slot].cell;
}

ab_result painter_create(ab_context *context, painter **self, ab_error *error)
{
    static const ab_location attributes[] = {
        {"a_place", 0}, {"a_colour", 1}, {"a_shape", 2}, {"a_radius", 3}, {0}};
    ab_state state;
    ab_pipeline *pipeline = NULL;
    const ab_pipeline_desc desc = {.state = &state,
                                   .vertex = painter_vert,
                                   .fragment = painter_frag,
                                   .attributes = attributes};
    TRY(ab_state_preset(AB_PRESET_PREMULTIPLIED, &state, error));
    TRY(portable_pipeline(context, desc, 1, &pipeline, error));

    painter *made = *self = calloc(1, sizeof(*made));
    if (made == NULL) {
        return out_of_memory(error);
    }
    made->context = context;
    made->pipeline = pipeline;
    made->picture_uniform = glGetUniformLocation(ab_pipeline_program(pipeline), "u_picture");
    portable_texture(&made->atlas, ATLAS_SIZE, ATLAS_SIZE, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    empty_atlas(made);
    return AB_OK;
}

void painter_destroy(painter *self)
{
    free(self);
}

void painter_begin(painter *self, int width, int height, float scale)
{
    self->width = (float)width;
    self->height = (float)height;
    self->scale = scale;
    glViewport(0, 0, width, height);
    glDisable(GL_DEPTH_TEST);
    glActiveTexture(GL_TEXTURE0);
    portable_bind_vertices(self->context, &self->buffer, (const int[]){4, 4, 4, 1, 0});
    ab_context_invalidate(self->context, AB_STALE_TARGETS);
    self->failure = (ab_error){.result = ab_bind(self->context, self->pipeline)};
}

ab_result painter_end(painter *self, ab_error *error)
{
    flush(self);
    if (self->failure.result != AB_OK) {
        *error = self->failure;
    }
    return self->failure.result;
}

/* Boxes lie on whole pixels, so that edges are sharp and pictures are shown texel for pixel. */
static box to_pixels(const painter *self, box area)
{
    return (box){roundf(area.x * self->scale), roundf(area.y * self->scale),
                 roundf(area.width * self->scale), roundf(area.height * self->scale)};
}

void paint_box(painter *self, box area, float radius, uint32_t colour)
{
    const box solid = {1.5F / ATLAS_SIZE, 1.5F / ATLAS_SIZE, 0, 0};
    add_quad(self, to_pixels(self, area), radius * self->scale, self->atlas, solid, colour);
}

void paint_picture(painter *self, box area, float radius, GLuint texture, box part)
{
    add_quad(self, to_pixels(self, area), radius * self->scale, texture, part, 0xFFFFFFFF);
}

float paint_text(painter *self, float x, float baseline, const font_style *style, const char *text)
{
    const float size = fminf(style->size * self->scale, MAX_GLYPH_SIZE * 0.5F);
    const font_style white = {size, 0xFFFFFFFF, style->bold};
    const float top = roundf(baseline * self->scale) - cell_top(size);
    float pen = roundf(x * self->scale);
    for (const char *at = text; *at != '\0' && pen < self->width; at++) {
        const char letter[] = {*at, '\0'};
        const box cell = find_glyph(self, &white, letter, (int)((pen - floorf(pen)) * PHASES));
        const box uv = {cell.x / ATLAS_SIZE, cell.y / ATLAS_SIZE, cell.width / ATLAS_SIZE,
                        cell.height / ATLAS_SIZE};
        add_quad(self, (box){floorf(pen) - cell_left(size), top, cell.width, cell.height}, 0,
                 self->atlas, uv, style->colour);
        pen += font_width(&white, letter);
    }
    return x + font_width(style, text);
}

/* How many bytes of `text` go on a line: whole words where one fits, and at least one letter. */
static size_t line_length(const font_style *style, const char *text, float width)
{
    size_t words = 0;
    size_t length = 0;
    for (; text[length] != '\0' && text[length] != '\n'; length++) {
        words = text[length] == ' ' ? length : words;
        width -= font_width(style, (const char[]){text[length], '\0'});
        if ((width < 0 && length > 0) || length == MAX_LINE) {
            return words > 0 ? words : length;
        }
    }
    return length;
}

float paint_paragraph(painter *self, box area, const font_style *style, const char *text)
{
    const float leading = style->size * 2;
    const float bottom = area.y + area.height;
    float y = area.y;
    while (*text != '\0' && y + leading <= bottom) {
        size_t length = line_length(style, text, area.width);
        const bool cut = y + 2 * leading > bottom && text[length] != '\0';
        if (cut) {
            length = line_length(style, text, area.width - font_width(style, "..."));
        }
        char line[MAX_LINE + 1] = {0};
        memcpy(line, text, length);
        const float baseline = y + style->size * 1.4F;
        const float end = paint_text(self, area.x, baseline, style, line);
        paint_text(self, end, baseline, style, cut ? "..." : "");
        text += length + (text[length] == ' ' || text[length] == '\n');
        y += leading;
    }
    return y;
}

float paint_key(painter *self, float x, float baseline, const char *key, const char *meaning)
{
    static const font_style cap = {8, COLOUR_TEXT, true};
    static const font_style words = {9, COLOUR_FAINT, false};
    const float width = fmaxf(font_width(&cap, key) + 11, 20);
    paint_box(self, (box){x, baseline - 15, width, 20}, 4, COLOUR_RAISED);
    paint_text(self, x + (width - font_width(&cap, key)) / 2 + 0.6F, baseline - 1, &cap, key);
    return paint_text(self, x + width + 7, baseline, &words, meaning) + 20;
}

uint32_t route_colour(ab_route route)
{
    static const uint32_t colours[] = {
        [AB_ROUTE_AUTO] = COLOUR_SOFT,   [AB_ROUTE_NATIVE] = 0x7FD99AFF,
        [AB_ROUTE_REWRITE] = 0x7CC4FFFF, [AB_ROUTE_FETCH] = 0xD9A0FFFF,
        [AB_ROUTE_COPY] = 0xFFA066FF,    [AB_ROUTE_CPU] = 0xF5E663FF};
    return (size_t)route < COUNT(colours) ? colours[route] : COLOUR_SOFT;
}
