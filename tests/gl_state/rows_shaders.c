/* The inventory of shader stages and built-in variables. Those of points and of clipping are with
 * their state, in rows_pipeline.c. */
#include "scene.h"

/* clang-format off */

#define MODERN {30, 30, .glsl = 130, .essl = 300}
#define REPEATED .refused_by = SPLITS, .refusal = "more than once"
#define DERIVATIVES "color.rg = 0.5 + 4.0 * vec2(dFdx(shade.r), dFdy(shade.g));"

static GLint last_unit(void)
{
    GLint units = 0;
    glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &units);
    return units - 1;
}

SETTER(art_on_last_unit, glActiveTexture(GL_TEXTURE0 + (GLenum)last_unit()); (void)create_art();
       glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
       glUniform1i(glGetUniformLocation(scene->program, "high"), last_unit()); glActiveTexture(GL_TEXTURE0))
SETTER(sampler_on_last_unit, GLuint sampler = 0; glGenSamplers(1, &sampler); glBindSampler((GLuint)last_unit(), sampler))
SETTER(mipmaps, glGenerateMipmap(GL_TEXTURE_2D); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
       glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR))
SETTER(narrow_depth, driver.es ? glDepthRangef(0.3F, 0.9F) : glDepthRange(0.3, 0.9))
SETTER(stencil_from_shader, glStencilFunc(GL_GREATER, 0, 7); glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE))

static void uniform_block(scene *self)
{
    static const float values[] = {0.7F, 0.2F, 0.5F, 0.9F};
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 3, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof(values), values, GL_STATIC_DRAW);
    glUniformBlockBinding(self->program, glGetUniformBlockIndex(self->program, "block"), 3);
}

static void storage_buffer(scene *self)
{
    (void)self;
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);
    glBufferData(GL_SHADER_STORAGE_BUFFER, 16, (const GLuint[4]){0}, GL_DYNAMIC_DRAW);
}

static void small_depth_buffer(scene *self)
{
    GLuint depth = 0;
    glGenRenderbuffers(1, &depth);
    glBindRenderbuffer(GL_RENDERBUFFER, depth);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, self->with.width, self->with.height * 3 / 4);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
    glEnable(GL_PROGRAM_POINT_SIZE);
}

#define UPPER_LEFT \
    .fragment_globals = "layout(origin_upper_left) in vec4 gl_FragCoord;", .fragment = "color.g = fract(gl_FragCoord.y / 23.0);"
#define NO_HEIGHT \
    .refused_by = READS_TEXTURE, .refusal = "origin_upper_left", \
    .only = "for points and lines, where GL will not tell the height: on the window, and on a texture before GL 4.5"

const row shader_rows[] = {
    {"ESSL 1.00, lowp", {0, 20}, {.version = 100, .precision = 1, .targets = 1}, SETS_THE_SCENE},
    {"ESSL 1.00, mediump", {0, 20}, {.version = 100, .precision = 2, .targets = 1}, SETS_THE_SCENE},
    {"ESSL 1.00, highp", {0, 20}, {.version = 100, .precision = 3, .targets = 1}, SETS_THE_SCENE},
    {"ESSL 1.00, mediump, on 4096 columns", {0, 20}, {.version = 100, .precision = 2, .targets = 1, .width = 4096, .height = 9},
     SETS_THE_SCENE, .quick = true},
    {"ESSL 3.00, mediump", {0, 30}, {.version = 300, .precision = 2}, SETS_THE_SCENE},
    {"GLSL 1.10", {.compatibility = true}, {.version = 110}, SETS_THE_SCENE},
    {"GLSL 1.30", {30, .compatibility = true}, {.version = 130}, SETS_THE_SCENE},
    {"`#pragma STDGL invariant(all)`, GLSL 1.20", {.compatibility = true}, {.version = 120}, NO_EFFECT,
     .vertex_directives = "#pragma STDGL invariant(all)", .fragment_globals = "invariant shade;", .alone = true, .quick = true},
    {"`invariant gl_Position`", .needs = {.glsl = 120}, .effect = NO_EFFECT, .vertex_globals = "invariant gl_Position;"},
    {"outputs under `#if`, with a debug callback", .effect = NO_EFFECT,
     .fragment = "#ifdef FOG\n    gl_FragDepth = gl_PointCoord.x + float(gl_PrimitiveID);\n#endif", .quick = true},

    {"gl_VertexID", MODERN, .vertex = "shade.b = fract(float(gl_VertexID) * 0.37);"},
    {"gl_InstanceID", {31, 30, .glsl = 140, .essl = 300}, {.instances = 3},
     .vertex = "gl_Position.x += 0.1 * float(gl_InstanceID) * gl_Position.w; shade.g = 0.3 * float(gl_InstanceID);"},
    {"gl_BaseInstance and gl_DrawID", {.extensions = "GL_ARB_shader_draw_parameters", .glsl = 140},
     {.instances = 3, .divisors = 11, .base_vertex = NONE, .arrays = BUFFERS}, NO_EFFECT,
     .vertex_directives = "#extension GL_ARB_shader_draw_parameters : require",
     .vertex = "gl_Position.y += float(gl_BaseInstanceARB + gl_DrawIDARB);"},
    {"gl_BaseVertex, with a base vertex", {.extensions = "GL_ARB_shader_draw_parameters", .glsl = 140},
     {.index_size = 2, .base_vertex = 3, .hint = NONE}, .vertex_directives = "#extension GL_ARB_shader_draw_parameters : require",
     .vertex = "gl_Position.y += 0.05 * float(gl_BaseVertexARB);", .refused_by = SPLITS, .refusal = "gl_BaseVertex"},
    {"gl_Layer and gl_ViewportIndex", {.extensions = "GL_ARB_shader_viewport_layer_array", .glsl = 410}, .effect = NO_EFFECT,
     .vertex_directives = "#extension GL_ARB_shader_viewport_layer_array : require", .vertex = "gl_ViewportIndex = 0;",
     .refused_by = SPLITS, .refusal = "layer or viewport"},
    {"a texture in the vertex shader", .vertex_globals = "uniform sampler2D heights;",
     .vertex = "gl_Position.xy += 0.2 * TEXTURE(heights, (floor(color.rg * 60.0) + 0.5) / 64.0).rg * gl_Position.w;"},
    {"`xfb_offset` and its kin", {44, .glsl = 440}, {.query = GL_TRANSFORM_FEEDBACK_BUFFER}, NO_EFFECT,
     .vertex_globals = "layout(xfb_offset = 0) out vec4 speed;", .vertex = "speed = vec4(0, 0, 0, 1);", .quick = true},
    {"a uniform block", {31, 30, .glsl = 140, .essl = 300}, .set = uniform_block,
     .vertex_globals = "layout(std140) uniform block { vec4 tint; };", .vertex = "gl_Position.x *= tint.x; shade *= tint;"},
    {"a geometry or tessellation stage in `desc.program`", {32, 32, .glsl = 150, .essl = 320},
     .vertex_directives = "#define shade corner_shade",
     .geometry = "layout(triangles) in;\nlayout(triangle_strip, max_vertices = 3) out;\nin vec4 corner_shade[];\nout vec4 shade;\n"
                 "void main() {\n    for (int i = 0; i < 3; i++) {\n"
                 "        shade = corner_shade[i]; gl_Position = gl_in[i].gl_Position.yxzw; EmitVertex();\n    }\n}\n",
     .refused_by = VARIANT, .refusal = "geometry or tessellation", .alone = true, .quick = true},

    {"gl_FragCoord", .with = {.frag_coord = 1, .precision = 3}, .fragment = "color.rg = fract(gl_FragCoord.xy / 23.0); color.b = gl_FragCoord.z;"},
    {"gl_FragCoord on the window", .with = {.frag_coord = 1, .attachment = WINDOW, .precision = 3}, .fragment = "color.gr = fract(gl_FragCoord.xy / 23.0);"},
    {"`pixel_center_integer`", {32, .glsl = 150}, {.frag_coord = 2},
     .fragment_globals = "layout(pixel_center_integer) in vec4 gl_FragCoord;", .fragment = "color.g = fract(gl_FragCoord.x / 4.0 + 0.1);"},
    {"`origin_upper_left`", {32, .glsl = 150}, {.frag_coord = 3}, UPPER_LEFT, NO_HEIGHT},
    {"`origin_upper_left` on the window", {32, .glsl = 150}, {.frag_coord = 3, .attachment = WINDOW, .mode = MODE(GL_TRIANGLES), .polygon_mode = GL_FILL},
     UPPER_LEFT},
    {"`origin_upper_left`, points, and a depth buffer lower than the target", {32, .glsl = 150},
     {.attachment = RENDERBUFFER, .mode = MODE(GL_POINTS)}, .set = small_depth_buffer, UPPER_LEFT, .alone = true, .quick = true},
    {"gl_FrontFacing", .fragment = "color.b = gl_FrontFacing ? 1.0 : 0.0;"},
    {"gl_FragDepth", {21, 30, .essl = 300}, {.depth_stencil = 1}, .enable = {GL_DEPTH_TEST}, .fragment = "gl_FragDepth = shade.g;"},
    {"gl_FragStencilRefARB", {.extensions = "GL_ARB_shader_stencil_export", .glsl = 140}, {.depth_stencil = 1, .stencil_test = 3},
     .enable = {GL_STENCIL_TEST}, .set = stencil_from_shader, .directives = "#extension GL_ARB_shader_stencil_export : require",
     .fragment = "gl_FragStencilRefARB = gl_FrontFacing ? 5 : 6;"},
    {"`discard`", .fragment = "if (shade.r > 0.6) discard;"},
    {"derivatives", {21, 30, .essl = 300}, {.mode = MODE(GL_TRIANGLES), .precision = 3}, .fragment = DERIVATIVES},
    {"derivatives on the window", {21, 30, .essl = 300}, {.mode = MODE(GL_TRIANGLES), .precision = 3, .attachment = WINDOW}, .fragment = DERIVATIVES},
    {"nearest texels, on the window", .with = {.attachment = WINDOW, .layout = PIXEL_CENTRES, .mode = MODE(GL_TRIANGLES), .samples = NONE},
     .vertex_globals = "OUT vec2 uv;", .vertex = "uv = position.xy * 0.5;", .fragment_globals = "IN vec2 uv;",
     .fragment = "color = TEXTURE(art, uv);", .alone = true, .quick = true},
    {"mipmaps", .with = {.mode = MODE(GL_TRIANGLES), .precision = 3}, .set = mipmaps, .fragment = "color.rgb = TEXTURE(art, shade.rg).rgb;"},
    {"a sampler on the last texture unit", .with = {.precision = 3}, .set = art_on_last_unit, .fragment_globals = "uniform sampler2D high;",
     .fragment = "color.g = TEXTURE(high, vec2(0.3) + 0.02 * shade.rg).r;"},
    {"a sampler object on the last texture unit", {33, 30}, .effect = NO_EFFECT, .set = sampler_on_last_unit},
    {"gl_DepthRange", .set = narrow_depth, .fragment = "color.r = gl_DepthRange.diff;", .refused_by = READS_TEXTURE,
     .refusal = "gl_DepthRange", .only = "under the quirk `lost_uniforms`", .alone = true},
    {"gl_PrimitiveID, where primitives overlap", {32, 32, .glsl = 150, .essl = 320},
     .fragment = "color.r = fract(float(gl_PrimitiveID) * 0.37);", .refused_by = SPLITS, .refusal = "gl_PrimitiveID"},
    {"gl_SampleID and gl_SamplePosition", {40, 32, .glsl = 400, .essl = 320, .not_on = "zink"}, {.samples = 4},
     .fragment = "color.rg = vec2(float(gl_SampleID) / 4.0, gl_SamplePosition.x);"},
    {"gl_SampleMask", {40, 32, .glsl = 400, .essl = 320}, {.samples = 4}, .fragment = "gl_SampleMask[0] = gl_FrontFacing ? 3 : 6;"},
    {"`centroid`", MODERN, {.samples = 4}, SETS_THE_SCENE, .vertex_globals = "centroid out float edge;", .vertex = "edge = color.a;",
     .fragment_globals = "centroid in float edge;", .fragment = "color.g = 0.25 * edge;", .alone = true},
    {"gl_HelperInvocation", {45, 31, .glsl = 450, .essl = 310}, .effect = NO_EFFECT, .fragment = "if (gl_HelperInvocation) color.r = 0.0;"},
    {"`early_fragment_tests`", {42, 31, .glsl = 420, .essl = 310}, {.depth_stencil = 1}, .enable = {GL_DEPTH_TEST},
     .fragment_globals = "layout(early_fragment_tests) in;", .fragment = "if (shade.g > 0.6) discard;", .alone = true},
    {"stores to images and buffers, and atomics", {43, 31, .glsl = 430, .essl = 310}, .effect = NO_EFFECT, .set = storage_buffer,
     .fragment_globals = "layout(std430, binding = 0) buffer tally { uint fragments; };", .fragment = "atomicAdd(fragments, 1u);", REPEATED},
    {"subroutines", {40, .glsl = 400}, .fragment_globals = "subroutine float tone();\nsubroutine(tone) float dark() { return 0.1; }\n"
     "subroutine uniform tone chosen;", .fragment = "color.r = chosen();", .refused_by = SHADER_BLENDS | SPLITS, .refusal = "subroutines", .alone = true},
    {0},
};

/* clang-format on */
