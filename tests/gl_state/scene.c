/* Which rows go together. */
#include "scene.h"

#include <string.h>

/* Mesa 25 makes no sRGB pbuffer, and on ES cannot read a multisampled one, also in plain GL. */
static bool lacks_window(const settings *with)
{
    const bool srgb = with->format == SRGB8 || with->format == SRGB8_ALPHA8;
    return with->attachment == WINDOW && (srgb || (driver.es && with->samples > 0)) &&
           driver.mesa >= 25;
}

bool row_is_available(const row *self)
{
    const requirement *needs = &self->needs;
    const bool everywhere = needs->gl == 0 && needs->es == 0 && needs->extensions == NULL;
    const bool provided = everywhere || driver_at_least(needs->gl, needs->es) ||
                          (needs->extensions != NULL && driver_has(needs->extensions));
    const bool has_samples = self->with.samples <= 0 || !driver_is("softpipe");
    return provided && has_samples && !lacks_window(&self->with) &&
           driver.glsl >= (driver.es ? needs->essl : needs->glsl) &&
           (needs->not_on == NULL || !driver_is(needs->not_on)) &&
           (!needs->compatibility || driver_is("compat gl21"));
}

static bool can_be_multisampled(int kind)
{
    return kind == 0 || (kind == TEXTURE && driver_at_least(32, 31)) || kind == RENDERBUFFER ||
           kind == ARRAY_LAYER || kind == IMPLICIT_RESOLVE || kind == WINDOW;
}

/* What GL itself cannot do, though no two rows disagree. */
static bool is_possible(const settings *with)
{
    const bool plain_format = with->format == 0 || with->format == RGBA8;

    if (lacks_window(with)) {
        return false;
    }

    /* softpipe gives a line or a point the facing of the last triangle that it drew. */
    if (driver_is("softpipe") && with->stencil_test > 0 && with->mode > 0 &&
        with->mode < MODE(GL_TRIANGLES)) {
        return false;
    }
    /* ESSL 1.00 has one target, and no flat varyings to hide where ANGLE interpolates. */
    if (with->version == 100 && (with->targets > 1 || (with->samples > 0 && driver_is("angle")))) {
        return false;
    }
    if (with->attachment == WINDOW) {
        return with->targets <= 1;
    }
    if (with->format == SRGB8 ||
        (with->samples > 0 && !(can_be_multisampled(with->attachment) && plain_format))) {
        return false;
    }
    return with->attachment <= TEXTURE || plain_format;
}

bool scene_add(scene *self, const row *added)
{
    int merged[sizeof(settings) / sizeof(int)];
    int wanted[sizeof(settings) / sizeof(int)];
    memcpy(merged, &self->with, sizeof(merged));
    memcpy(wanted, &added->with, sizeof(wanted));
    for (size_t i = 0; i < sizeof(merged) / sizeof(int); i++) {
        if (merged[i] != 0 && wanted[i] != 0 && merged[i] != wanted[i]) {
            return false;
        }
        merged[i] = merged[i] != 0 ? merged[i] : wanted[i];
    }
    settings with;
    memcpy(&with, merged, sizeof(with));

    bool fits = self->row_count < MAX_ROWS && row_is_available(added) && is_possible(&with);
    for (int i = 0; i <= self->row_count && fits; i++) {
        const row *each = i < self->row_count ? self->rows[i] : added;
        fits = (with.version == 0 ||
                with.version >= (driver.es ? each->needs.essl : each->needs.glsl)) &&
               (i == self->row_count || (each != added && !each->alone && !added->alone));
    }
    if (fits) {
        self->with = with;
        self->rows[self->row_count++] = added;
    }
    return fits;
}

/* Where a shader fetches samples, GL may interpolate at each of them, and ANGLE does. */
void scene_finish(scene *self)
{
    const settings defaults = {.attachment = self->with.samples > 0 ? RENDERBUFFER : TEXTURE,
                               .format = RGBA8,
                               .width = 53,
                               .height = 40,
                               .targets = 1,
                               .version = driver.glsl,
                               .flat = self->with.samples > 0 && driver_is("angle") &&
                                       self->with.version != 100,
                               .precision = 3,
                               .mode = MODE(GL_TRIANGLES),
                               .layout = SCATTERED,
                               .arrays = BUFFERS};
    int values[sizeof(settings) / sizeof(int)];
    int fallbacks[sizeof(settings) / sizeof(int)];
    memcpy(values, &self->with, sizeof(values));
    memcpy(fallbacks, &defaults, sizeof(fallbacks));
    for (size_t i = 0; i < sizeof(values) / sizeof(int); i++) {
        values[i] = values[i] > 0 ? values[i] : fallbacks[i];
    }
    memcpy(&self->with, values, sizeof(values));
}
