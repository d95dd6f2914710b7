#include "backend/gl/quirks.h"

#include <string.h>

/* The first number after `word`, or 0 where the text lacks either. */
static int32_t number_after(const char *text, const char *word)
{
    const char *digit = strstr(text, word);
    if (digit == NULL) {
        return 0;
    }
    int32_t number = 0;
    digit += strlen(word);
    for (digit += strcspn(digit, "0123456789"); *digit >= '0' && *digit <= '9'; digit++) {
        number = number < 100000 ? number * 10 + (*digit - '0') : number;
    }
    return number;
}

static bool is_mesa(const ab_context_info *driver)
{
    return strstr(driver->version, "Mesa") != NULL;
}

/* Mesa's drivers for the same chips share no code with the vendors'. */
static bool is_vendor_driver(const ab_context_info *driver, const char *renderer)
{
    return !is_mesa(driver) && strstr(driver->renderer, renderer) != NULL;
}

static int32_t adreno_model(const ab_context_info *driver)
{
    return is_mesa(driver) ? 0 : number_after(driver->renderer, "Adreno");
}

static bool is_nvidia_before(const ab_context_info *driver, int32_t release)
{
    const int32_t number = number_after(driver->version, "NVIDIA");
    return number > 0 && number < release;
}

static bool is_mesa_or_swiftshader(const ab_context_info *driver)
{
    return is_mesa(driver) || strstr(driver->renderer, "SwiftShader") != NULL;
}

/* Zink on lavapipe names it too. */
static bool is_llvmpipe(const ab_context_info *driver)
{
    return strstr(driver->renderer, "llvmpipe") != NULL;
}

/* Mesa 22.3 is sound and 25.0 is not. The releases between them were not tried. */
static bool is_llvmpipe_after_22(const ab_context_info *driver)
{
    return is_llvmpipe(driver) && number_after(driver->version, "Mesa") > 22;
}

static bool is_softpipe(const ab_context_info *driver)
{
    return strstr(driver->renderer, "softpipe") != NULL;
}

static bool is_mesa_software(const ab_context_info *driver)
{
    return is_llvmpipe(driver) || is_softpipe(driver);
}

static bool is_zink(const ab_context_info *driver)
{
    return strstr(driver->renderer, "zink") != NULL;
}

static bool is_mesa_es2(const ab_context_info *driver)
{
    return is_mesa(driver) && driver->es && driver->major == 2;
}

static bool is_mesa_es3(const ab_context_info *driver)
{
    return is_mesa(driver) && driver->es && driver->major >= 3;
}

static bool is_angle(const ab_context_info *driver)
{
    return strstr(driver->renderer, "ANGLE") != NULL;
}

static bool is_adreno(const ab_context_info *driver)
{
    return is_vendor_driver(driver, "Adreno");
}

static bool is_adreno_5xx(const ab_context_info *driver)
{
    return adreno_model(driver) / 100 == 5;
}

static bool is_mali(const ab_context_info *driver)
{
    return is_vendor_driver(driver, "Mali");
}

static bool is_powervr(const ab_context_info *driver)
{
    return is_vendor_driver(driver, "PowerVR");
}

static bool is_intel_on_windows(const ab_context_info *driver)
{
    return strstr(driver->vendor, "Intel") != NULL && strstr(driver->version, "Build") != NULL;
}

static bool has_broken_advanced(const ab_context_info *driver)
{
    return adreno_model(driver) / 100 == 4 || is_adreno_5xx(driver) || is_mali(driver) ||
           is_intel_on_windows(driver);
}

static bool has_no_target_query(const ab_context_info *driver)
{
    return is_intel_on_windows(driver) ||
           (is_mesa(driver) && !driver->es && strstr(driver->version, "Core Profile") == NULL);
}

static bool is_nvidia_before_355(const ab_context_info *driver)
{
    return is_nvidia_before(driver, 355);
}

static bool is_nvidia_before_337(const ab_context_info *driver)
{
    return is_nvidia_before(driver, 337);
}

/* Tegra K1 and later have ES 3. */
static bool has_broken_frag_coord(const ab_context_info *driver)
{
    return adreno_model(driver) / 100 == 3 ||
           (is_vendor_driver(driver, "Tegra") && driver->es && driver->major == 2);
}

static bool has_sticky_dual_source(const ab_context_info *driver)
{
    return is_adreno_5xx(driver) || adreno_model(driver) == 620 || adreno_model(driver) == 640;
}

/* ARM writes "Mali-400 MP", and Mesa "Mali400". */
static bool is_mali_400(const ab_context_info *driver)
{
    return strstr(driver->renderer, "Mali-4") != NULL || strstr(driver->renderer, "Mali4") != NULL;
}

static bool is_vc4(const ab_context_info *driver)
{
    return is_mesa(driver) && strstr(driver->renderer, "VC4") != NULL;
}

/* The driver calls its chips "ATI RV350", "ATI RS690" and so on, up to the R500 series. */
static bool is_r300(const ab_context_info *driver)
{
    return is_mesa(driver) && strstr(driver->renderer, "ATI R") != NULL;
}

/* The version reads "OpenGL ES 3.2 v1.r34p0-01eac0". */
static bool is_mali_before_r53(const ab_context_info *driver)
{
    const bool recent =
        number_after(driver->version, " v") > 1 || number_after(driver->version, " v1.r") >= 53;
    return is_mali(driver) && !(recent && strstr(driver->renderer, "Mali-G") != NULL);
}

static bool is_intel_build_before(const ab_context_info *driver, const char *series, int32_t build)
{
    return is_intel_on_windows(driver) && strstr(driver->version, series) != NULL &&
           number_after(driver->version, series) < build;
}

/* AMD's own driver has the same strings on Windows and Linux, and others on macOS. */
static bool has_broken_dual_source(const ab_context_info *driver)
{
    const bool amd = strstr(driver->vendor, "ATI Technologies") != NULL &&
                     strstr(driver->version, "Context") != NULL;
    return amd || is_adreno(driver) || strstr(driver->version, " INTEL-") != NULL ||
           is_intel_build_before(driver, "Build 10.18.10.", 4061) ||
           is_intel_build_before(driver, "Build 10.18.14.", 4080);
}

static bool is_cherryview(const ab_context_info *driver)
{
    return strstr(driver->renderer, "Intel") != NULL &&
           (number_after(driver->renderer, "HD Graphics ") / 10 == 40 ||
            strstr(driver->renderer, "(CHV)") != NULL);
}

/* A workaround that costs nothing is used "on every driver"; its row records why it must stay. */
static const struct {
    bool (*affects)(const ab_context_info *driver);
    const char *name;
    const char *drivers;
    const char *fault;
    const char *workaround;
    const char *known_from;
} rows[AB_QUIRK_COUNT] = {
    [AB_QUIRK_BLACK_GREYS] = {is_mesa_or_swiftshader, "black_greys", "Mesa, SwiftShader",
                              "native HSLColor and HSLLuminosity turn some greys black",
                              "they are emulated", "measured on llvmpipe, zink and ANGLE"},
    [AB_QUIRK_TRUNCATING_LOGIC] =
        {is_llvmpipe, "truncating_logic", "llvmpipe",
         "glLogicOp does not round the source to nearest on packed formats",
         "logic operations are emulated there", "measured on llvmpipe and zink"},
    [AB_QUIRK_BYTE_LOGIC] = {is_softpipe, "byte_logic", "softpipe",
                             "glLogicOp works on 8 bits, whatever the format",
                             "logic operations are emulated on other formats",
                             "measured on softpipe"},
    [AB_QUIRK_COARSE_SRGB] =
        {is_mesa_software, "coarse_srgb", "llvmpipe, softpipe",
         "an sRGB destination is decoded roughly, which shows where it is subtracted",
         "such states are emulated on sRGB targets", "measured on llvmpipe, softpipe and zink"},
    [AB_QUIRK_ADVANCED_NEEDS_ALPHA] = {is_zink, "advanced_needs_alpha", "zink",
                                       "native advanced equations do not take a missing alpha as 1",
                                       "they are emulated on such targets", "measured on zink"},
    [AB_QUIRK_NO_ENCODING_QUERY] =
        {is_mesa_es2, "no_encoding_query", "Mesa's ES 2.0",
         "EXT_sRGB is listed, but asking whether a target is sRGB is an error",
         "it is not asked, so sRGB targets are not supported there", "measured on llvmpipe"},
    [AB_QUIRK_NO_TARGET_QUERY] = {has_no_target_query, "no_target_query",
                                  "Mesa outside the core profile, Intel on Windows",
                                  "asking a texture for GL_TEXTURE_TARGET is an error",
                                  "the copy route copies, and uses no texture barrier",
                                  "measured on llvmpipe; Veil"},
    [AB_QUIRK_NO_SAMPLE_COPY] = {is_angle, "no_sample_copy", "ANGLE",
                                 "glCopyImageSubData rejects multisampled textures",
                                 "the copy route declines multisampled targets",
                                 "measured on ANGLE"},
    [AB_QUIRK_LOST_UNIFORMS] = {is_angle, "lost_uniforms", "ANGLE",
                                "uniforms that are declared after a use of gl_DepthRange read as 0",
                                "such a shader is refused where its wrapper needs uniforms",
                                "measured on ANGLE"},
    [AB_QUIRK_UNCLAMPED_SECOND_SOURCE] = {is_softpipe, "unclamped_second_source", "softpipe",
                                          "the second source is not clamped on fixed-point targets",
                                          "dual-source factors are emulated there",
                                          "measured on softpipe"},
    [AB_QUIRK_STRAY_LINES] = {is_llvmpipe_after_22, "stray_lines", "llvmpipe after Mesa 22",
                              "a line that reaches w = 0 can draw pixels anywhere in the target",
                              "such a line is taken to overlap everything",
                              "measured on llvmpipe and zink 25.0"},
    [AB_QUIRK_BROKEN_FETCH] = {is_adreno_5xx, "broken_fetch", "Adreno 5xx",
                               "framebuffer fetch is listed but broken", "the fallback is copy",
                               "Skia"},
    [AB_QUIRK_BROKEN_ADVANCED] = {has_broken_advanced, "broken_advanced",
                                  "Adreno 4xx and 5xx, Mali, Intel on Windows",
                                  "native advanced equations are faulty", "they are emulated",
                                  "Skia, ANGLE"},
    [AB_QUIRK_BROKEN_DODGE_BURN] = {is_nvidia_before_355, "broken_dodge_burn", "NVIDIA before 355",
                                    "native ColorDodge and ColorBurn are faulty",
                                    "they are emulated", "Skia"},
    [AB_QUIRK_BROKEN_BLEND_BARRIER] = {is_nvidia_before_337, "broken_blend_barrier",
                                       "NVIDIA before 337",
                                       "advanced equations are faulty unless coherent",
                                       "without coherence they are emulated", "Skia"},
    [AB_QUIRK_STICKY_EQUATION] = {is_mali, "sticky_equation", "Mali",
                                  "the blend equation still acts when blending is off",
                                  "turning blending off sets Add", "Skia"},
    [AB_QUIRK_BROKEN_FRAG_COORD] =
        {has_broken_frag_coord, "broken_frag_coord", "Adreno 3xx, Tegra before K1",
         "gl_FragCoord is flipped or offset",
         "copy and cpu find the pixel from a varying, for triangles only", "Skia"},
    [AB_QUIRK_STICKY_DUAL_SOURCE] = {has_sticky_dual_source, "sticky_dual_source",
                                     "Adreno 5xx, 620 and 640",
                                     "dual-source factors still act when blending is off",
                                     "on every driver, turning blending off clears them", "Skia"},
    [AB_QUIRK_STALE_CONSTANTS] =
        {is_mesa, "stale_constants", "Mesa",
         "a program can keep an old advanced equation, or an old height in gl_FragCoord",
         "on every driver, one of its uniforms changes with them",
         "measured on llvmpipe, softpipe and zink"},
    [AB_QUIRK_DROPPED_INOUT] =
        {is_mesa, "dropped_inout", "Mesa",
         "an inout that provably keeps its value is written as 0, and "
         "Mesa 25 fetches 0 beside gl_FragColor",
         "on every driver, the value passes through a clamp, or a test of a uniform",
         "measured on llvmpipe"},
    [AB_QUIRK_STALE_INOUT] = {is_adreno, "stale_inout", "Adreno",
                              "an inout that is read after a write gives the old value",
                              "on every driver, it is read once and written once", "Skia, Dolphin"},
    [AB_QUIRK_VECTOR_AND] = {is_mali, "vector_and", "Mali", "& on vectors can miscompile",
                             "on every driver, & takes scalars", "Dolphin"},
    [AB_QUIRK_SHORT_INTEGERS] = {is_mali, "short_integers", "Mali",
                                 "mediump integers fail past 2048",
                                 "on every driver, integers are highp", "Skia"},
    [AB_QUIRK_NEGATED_OPERAND] = {is_powervr, "negated_operand", "PowerVR",
                                  "a negated operand of a bit operation does not compile",
                                  "on every driver, logic operations use no ~", "Dolphin"},
    [AB_QUIRK_FLIPPED_FRAG_COORD] = {is_angle, "flipped_frag_coord", "ANGLE",
                                     "on the window, gl_FragCoord is upside down if gl_PointCoord "
                                     "comes before it in the source",
                                     "on the window, copy and cpu put a use of gl_FragCoord first",
                                     "measured on ANGLE"},
    [AB_QUIRK_DISCARD_HANGS_QUERY] =
        {is_angle, "discard_hangs_query", "ANGLE",
         "an occlusion query gives no result if GL_RASTERIZER_DISCARD is used inside it",
         "positions are captured with a fragment shader that discards", "measured on ANGLE"},
    [AB_QUIRK_ZERO_LAYER_QUERY] =
        {is_mesa_es3, "zero_layer_query", "Mesa's ES 3",
         "an attached layer of a multisampled array is always reported as layer 0",
         "the copy route finds it by changing a pixel and putting it back", "measured on llvmpipe"},
    [AB_QUIRK_ADVANCED_IN_SHADER] =
        {is_mesa, "advanced_in_shader", "Mesa",
         "native advanced equations come before the alpha test and coverage, which see the blended "
         "alpha, and on a multisampled target give other colours than the shader's",
         "they are emulated there; in the compatibility profile, so is the alpha test. A "
         "program declares one equation, since each adds its code",
         "measured on llvmpipe and zink"},
    [AB_QUIRK_COUNTED_COPIES] = {is_softpipe, "counted_copies", "softpipe",
                                 "an occlusion query counts the pixels of some copies",
                                 "the copy route warns of an active query", "measured on softpipe"},
    [AB_QUIRK_HALF_FLOATS] = {is_mali_400, "half_floats", "Mali-400 series",
                              "fragment shaders have 16-bit floats, though Mesa reports highp",
                              "as on any driver without highp, polygons read the destination "
                              "straight at a varying",
                              "Mesa's lima"},
    [AB_QUIRK_SLOW_FLOOR] = {is_vc4, "slow_floor", "Mesa's VC4",
                             "floor takes five instructions for each channel",
                             "logic operations look bits up in a uniform array",
                             "measured on vc4's compiler"},
    [AB_QUIRK_DUMMY_SHADER] = {is_r300, "dummy_shader", "Mesa's r300",
                               "a fragment shader that is too long links, and draws black",
                               "a program counts as linked only if the driver reports its length",
                               "measured on r300's compiler"},
    [AB_QUIRK_BROKEN_FLOAT_FETCH] = {is_mali_before_r53, "broken_float_fetch",
                                     "Mali, except the G series from r53",
                                     "framebuffer fetch corrupts a half-float target",
                                     "float targets are not fetched", "Filament"},
    [AB_QUIRK_BROKEN_DUAL_SOURCE] =
        {has_broken_dual_source, "broken_dual_source",
         "Adreno, AMD's own driver outside macOS, Intel on macOS, Intel on Windows before builds "
         "10.18.10.4061 and 10.18.14.4080",
         "dual-source blending is faulty", "it is emulated", "Dolphin, PPSSPP, GLideN64"},
    [AB_QUIRK_BROKEN_TEXTURE_BARRIER] = {is_cherryview, "broken_texture_barrier",
                                         "Intel HD Graphics 400 and 405",
                                         "a draw behind a texture barrier is lost to the next draw",
                                         "the copy route copies", "Skia"},
    [AB_QUIRK_NEGATED_BOOL] = {is_adreno, "negated_bool", "Adreno", "! on a bool miscompiles",
                               "on every driver, anyblend's own GLSL has no !", "Dolphin"},
};

uint64_t ab_quirks_detect(const ab_context_info *driver)
{
    uint64_t quirks = 0;
    for (int id = 0; id < AB_QUIRK_COUNT; id++) {
        quirks |= rows[id].affects(driver) ? UINT64_C(1) << id : 0;
    }
    return quirks;
}

ab_quirk ab_quirk_describe(const ab_gl *gl, ab_quirk_id id)
{
    return (ab_quirk){rows[id].name,       rows[id].drivers,    rows[id].fault,
                      rows[id].workaround, rows[id].known_from, ab_gl_quirk(gl, id)};
}
