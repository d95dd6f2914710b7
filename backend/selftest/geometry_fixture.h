/* The fixture's functions for a scene that has a geometry. ab_fixture_close serves both kinds. */
#ifndef AB_SELFTEST_GEOMETRY_FIXTURE_H
#define AB_SELFTEST_GEOMETRY_FIXTURE_H

#include "backend/selftest/fixture.h"

/* As ab_fixture_open. It also sets all of `picture` but the pixels. */
ab_result ab_geometry_open(ab_fixture *fixture, ab_geometry_picture *picture, ab_error *error);

ab_result ab_geometry_pipeline(const ab_fixture *fixture, ab_context *context, ab_route route,
                               const ab_state *state, ab_pipeline **pipeline, ab_error *error);

/* Gives the target its starting colour and depth, by way of `picture`. */
ab_result ab_geometry_prepare(ab_fixture *fixture, ab_geometry_picture *picture, ab_error *error);

/* Draws, and reads the result into `picture`. */
ab_result ab_geometry_draw(ab_fixture *fixture, ab_context *context, ab_pipeline *pipeline,
                           ab_geometry_picture *picture, ab_error *error);

#endif
