#include "routes.h"

ab_context *context;

int routes_start(void **state)
{
    (void)state;
    context = driver_create_context((ab_context_desc){.watch_targets = true});
    return 0;
}

int routes_stop(void **state)
{
    (void)state;
    ab_context_destroy(context);
    return 0;
}

bool route_exists(ab_route route)
{
    return route != AB_ROUTE_FETCH || driver_has("GL_EXT_shader_framebuffer_fetch");
}

ab_state parse_state(const char *text)
{
    ab_state state;
    ab_error error;
    assert_ok(ab_state_parse(text, &state, &error), &error);
    return state;
}

ab_pipeline *create_pipeline(ab_pipeline_desc desc)
{
    ab_pipeline *pipeline = NULL;
    ab_error error;
    desc.attributes = desc.attributes != NULL ? desc.attributes : shader_attributes;
    if (ab_pipeline_create(context, &desc, &pipeline, &error) != AB_OK) {
        fail_with("on the %s route: %s", ab_route_name(desc.route), error.message);
    }
    assert_int_equal(ab_pipeline_route(pipeline)->route, desc.route);
    return pipeline;
}

target create_filled_target(target_desc desc, pixel *before[])
{
    reference_random random = {7};
    assert_int_equal(ab_reset(context), AB_OK);
    desc.width = SIDE;
    desc.height = SIDE;
    const target made = target_create(desc);
    for (int slot = 0; slot < made.desc.count; slot++) {
        before[slot] = format_new_image(made.desc.formats[slot], PIXELS, &random);
        target_write(&made, slot, EVERY_SAMPLE, before[slot]);
    }
    return made;
}

void draw_quad(ab_pipeline *pipeline, ab_route route)
{
    ab_error error;
    assert_int_equal(ab_bind(context, pipeline), AB_OK);
    assert_ok(ab_draw(context, &shader_quad_draw, &error), &error);
    assert_int_equal(ab_pipeline_route(pipeline)->route, route);
    assert_int_equal(ab_reset(context), AB_OK);
}

const char *vertex_shader_for(int version, bool es)
{
    static shader_text vertex;
    vertex.text[0] = '\0';
    if (version != 0) {
        shader_append(&vertex, "#version %d%s\n", version, es && version > 100 ? " es" : "");
    }
    shader_append(&vertex,
                  "%s vec4 position;\n"
                  "%s vec2 uv;\n"
                  "void main() { uv = position.xy * 0.5 + 0.5; gl_Position = position; }\n",
                  version < 130 ? "attribute" : "in", version < 130 ? "varying" : "out");
    return vertex.text;
}
