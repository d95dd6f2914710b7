/* An image with straight alpha, and a copy of it in the form that a blend wants. */
#ifndef DEMOS_WEB_PICTURE_H
#define DEMOS_WEB_PICTURE_H

#include "demos/common/bitmap.h"

#include <anyblend/image.h>

typedef enum alpha_form {
    FORM_NONE,
    FORM_STRAIGHT,
    FORM_PREMULTIPLIED,
    FORM_OPAQUE /* the colours as they are, and an alpha of 1 */
} alpha_form;

typedef struct picture {
    bitmap straight;
    bitmap converted; /* holds `form` */
    alpha_form form;
    uint32_t texture; /* holds `texture_form` */
    alpha_form texture_form;
} picture;

/* Makes a picture of `image`, scaled by at most 1. Returns false if memory runs out. */
bool picture_create(picture *self, const bitmap *image, double scale);
void picture_destroy(picture *self);

const bitmap *picture_pixels(picture *self, alpha_form form);
void picture_bind_texture(picture *self, alpha_form form);

/* Converts in place, from straight or premultiplied alpha to any form. */
void convert_alpha(const bitmap *image, alpha_form from, alpha_form to);

#endif
