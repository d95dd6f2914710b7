/* target.h's comparisons. */
#include "target.h"

#include <math.h>
#include <stdlib.h>

/* One slot's pixels, and those of them found wrong so far. */
typedef struct comparison {
    const target *target;
    int slot;
    int sample;
    const reference_format *stored;
    int pixel_count;
    pixel *actual;

    int wrong_count;
    int worst; /* the index of the pixel that is furthest out */
    double distance;
    pixel expected; /* at the worst */
} comparison;

typedef struct target_blend {
    const ab_state *state;
    const pixel *source;
    const pixel *second;
    const pixel *before;
    bool fixed_function;
} target_blend;

static comparison begin(const target *self, int slot, int sample)
{
    const format_id format = self->desc.formats[slot];
    comparison made = {.target = self, .slot = slot, .sample = sample};
    made.stored = &formats[format].stored;
    made.pixel_count = self->desc.width * self->desc.height;
    made.actual = format_new_image(format, made.pixel_count, NULL);
    target_read(self, slot, sample, made.actual);
    return made;
}

/* The most steps that a channel is off, of those past both bounds; 0 if none is. */
static double excess(const comparison *self, int index, const pixel *expected,
                     const double steps[4], double absolute)
{
    double most = 0;
    for (int i = 0; i < 4; i++) {
        const double wanted = expected->channels[i];
        const double actual = self->actual[index].channels[i];
        const double distance = reference_distance(self->stored, i, wanted, actual);
        if (distance > steps[i] && !(fabs(wanted - actual) <= absolute * steps[i])) {
            most = fmax(most, distance);
        }
    }
    return most;
}

static void record(comparison *self, int index, const pixel *expected, double distance)
{
    self->wrong_count += distance > 0;
    if (distance > self->distance) {
        self->worst = index;
        self->distance = distance;
        self->expected = *expected;
    }
}

static void print_pixel(const char *label, const pixel *value)
{
    const double *c = value->channels;
    print_error("  %-11s %.10g %.10g %.10g %.10g\n", label, c[0], c[1], c[2], c[3]);
}

static void finish(comparison *self, const char *what)
{
    const pixel actual = self->actual[self->worst];
    free(self->actual);
    if (self->wrong_count == 0) {
        return;
    }
    const target_desc *desc = &self->target->desc;
    print_pixel("expected", &self->expected);
    print_pixel("actual", &actual);
    fail_with("%s: %s\n  %d pixels of target %d (%s) are wrong; the worst, by %g steps, is "
              "(%d, %d) in sample %d",
              driver.profile, what, self->wrong_count, self->slot,
              formats[desc->formats[self->slot]].name, self->distance, self->worst % desc->width,
              self->worst / desc->width, self->sample == EVERY_SAMPLE ? 0 : self->sample);
}

void target_expect(const target *self, int slot, int sample, const pixel *expected,
                   const double steps[4], const char *what)
{
    comparison found = begin(self, slot, sample);
    for (int i = 0; i < found.pixel_count; i++) {
        record(&found, i, &expected[i], excess(&found, i, &expected[i], steps, 0));
    }
    finish(&found, what);
}

static double float_allowance(const comparison *self, const target_blend *blend, int index)
{
    const ab_state *state = blend->state;
    if (self->stored->kind != REFERENCE_FLOAT ||
        !(reference_is_advanced(state->targets[self->slot].op) || state->source_alpha ||
          state->target_alpha)) {
        return 0;
    }
    double largest = 0;
    for (int i = 0; i < 4; i++) {
        const double destination =
            reference_decode(self->stored, i, blend->before[index].channels[i]);
        largest = fmax(largest, fmax(fabs(blend->source[index].channels[i]), fabs(destination)));
    }
    return ldexp(largest, -19);
}

static double blend_excess(const comparison *self, const target_blend *blend, int index,
                           const pixel *source, pixel *expected)
{
    const double *second = blend->second ? blend->second[index].channels : NULL;
    *expected = blend->before[index];
    const reference_condition condition = reference_condition_of(
        blend->state, self->slot, self->stored, source->channels, second, expected->channels);
    reference_blend(blend->state, self->slot, self->stored, source->channels, second,
                    expected->channels);
    double steps[4];
    for (int i = 0; i < 4; i++) {
        steps[i] = reference_tolerance(&blend->state->targets[self->slot], self->stored, i);
        steps[i] = condition.near_jump && i < 3 && steps[i] > 0 ? INFINITY : steps[i];
    }
    return excess(self, index, expected, steps,
                  float_allowance(self, blend, index) / condition.divisor);
}

/* An alpha that the target lacks is carried at red's precision. */
static pixel rounded_to_steps(const reference_format *stored, const pixel *source)
{
    pixel rounded;
    for (int i = 0; i < 4; i++) {
        const int like = stored->bits[i] > 0 ? i : 0;
        rounded.channels[i] =
            reference_decode(stored, like, reference_encode(stored, like, source->channels[i]));
    }
    return rounded;
}

static void expect_blend(const target *self, int slot, int sample, const target_blend *blend)
{
    comparison found = begin(self, slot, sample);
    for (int i = 0; i < found.pixel_count; i++) {
        pixel expected;
        double distance = blend_excess(&found, blend, i, &blend->source[i], &expected);
        if (distance > 0 && blend->fixed_function && found.stored->kind == REFERENCE_UNORM) {
            const pixel rounded = rounded_to_steps(found.stored, &blend->source[i]);
            pixel other;
            distance = blend_excess(&found, blend, i, &rounded, &other) > 0 ? distance : 0;
        }
        record(&found, i, &expected, distance);
    }
    char text[AB_STATE_TEXT_SIZE] = "";
    if (found.wrong_count > 0) {
        ab_state alone = *blend->state;
        for (int i = 0; i < AB_MAX_TARGETS; i++) {
            alone.targets[i] = blend->state->targets[slot];
        }
        (void)ab_state_print(&alone, text, sizeof(text), NULL);
        print_pixel("source", &blend->source[found.worst]);
        print_pixel("destination", &blend->before[found.worst]);
    }
    finish(&found, text);
}

void target_expect_blend(const target *self, int slot, int sample, const ab_state *state,
                         const pixel *source, const pixel *second, const pixel *before)
{
    expect_blend(self, slot, sample, &(target_blend){state, source, second, before, false});
}

void target_expect_driver_blend(const target *self, int slot, int sample, const ab_state *state,
                                const pixel *source, const pixel *second, const pixel *before)
{
    expect_blend(self, slot, sample, &(target_blend){state, source, second, before, true});
}
