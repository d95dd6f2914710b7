#include "backend/draw/checks.h"

/* What a route does. */
enum {
    REPLACES_ALPHA = 1 << 0,
    SPLITS = 1 << 1,
    ANALYSES = 1 << 2, /* finds overlaps from the vertices' positions */
    MASKS_TESTS = 1 << 3,
    READS_DESTINATION = 1 << 4
};

/* What holds for a draw. */
enum {
    COMPATIBILITY = 1 << 0,
    MULTISAMPLED = 1 << 1,
    FLOAT_TARGET = 1 << 2,
    ALIASED_POINTS = 1 << 3, /* these three are antialiased by coverage if the host asks */
    ALIASED_LINES = 1 << 4,
    ALIASED_POLYGONS = 1 << 5
};

#define SMOOTH                                                                                     \
    "antialiased points, lines and polygons scale alpha and overlap at their edges: turn off "
#define PIXEL_TRANSFER(name, value)                                                                \
    {                                                                                              \
        SPLITS, COMPATIBILITY, AB_HAS_BASE, name, value, false,                                    \
            "glPixelTransfer would change the pixels that are read: reset it"                      \
    }
#define CONSERVATIVE                                                                               \
    "with conservative rasterization, neighbours overlap: turn it off, or give `bounds`"

static const struct {
    uint8_t routes; /* any of these */
    uint8_t draws;  /* all of these */
    ab_feature feature;
    GLenum name;
    GLint value;
    bool refused; /* that value is the one refused, not the one allowed */
    const char *cause;
} obstacles[] = {
    {REPLACES_ALPHA, COMPATIBILITY | FLOAT_TARGET, AB_HAS_READ_CLAMP, GL_CLAMP_FRAGMENT_COLOR,
     GL_TRUE, true, "GL_CLAMP_FRAGMENT_COLOR would clamp the blended colour: set GL_FIXED_ONLY"},
    {REPLACES_ALPHA, MULTISAMPLED, AB_HAS_MULTISAMPLE_SWITCH, GL_SAMPLE_ALPHA_TO_ONE, GL_FALSE,
     false, "GL_SAMPLE_ALPHA_TO_ONE would replace the blended alpha: turn it off"},
    {READS_DESTINATION, MULTISAMPLED, AB_HAS_MULTISAMPLE_SWITCH, GL_MULTISAMPLE, GL_TRUE, false,
     "with GL_MULTISAMPLE off, samples cannot be blended one by one: turn it on"},
    {REPLACES_ALPHA | ANALYSES, COMPATIBILITY | ALIASED_POINTS, AB_HAS_DESKTOP, GL_POINT_SMOOTH,
     GL_FALSE, false, SMOOTH "GL_POINT_SMOOTH"},
    {REPLACES_ALPHA | ANALYSES, ALIASED_LINES, AB_HAS_DESKTOP, GL_LINE_SMOOTH, GL_FALSE, false,
     SMOOTH "GL_LINE_SMOOTH"},
    {REPLACES_ALPHA | ANALYSES, ALIASED_POLYGONS, AB_HAS_DESKTOP, GL_POLYGON_SMOOTH, GL_FALSE,
     false, SMOOTH "GL_POLYGON_SMOOTH"},
    {ANALYSES, 0, AB_HAS_CONSERVATIVE_NV, GL_CONSERVATIVE_RASTERIZATION_NV, GL_FALSE, false,
     CONSERVATIVE},
    {ANALYSES, 0, AB_HAS_CONSERVATIVE_INTEL, GL_CONSERVATIVE_RASTERIZATION_INTEL, GL_FALSE, false,
     CONSERVATIVE},
    {MASKS_TESTS, COMPATIBILITY, AB_HAS_TWO_SIDED_STENCIL, GL_STENCIL_TEST_TWO_SIDE_EXT, GL_FALSE,
     false, "GL_STENCIL_TEST_TWO_SIDE_EXT has a write mask of its own: use glStencilOpSeparate"},
    {SPLITS, COMPATIBILITY, AB_HAS_BASE, GL_LIST_INDEX, 0, false,
     "a display list cannot record what depends on the pixels: draw outside glNewList"},
    {SPLITS, COMPATIBILITY, AB_HAS_BASE, GL_RENDER_MODE, GL_RENDER, false,
     "the render mode is not GL_RENDER: select or feed back with a plain draw"},
    PIXEL_TRANSFER(GL_MAP_COLOR, 0),
    PIXEL_TRANSFER(GL_RED_SCALE, 1),
    PIXEL_TRANSFER(GL_GREEN_SCALE, 1),
    PIXEL_TRANSFER(GL_BLUE_SCALE, 1),
    PIXEL_TRANSFER(GL_ALPHA_SCALE, 1),
    PIXEL_TRANSFER(GL_RED_BIAS, 0),
    PIXEL_TRANSFER(GL_GREEN_BIAS, 0),
    PIXEL_TRANSFER(GL_BLUE_BIAS, 0),
    PIXEL_TRANSFER(GL_ALPHA_BIAS, 0),
};

static uint32_t describe_route(const ab_job *job)
{
    uint32_t route = job->plan->replaces_alpha ? REPLACES_ALPHA : 0;
    route |= job->plan->key.read != AB_READ_NOTHING ? READS_DESTINATION : 0;
    route |= job->splits ? SPLITS : 0;
    route |= job->splits && !job->no_overlap && job->bound_count == 0 ? ANALYSES : 0;
    return route | (job->plan->key.job == AB_WRAP_CPU ? MASKS_TESTS : 0);
}

static uint32_t describe_draw(ab_job *job)
{
    const GLenum mode = job->desc->mode;
    uint32_t draw = job->gl->compatibility ? COMPATIBILITY : 0;
    AB_EACH_SLOT (slot, job->plan->slots) {
        draw |= job->targets->surfaces[slot].storage == AB_STORAGE_FLOAT ? FLOAT_TARGET : 0;
    }
    if (job->targets->samples > 0) {
        return draw | MULTISAMPLED;
    }
    if (mode < GL_TRIANGLES) {
        return draw | (mode == GL_POINTS ? ALIASED_POINTS : ALIASED_LINES);
    }
    const bool filled = job->gl->es || ab_draws_filled_polygons(job);
    return draw | ALIASED_POLYGONS | (filled ? 0 : ALIASED_POINTS | ALIASED_LINES);
}

static const char *find_obstacle(ab_job *job)
{
    const uint32_t route = describe_route(job);
    const uint32_t draw = route != 0 ? describe_draw(job) : 0;
    for (size_t i = 0; i < AB_COUNT(obstacles); i++) {
        if ((obstacles[i].routes & route) != 0 && (obstacles[i].draws & ~draw) == 0 &&
            job->gl->has[obstacles[i].feature] &&
            (ab_host_float(job->host, obstacles[i].name) == (float)obstacles[i].value) ==
                obstacles[i].refused) {
            return obstacles[i].cause;
        }
    }

    /* The edges of one polygon overlap each other at its corners, and no split helps with that. */
    if ((route & ANALYSES) != 0 && job->desc->mode >= GL_TRIANGLES &&
        !ab_draws_filled_polygons(job)) {
        return "the polygon mode is not GL_FILL, so overlaps cannot be found: draw lines or points "
               "instead";
    }
    if ((route & ANALYSES) != 0 && job->shader->vertex_info.traits.draw_parameters &&
        job->desc->base_vertex != 0) {
        return "the shader reads gl_BaseVertex, so overlaps cannot be found: give `bounds` or "
               "`no_overlap`";
    }
    if (job->targets->window && ab_wrap_reads_texture(&job->plan->key) &&
        ab_host_reads_elsewhere(job->host, &job->device->window_system)) {
        return "the context reads another surface than it draws to: make one surface current for "
               "both";
    }
    return NULL;
}

ab_result ab_check_host(ab_job *job, ab_error *error)
{
    const ab_gl *gl = job->gl;
    if (ab_host_feedback_is_active(job->host, job->plan->variant->program)) {
        return AB_FAIL(
            error, AB_ERROR_UNSUPPORTED_DRAW,
            "transform feedback is active, and this state changes programs: end it first");
    }
    if (!gl->es && !gl->compatibility && ab_host_integer(job->host, GL_VERTEX_ARRAY_BINDING) == 0) {
        return AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW,
                       "no vertex array is bound, and a core profile draws nothing without one");
    }
    const char *obstacle = find_obstacle(job);
    return obstacle == NULL ? AB_OK
                            : AB_FAIL(error, AB_ERROR_UNSUPPORTED_DRAW, "on the %s route, %s",
                                      ab_route_names[job->plan->info.route], obstacle);
}

/* The core profile and ES may give one mode for both faces. */
bool ab_draws_filled_polygons(ab_job *job)
{
    GLint modes[2] = {GL_FILL, GL_FILL};
    if (job->desc->mode >= GL_TRIANGLES && job->gl->has[AB_HAS_POLYGON_MODE]) {
        ab_host_integers(job->host, GL_POLYGON_MODE, modes);
    }
    return job->desc->mode >= GL_TRIANGLES && modes[0] == GL_FILL && modes[1] == GL_FILL;
}

void ab_warn_of_query(ab_job *job, bool elsewhere)
{
    const ab_gl *gl = job->gl;
    if (job->device->log == NULL || job->memory->warned_of_query || !gl->has[AB_HAS_QUERIES]) {
        return;
    }
    if ((!gl->es && ab_host_query_is_active(job->host, GL_SAMPLES_PASSED)) ||
        (elsewhere && gl->has[AB_HAS_BOOLEAN_QUERIES] &&
         ab_host_query_is_active(job->host, GL_ANY_SAMPLES_PASSED))) {
        job->memory->warned_of_query = true;
        ab_log(job->device, AB_LOG_WARNING,
               "an occlusion query is active, and also counts the extra draws that emulate this "
               "blend state: query a draw with a native state, such as `ColorMask 0`");
    }
}
