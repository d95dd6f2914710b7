/* The first pixel of each layer in turn is saved, set to black and then to white, and put back.
 * The layer is the attached one if the framebuffer's own pixel changes with it. */
#include "backend/routes/copy_layer.h"

#include "backend/draw/destination.h"

#include <string.h>

enum {
    SAVED,
    COLOR,
    RESOLVED,
    TEXTURE_COUNT
};

static ab_attached_image image_of(const ab_texture *texture)
{
    return (ab_attached_image){.target = texture->target, .name = texture->name};
}

static void copy_pixel(ab_gl *gl, ab_attached_image from, ab_attached_image to)
{
    GL(gl, CopyImageSubData)
    (from.name, from.target, 0, 0, 0, from.layer, to.name, to.target, 0, 0, 0, to.layer, 1, 1, 1);
}

/* Sets the layer's first pixel to a grey, and reads the framebuffer's. */
static void set_and_read(ab_job *job, uint32_t slot, const ab_texture *const textures[], float grey,
                         uint8_t pixel[16])
{
    ab_gl *gl = job->gl;
    ab_host_bind_draw_framebuffer(job->host, textures[COLOR]->framebuffer);
    GL(gl, ClearBufferfv)(GL_COLOR, 0, (const GLfloat[]){grey, grey, grey, grey});
    copy_pixel(gl, image_of(textures[COLOR]), job->images[slot]);

    ab_begin_reading(job, slot);
    ab_host_bind_draw_framebuffer(job->host, textures[RESOLVED]->framebuffer);
    GL(gl, BlitFramebuffer)(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    ab_end_reading(job, slot);

    const bool floats = job->targets->surfaces[slot].storage == AB_STORAGE_FLOAT;
    ab_host_bind_read_framebuffer(job->host, textures[RESOLVED]->framebuffer);
    GL(gl, ReadPixels)(0, 0, 1, 1, GL_RGBA, floats ? GL_FLOAT : GL_UNSIGNED_BYTE, pixel);
    gl->counters.read_backs++;
    gl->counters.stalls++;
}

static bool is_attached(ab_job *job, uint32_t slot, const ab_texture *const textures[])
{
    uint8_t pixels[2][16] = {{0}};
    copy_pixel(job->gl, job->images[slot], image_of(textures[SAVED]));
    set_and_read(job, slot, textures, 0.0F, pixels[0]);
    set_and_read(job, slot, textures, 1.0F, pixels[1]);
    copy_pixel(job->gl, image_of(textures[SAVED]), job->images[slot]);
    return memcmp(pixels[0], pixels[1], sizeof pixels[0]) != 0;
}

ab_result ab_probe_layer(ab_job *job, uint32_t slot, ab_error *error)
{
    const ab_surface *surface = &job->targets->surfaces[slot];
    if (ab_surface_is_integer(surface)) {
        return AB_FAIL(
            error, AB_ERROR_UNSUPPORTED_DRAW,
            "this driver does not tell which layer of a multisampled integer array is attached");
    }
    const ab_texture *textures[TEXTURE_COUNT] = {NULL};
    for (uint32_t i = 0; i < TEXTURE_COUNT; i++) {
        ab_texture_request request = {.samples = i != RESOLVED ? job->targets->samples : 0,
                                      .role = AB_MAX_TARGETS + 1 + i,
                                      .width = 1,
                                      .height = 1};
        ab_texture_format_for(job->gl, surface, &request.format);
        AB_TRY(ab_scratch_texture(job->host, job->units[slot], &request, &textures[i], error));
    }

    ab_attached_image *image = &job->images[slot];
    const GLint layers = ab_host_image_size(job->host, image, GL_TEXTURE_DEPTH);
    ab_host_reset_packing(job->host);
    ab_device_set_fixed(job->device, &(ab_fixed_state){.slots = 1});
    const bool scissored = ab_host_set_switch(job->host, GL_SCISSOR_TEST, false);
    image->layer = 0;
    while (image->layer < layers - 1 && !is_attached(job, slot, textures)) {
        image->layer++;
    }
    ab_host_set_switch(job->host, GL_SCISSOR_TEST, scissored);
    return AB_OK;
}
