/* The inventory of draw calls and of GL's fixed stages, in the order of the pipeline. */
#include "scene.h"

/* clang-format off */

#define COMPATIBILITY {.compatibility = true}
#define RESTART_NV 0x8558
#define DELETED "deleted"

/* Other rows would make these concave, or give the bounds other primitives. */
#define CONVEX .layout = SCATTERED, .base_vertex = NONE, .arrays = BUFFERS
#define HINTED .instances = NONE, .restart = NONE, .polygon_mode = GL_FILL

static void size_points(scene *self)
{
    (void)self;
    if (!driver.es) {
        glEnable(GL_PROGRAM_POINT_SIZE);
    }
    if (driver_is("compat gl21")) {
        glEnable(GL_POINT_SPRITE);
    }
}

SETTER(restart_index, glPrimitiveRestartIndex(RESTART_INDEX))
SETTER(restart_nv, glEnableClientState(RESTART_NV); EXTENSION(glPrimitiveRestartIndexNV, GLuint)(RESTART_INDEX))
SETTER(current_value, glVertexAttrib2f(3, 0.2F, 0.1F))
SETTER(fixed_arrays, glBindBuffer(GL_ARRAY_BUFFER, scene->buffers[0]); glEnableClientState(GL_COLOR_ARRAY);
       glColorPointer(4, GL_FLOAT, 32, (const void *)8))
SETTER(first_provokes, glProvokingVertex(GL_FIRST_VERTEX_CONVENTION))
SETTER(no_edges, glEdgeFlag(GL_FALSE))
SETTER(depth_less, glDepthFunc(GL_LESS))

/* The draw itself lays the depth down, with no colour, as a pre-pass would. */
SETTER(depth_pass, scene_set_uniforms(scene, 0); glColorMask(0, 0, 0, 0); plain_draw(&scene->draw);
       glColorMask(1, 1, 1, 1); glDepthFunc(GL_LEQUAL); glDepthMask(GL_FALSE))
SETTER(stencil_once, glClearStencil(0); glClear(GL_STENCIL_BUFFER_BIT); glStencilFunc(GL_EQUAL, 0, 0xFF);
       glStencilOp(GL_KEEP, GL_KEEP, GL_INCR))

const row draw_rows[] = {
    {"points", .with = {.mode = MODE(GL_POINTS)}, SETS_THE_SCENE, .set = size_points},
    {"lines", .with = {.mode = MODE(GL_LINES)}, SETS_THE_SCENE},
    {"line strips", .with = {.mode = MODE(GL_LINE_STRIP)}, SETS_THE_SCENE},
    /* ANGLE gives a line loop's later instances wrong attributes, in plain GL too. */
    {"line loops", .with = {.mode = MODE(GL_LINE_LOOP), .instances = NONE, .arrays = BUFFERS}, SETS_THE_SCENE},
    {"triangles", .with = {.mode = MODE(GL_TRIANGLES)}, SETS_THE_SCENE},
    {"triangle strips", .with = {.mode = MODE(GL_TRIANGLE_STRIP)}, SETS_THE_SCENE},
    {"triangle fans", .with = {.mode = MODE(GL_TRIANGLE_FAN), .arrays = BUFFERS}, SETS_THE_SCENE},
        /* A quad's diagonal is the driver's choice, and llvmpipe's changes with whether it has indices. */
    {"quads", COMPATIBILITY, {CONVEX, .mode = MODE(GL_QUADS), .index_size = 2}, SETS_THE_SCENE, .quick = true},
    {"quad strips", COMPATIBILITY, {CONVEX, .mode = MODE(GL_QUAD_STRIP)}, SETS_THE_SCENE},
    {"a polygon", COMPATIBILITY, {CONVEX, .mode = MODE(GL_POLYGON)}, SETS_THE_SCENE},
    {"instances of a polygon, flat-shaded", {33, .glsl = 130, .compatibility = true},
     {CONVEX, .mode = MODE(GL_POLYGON), .instances = 3, .divisors = 1, .flat = 1}, SETS_THE_SCENE},
    {"primitives with adjacency, and patches", {32, 32}, {.mode = MODE(GL_TRIANGLES_ADJACENCY)}, SETS_THE_SCENE,
     .refused_by = EVERY_ROUTE, .refusal = "is not one of GL_POINTS", .alone = true},

    {"8-bit indices", .with = {.index_size = 1}, SETS_THE_SCENE},
    {"16-bit indices", .with = {.index_size = 2}, SETS_THE_SCENE},
    {"32-bit indices", {21, 30}, {.index_size = 4}, SETS_THE_SCENE},
    {"a base vertex", {32, 32}, {.index_size = 2, .base_vertex = 3}, SETS_THE_SCENE},
    {"primitive restart, with the fixed index", {43, 30},
     {.index_size = 2, .restart = GL_PRIMITIVE_RESTART_FIXED_INDEX}, SETS_THE_SCENE,
     .enable = {GL_PRIMITIVE_RESTART_FIXED_INDEX}},
    {"primitive restart, with an index of one's own", {31}, {.index_size = 1, .restart = GL_PRIMITIVE_RESTART},
     SETS_THE_SCENE, .enable = {GL_PRIMITIVE_RESTART}, .set = restart_index},
    {"NV_primitive_restart", {.extensions = "GL_NV_primitive_restart", .compatibility = true},
     {.index_size = 2, .restart = RESTART_NV}, SETS_THE_SCENE, .set = restart_nv},

    {"instanced arrays", {33, 30}, {.instances = 3, .divisors = 11}, SETS_THE_SCENE},
    {"a divisor above 1", {33, 30}, {.instances = 4, .divisors = 2}, SETS_THE_SCENE},
    {"arrays with different divisors", {33, 30}, {.instances = 4, .divisors = 21, .arrays = BUFFERS}, SETS_THE_SCENE},
    {"vertex bindings", {43, 31}, {.arrays = VERTEX_BINDINGS}, SETS_THE_SCENE},
    {"instanced vertex bindings", {43, 31}, {.arrays = VERTEX_BINDINGS, .instances = 3, .divisors = 11}, SETS_THE_SCENE},
    {"vertex bindings with different divisors", {43, 31}, {.arrays = VERTEX_BINDINGS, .instances = 4, .divisors = 21},
     SETS_THE_SCENE},
    {"an attribute's current value", .with = {.divisors = NONE}, .set = current_value},
    {"arrays and indices in client memory", {.es = 20, .extensions = "GL_ARB_compatibility"},
     {.arrays = CLIENT_MEMORY}, SETS_THE_SCENE},
    {"fixed-function arrays", COMPATIBILITY, {.version = 120, .arrays = BUFFERS}, .set = fixed_arrays,
     .vertex = "shade.rg = gl_Color.ab;"},
    {"edge flags, on filled polygons", COMPATIBILITY, {.polygon_mode = GL_FILL}, NO_EFFECT, .set = no_edges},
    {"immutable buffers", {44, 0, "GL_EXT_buffer_storage"}, {.arrays = IMMUTABLE_BUFFERS, .index_size = 2}, SETS_THE_SCENE},
    {"persistently mapped buffers", {44}, {.arrays = MAPPED_BUFFERS, .index_size = 2}, SETS_THE_SCENE},

    {"buffers that only the vertex array keeps alive", {30, 30}, {.arrays = DELETED_BUFFERS, .instances = NONE},
     SETS_THE_SCENE},
    {"deleted buffers, with restarted strips", {43, 30},
     {.arrays = DELETED_BUFFERS, .instances = NONE, .mode = MODE(GL_TRIANGLE_STRIP), .index_size = 2,
      .restart = GL_PRIMITIVE_RESTART_FIXED_INDEX}, SETS_THE_SCENE, .enable = {GL_PRIMITIVE_RESTART_FIXED_INDEX, GL_CULL_FACE}, .quick = true},
    {"a deleted index buffer whose name is in use again", {0, 30, "GL_ARB_compatibility", .glsl = 130},
     {.arrays = REUSED_NAMES, .index_size = 2, .instances = NONE}, SETS_THE_SCENE, .quick = true},
    {"a deleted index buffer, with a fan, a loop, quads or a polygon", {30, 30},
     {.arrays = DELETED_BUFFERS, .index_size = 2, .instances = NONE, .mode = MODE(GL_TRIANGLE_FAN)}, SETS_THE_SCENE,
     .refused_by = SPLITS, .refusal = DELETED},
    {"deleted buffers of instanced arrays", {33, 30}, {.arrays = DELETED_BUFFERS, .instances = 3, .divisors = 11},
     SETS_THE_SCENE, .refused_by = SPLITS, .refusal = DELETED, .only = "without base instances, or with different divisors"},

    {"`bounds`", .with = {HINTED, .hint = BOUNDS, .mode = MODE(GL_TRIANGLES)}, SETS_THE_SCENE},
    {"`bounds` of quads", COMPATIBILITY, {HINTED, CONVEX, .hint = BOUNDS, .mode = MODE(GL_QUADS), .index_size = 2}, SETS_THE_SCENE},
    {"`no_overlap`, true because of a depth pre-pass", .with = {.hint = NO_OVERLAP, .layout = NEAR_FIRST, .depth_stencil = 1},
     .enable = {GL_DEPTH_TEST}, .set = depth_pass, .vertex = "gl_Position = position;", .alone = true, .quick = true},
    {"`no_overlap`, true because of the draw's own depth", .with = {.hint = NO_OVERLAP, .layout = NEAR_FIRST, .depth_stencil = 1},
     .enable = {GL_DEPTH_TEST}, .set = depth_less, .alone = true},
    {"`no_overlap`, true because of the draw's own stencil", .with = {.hint = NO_OVERLAP, .depth_stencil = 1},
     .enable = {GL_STENCIL_TEST}, .set = stencil_once, .alone = true},
    {0},
};

static void random_box(scene *self, void(GLAD_API_PTR *set)(GLint, GLint, GLsizei, GLsizei))
{
    int box[4];
    for (int i = 0; i < 4; i++) {
        const int size = i % 2 ? self->with.height : self->with.width;
        box[i] = i < 2 ? reference_random_below(&self->random, size / 2) - size / 5
                       : size / 2 + reference_random_below(&self->random, size / 2);
    }
    set(box[0], box[1], box[2], box[3]);
}

SETTER(random_viewport, random_box(scene, glViewport))
SETTER(large_viewport, glViewport(-9, -20, scene->with.width + 31, scene->with.height * 2 % 4000))
SETTER(fractional_viewport, glViewportIndexedf(0, 3.25F, 1.75F, (float)scene->with.width - 7.5F, (float)scene->with.height - 2.25F))
SETTER(other_viewport, glViewportIndexedf(1, 0, 0, 5, 5); glEnablei(GL_SCISSOR_TEST, 1); glScissorIndexed(1, 0, 0, 2, 2))
SETTER(narrow_depth, glEnable(GL_DEPTH_TEST); driver.es ? glDepthRangef(0.6F, 0.1F) : glDepthRange(0.6, 0.1))
SETTER(upper_left, (driver.es ? (PFNGLCLIPCONTROLPROC)headless_load("glClipControlEXT") : glClipControl)(GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE))
SETTER(zero_to_one, (driver.es ? (PFNGLCLIPCONTROLPROC)headless_load("glClipControlEXT") : glClipControl)(GL_LOWER_LEFT, GL_ZERO_TO_ONE))
SETTER(clip_plane, glClipPlane(GL_CLIP_PLANE2, (const GLdouble[]){1, 0.5, 0, 0.1}))
SETTER(matrices, glRotatef(30, 0, 0, 1); glScalef(0.8F, -0.9F, 1))
SETTER(flat_model, glShadeModel(GL_FLAT))
SETTER(unclamped_vertex, glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE))
SETTER(fixed_function, glEnable(GL_TEXTURE_2D); glEnable(GL_TEXTURE_GEN_S); glEnable(GL_COLOR_SUM); glEnable(GL_COLOR_MATERIAL))

#define LEGACY_COLOR .vertex = "gl_FrontColor = color * 2.0; gl_BackColor = color.abgr;", .fragment = "color = 0.5 * (color + 0.5 * gl_Color);"

const row transform_rows[] = {
    {"a viewport off the origin", .with = {.viewport = 1}, .set = random_viewport},
    {"a viewport larger than the target", .with = {.viewport = 2}, .set = large_viewport},
    {"a viewport at a fraction of a pixel", {41}, {.viewport = 3}, .set = fractional_viewport},
    {"viewports and scissor boxes past the first", {41}, .effect = NO_EFFECT, .set = other_viewport},
    {"perspective, with vertices behind the eye", .with = {.layout = PERSPECTIVE}, SETS_THE_SCENE},
    {"the depth range", .with = {.depth_stencil = 1}, .set = narrow_depth},
    {"depth clamping", {32, 0, "GL_EXT_depth_clamp"}, {.layout = PERSPECTIVE}, .enable = {GL_DEPTH_CLAMP}},
    {"clip control: the origin", {45, 0, "GL_EXT_clip_control"}, {.clipping = 1}, .enable = {GL_CULL_FACE}, .set = upper_left},
    {"clip control: the depth", {45, 0, "GL_EXT_clip_control"}, {.clipping = 2}, .set = zero_to_one},
    {"gl_ClipDistance", {30, .glsl = 130}, {.clipping = 3}, .enable = {GL_CLIP_DISTANCE0},
     .vertex = "gl_ClipDistance[0] = position.y + 0.2;"},
    {"gl_ClipDistance on ES 3", {.extensions = "GL_EXT_clip_cull_distance", .essl = 300}, {.clipping = 3}, .enable = {GL_CLIP_DISTANCE0},
     .vertex_directives = "#extension GL_EXT_clip_cull_distance : require", .vertex = "gl_ClipDistance[0] = position.y + 0.2;"},
    {"gl_ClipDistance on ES 2", {.extensions = "GL_APPLE_clip_distance"}, {.clipping = 3, .version = 100}, .enable = {GL_CLIP_DISTANCE0},
     .vertex_directives = "#extension GL_APPLE_clip_distance : require", .vertex = "gl_ClipDistance[0] = position.y + 0.2;", .quick = true},
    {"gl_CullDistance", {45, .glsl = 450}, {.clipping = 4}, .vertex_globals = "out float gl_CullDistance[1];",
     .vertex = "gl_CullDistance[0] = position.y - 0.6;"},
    {"user clip planes", COMPATIBILITY, {.clipping = 5, .version = 120}, .enable = {GL_CLIP_PLANE2}, .set = clip_plane,
     .vertex = "gl_ClipVertex = position;"},
    {"the fixed-function matrices", COMPATIBILITY, {.version = 120}, .set = matrices,
     .vertex = "gl_Position = gl_ModelViewProjectionMatrix * gl_Position;"},
    {"flat varyings", {30, 30, .glsl = 130, .essl = 300}, {.flat = 1}, SETS_THE_SCENE},
    {"the provoking vertex", {32, .glsl = 130}, {.flat = 1}, .set = first_provokes},
    {"the provoking vertex of quads", {32, .glsl = 130, .compatibility = true}, {CONVEX, .flat = 1, .mode = MODE(GL_QUAD_STRIP)},
     SETS_THE_SCENE, .set = first_provokes},
    {"the shade model", COMPATIBILITY, {.version = 120}, .set = flat_model, LEGACY_COLOR},
    {"two-sided vertex colours", COMPATIBILITY, {.version = 120}, .enable = {GL_VERTEX_PROGRAM_TWO_SIDE}, LEGACY_COLOR},
    {"vertex colour clamping", {30, .compatibility = true}, {.version = 120}, SETS_THE_SCENE, .set = unclamped_vertex, LEGACY_COLOR},
    {"lighting, fog, texturing and colour sum, which shaders replace", COMPATIBILITY, .effect = NO_EFFECT,
     .enable = {GL_LIGHTING, GL_FOG}, .set = fixed_function},
    {0},
};

SETTER(points_past_viewport, size_points(scene); glViewport(0, 0, scene->with.width / 2, scene->with.height / 2))
SETTER(point_size, glPointSize(9))
SETTER(least_point_size, glPointParameterf(GL_POINT_SIZE_MIN, 14))
SETTER(sprite_origin, size_points(scene); glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT))
SETTER(sprite_coordinates, size_points(scene); glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE))
SETTER(wide_lines, glLineWidth(4))
SETTER(line_stipple, glLineStipple(2, 0x0F3F))
SETTER(cull_front, glCullFace(GL_FRONT))
SETTER(cull_both, glCullFace(GL_FRONT_AND_BACK))
SETTER(clockwise, glFrontFace(GL_CW))
SETTER(polygon_offset, glPolygonOffset(1, 2e6F))
SETTER(sample_coverage, glSampleCoverage(0.5F, GL_TRUE))
SETTER(sample_mask, glSampleMaski(0, 6))
SETTER(sample_shading, glMinSampleShading(1))
SETTER(no_multisample, glDisable(GL_MULTISAMPLE))
SETTER(bounding_box, glPrimitiveBoundingBox(-1, -1, -1, 1, 1, 1, 1, 1))
SETTER(hints, glHint(GL_LINE_SMOOTH_HINT, GL_NICEST); glHint(GL_POLYGON_SMOOTH_HINT, GL_FASTEST))
SETTER(wireframe, (driver.es ? (PFNGLPOLYGONMODEPROC)headless_load("glPolygonModeANGLE") : glPolygonMode)(GL_FRONT_AND_BACK, GL_LINE))
SETTER(back_as_points, glPolygonMode(GL_BACK, GL_POINT))

static void polygon_stipple(scene *self)
{
    uint32_t pattern[32];
    for (int i = 0; i < 32; i++) {
        pattern[i] = reference_random_bits(&self->random);
    }
    glPolygonStipple((const GLubyte *)pattern);
}

#define POINTS .mode = MODE(GL_POINTS)
#define SAMPLES {30, 30}, {.samples = 4}
#define SMOOTHED .refused_by = SHADER_BLENDS | SPLITS, .refusal = "antialiased", .alone = true

const row raster_rows[] = {
    {"rasterizer discard", {30, 30}, {.query = NONE}, .enable = {GL_RASTERIZER_DISCARD}},
    {"edges and vertices on pixel centres", .with = {.layout = PIXEL_CENTRES}, SETS_THE_SCENE},
    {"points at the viewport's edge, with a depth buffer", .with = {POINTS, .viewport = 1, .depth_stencil = 1}, SETS_THE_SCENE,
     .set = points_past_viewport, .quick = true},
    {"the point size", {21}, {POINTS}, .set = point_size},
    {"gl_PointSize", .with = {POINTS}, .set = size_points, .vertex = "gl_PointSize *= 1.5;"},
    {"the least point size", COMPATIBILITY, {POINTS}, .enable = {GL_PROGRAM_POINT_SIZE}, .set = least_point_size,
     .refused_by = PIXEL_READBACK, .refusal = "GL_POINT_SIZE_MIN"},
    {"gl_PointCoord", .needs = {.glsl = 120}, {POINTS}, .set = size_points, .fragment = "color.rg = gl_PointCoord;"},
        /* zink turns it for the window only if the points before were not drawn to a texture. */
    {"gl_PointCoord on the window", .needs = {.glsl = 120, .not_on = "zink"}, {POINTS, .attachment = WINDOW, .frag_coord = NONE}, .set = size_points,
     .fragment = "color.gb = gl_PointCoord;", .quick = true},
    {"the origin of point coordinates", {21, .glsl = 120}, {POINTS}, .set = sprite_origin, .fragment = "color.bg = gl_PointCoord;"},
    {"texture coordinates of point sprites", COMPATIBILITY, {POINTS, .version = 120}, .set = sprite_coordinates,
     .vertex = "gl_TexCoord[0] = color;", .fragment = "color.rb = gl_TexCoord[0].st;"},
    {"smooth points", COMPATIBILITY, {POINTS}, .enable = {GL_POINT_SMOOTH, GL_PROGRAM_POINT_SIZE}, SMOOTHED},
    {"the line width", .with = {.mode = MODE(GL_LINE_STRIP)}, SETS_THE_SCENE, .set = wide_lines},
    {"edges on pixel centres, on the window", .with = {.attachment = WINDOW, .layout = PIXEL_CENTRES}, SETS_THE_SCENE, .quick = true},
    {"lines on the window", .with = {.mode = MODE(GL_LINES), .attachment = WINDOW, .layout = PIXEL_CENTRES}, SETS_THE_SCENE},
    {"smooth lines", {21}, {.mode = MODE(GL_LINES)}, .enable = {GL_LINE_SMOOTH}, SMOOTHED},
    {"stippled lines", COMPATIBILITY, {.mode = MODE(GL_LINES)}, .enable = {GL_LINE_STIPPLE}, .set = line_stipple},
    {"stippled strips and loops that cross themselves", COMPATIBILITY, {.mode = MODE(GL_LINE_STRIP)}, .enable = {GL_LINE_STIPPLE},
     .set = line_stipple, .refused_by = SPLITS, .refusal = "stipple", .quick = true},
    {"culling back faces", .enable = {GL_CULL_FACE}},
    {"culling front faces", .enable = {GL_CULL_FACE}, .set = cull_front},
    {"culling both", .enable = {GL_CULL_FACE}, .set = cull_both, .alone = true},
    {"clockwise front faces", .enable = {GL_CULL_FACE}, .set = clockwise},
    {"polygon offset", .with = {.depth_stencil = 1, .flat = NONE, .mode = MODE(GL_TRIANGLES)}, .enable = {GL_DEPTH_TEST, GL_POLYGON_OFFSET_FILL}, .set = polygon_offset},
    {"polygon stipple", COMPATIBILITY, .enable = {GL_POLYGON_STIPPLE}, .set = polygon_stipple},
    {"polygon stipple on the window", COMPATIBILITY, {.attachment = WINDOW}, .enable = {GL_POLYGON_STIPPLE}, .set = polygon_stipple,
     .quick = true},
    {"smooth polygons", {21}, .effect = SETS_THE_SCENE, .enable = {GL_POLYGON_SMOOTH}, SMOOTHED},
    {"wireframe", {21, 0, "GL_ANGLE_polygon_mode"}, {.polygon_mode = GL_LINE, .hint = NONE}, .set = wireframe,
     .refused_by = SPLITS, .refusal = "polygon mode", .quick = true},
    {"back faces as points", COMPATIBILITY, {.polygon_mode = GL_POINT, .hint = NONE}, .set = back_as_points,
     .refused_by = SPLITS, .refusal = "polygon mode"},
    {"alpha to coverage, as AlphaToMask", {30, 30, .glsl = 130}, {.samples = 4, .alpha_to_coverage = 1, .flat = 1, .format = RGBA8}, .alone = true},
    {"sample coverage", SAMPLES, .enable = {GL_SAMPLE_COVERAGE}, .set = sample_coverage},
    {"the sample mask", {32, 31}, {.samples = 4}, .enable = {GL_SAMPLE_MASK}, .set = sample_mask},
    {"sample shading", {40, 32, .not_on = "zink"}, {.samples = 4}, SETS_THE_SCENE, .enable = {GL_SAMPLE_SHADING}, .set = sample_shading},
    {"alpha to one", {30}, {.samples = 4}, .enable = {GL_SAMPLE_ALPHA_TO_ONE}, .refused_by = SHADER_BLENDS | SPLITS,
     .refusal = "GL_SAMPLE_ALPHA_TO_ONE", .alone = true},
    {"multisampling turned off", {30, .not_on = "zink"}, {.samples = 4}, .set = no_multisample, .refused_by = SHADER_BLENDS,
     .refusal = "GL_MULTISAMPLE"},
    {"the primitive bounding box", {0, 32}, .effect = NO_EFFECT, .set = bounding_box},
    {"hints", {21}, .effect = NO_EFFECT, .set = hints},
    {0},
};

SETTER(random_scissor, random_box(scene, glScissor))
SETTER(scissor_points, size_points(scene); glScissor(4, 12, 44, 16))
SETTER(depth_greater, glDepthFunc(GL_GREATER); glDepthMask(GL_FALSE))
SETTER(depth_always, glDepthFunc(GL_ALWAYS))
SETTER(alpha_greater, glAlphaFunc(GL_GREATER, scene->blend == BLEND_ALPHA ? 0.66F : 0.94F))
SETTER(alpha_less, glAlphaFunc(GL_LEQUAL, scene->blend == BLEND_ALPHA ? 0.66F : 0.94F))
SETTER(no_conversion, glDisable(GL_FRAMEBUFFER_SRGB))
SETTER(clamp_fragments, glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE))
SETTER(unclamp_fragments, glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_FALSE))

#define TWO_SIDE_EXT 0x8910
SETTER(two_sided_stencil, EXTENSION(glActiveStencilFaceEXT, GLenum)(GL_BACK); glStencilFunc(GL_GEQUAL, 5, 7);
       glStencilOp(GL_KEEP, GL_KEEP, GL_INCR))

static void random_stencil(scene *self)
{
    static const GLenum tests[] = {GL_NOTEQUAL, GL_GEQUAL, GL_GREATER};
    static const GLenum ops[] = {GL_INCR, GL_DECR, GL_REPLACE, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP, GL_KEEP};
    GLenum chosen[3];
    for (int i = 0; i < 3; i++) {
        chosen[i] = ops[reference_random_below(&self->random, 7)];
    }
    glStencilFunc(tests[reference_random_below(&self->random, 3)], 4, 0x07);
    glStencilOpSeparate(GL_FRONT, chosen[0], chosen[1], chosen[2]);
    glStencilOpSeparate(GL_BACK, chosen[1], chosen[2], chosen[0]);
    glStencilMaskSeparate(GL_FRONT, 0x3F);
    glStencilMaskSeparate(GL_BACK, 0x1B);
}

/* Alpha keeps clear of the reference, where GL leaves the rounding to the driver. */
#define TWO_ALPHAS .fragment = "color.a = shade.a > 0.5 ? 0.9 : 0.1;"

const row fragment_rows[] = {
    {"the scissor test", .enable = {GL_SCISSOR_TEST}, .set = random_scissor},
    {"points across the scissor box, on the window", .with = {POINTS, .attachment = WINDOW}, .enable = {GL_SCISSOR_TEST},
     .set = scissor_points, .quick = true},
    {"the alpha test, GL_GREATER", COMPATIBILITY, .enable = {GL_ALPHA_TEST}, .set = alpha_greater, TWO_ALPHAS},
    {"the alpha test, GL_LEQUAL", COMPATIBILITY, .enable = {GL_ALPHA_TEST}, .set = alpha_less, TWO_ALPHAS},
    {"the depth test, with writes", .with = {.depth_stencil = 1, .depth_test = 1}, .enable = {GL_DEPTH_TEST}},
    {"the depth test, without writes", .with = {.depth_stencil = 1, .depth_test = 2}, .enable = {GL_DEPTH_TEST}, .set = depth_greater},
    {"depth writes alone", .with = {.depth_stencil = 1, .depth_test = 3}, SETS_THE_SCENE, .enable = {GL_DEPTH_TEST}, .set = depth_always},
    {"the stencil test, its operations and masks", .with = {.depth_stencil = 1, .stencil_test = 1}, .enable = {GL_STENCIL_TEST},
     .set = random_stencil},
    {"stencil operations where the depth test fails", .with = {.depth_stencil = 1, .stencil_test = 1},
     .enable = {GL_STENCIL_TEST, GL_DEPTH_TEST}, .set = random_stencil},
    {"EXT_stencil_two_side", {.extensions = "GL_EXT_stencil_two_side", .compatibility = true}, {.depth_stencil = 1, .stencil_test = 2},
     .enable = {GL_STENCIL_TEST, TWO_SIDE_EXT}, .set = two_sided_stencil, .refused_by = CPU, .refusal = "TWO_SIDE"},
    {"dithering, which anyblend turns off", .with = {.format = RGBA8}, NO_EFFECT, .enable = {GL_DITHER}},
    {"GL_FRAMEBUFFER_SRGB off", {30}, {.format = SRGB8_ALPHA8}, .set = no_conversion},
    {"fragment colours clamped, on a float target", {30, .compatibility = true}, {.format = RGBA16F}, SETS_THE_SCENE,
     .set = clamp_fragments, .refused_by = SHADER_BLENDS, .refusal = "GL_CLAMP_FRAGMENT_COLOR"},
    {"fragment colours not clamped, on a fixed-point target", {30, .compatibility = true}, {.format = RGBA8}, NO_EFFECT,
     .set = unclamp_fragments},
    {0},
};

/* clang-format on */
