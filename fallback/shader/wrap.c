/* The fragment shader's wrapper. Every name in its main begins "ab_", since the caller's outputs
 * are in scope there. */
#include "fallback/shader/wrap.h"

#include "fallback/shader/names.h"
#include "fallback/shader/wrap_blend.h"
#include "fallback/shader/wrap_transfer.h"

#include <glsl_snap.h>
#include <string.h>

typedef struct wrapper {
    ab_text *text;
    const ab_fragment_info *info;
    const ab_wrap_key *key;
    bool modern;
    bool named;       /* declares outputs of its own, rather than writing gl_FragData */
    uint32_t outputs; /* the slots that it writes */
} wrapper;

static bool is_inout(const ab_wrap_key *key)
{
    return key->read == AB_READ_FETCH || key->read == AB_READ_FETCH_NONCOHERENT;
}

/* An output then depends on a uniform, in a way that never changes it. The quirk dropped_inout
 * needs that of each channel, and stale_constants of any one. */
static bool has_dummy_uniform(const ab_wrap_key *key)
{
    return is_inout(key) || ab_wrap_reads_texture(key) || key->advanced_layout;
}

static const char *directives(const ab_fragment_info *info, const ab_wrap_key *key)
{
    switch (key->read) {
    case AB_READ_FETCH:
        return "#extension GL_EXT_shader_framebuffer_fetch : require\n";
    case AB_READ_FETCH_NONCOHERENT:
        return "#extension GL_EXT_shader_framebuffer_fetch_non_coherent : require\n";
    case AB_READ_FETCH_ARM:
        return "#extension GL_ARM_shader_framebuffer_fetch : require\n";
    case AB_READ_SAMPLES:
        return info->version.number < 150 ? "#extension GL_ARB_texture_multisample : require\n"
                                          : "";
    default:
        break;
    }
    const bool in_core = info->version.es && info->version.number >= 320;
    return key->advanced_layout && !in_core
               ? "#extension GL_KHR_blend_equation_advanced : require\n"
               : "";
}

static ab_scalar output_scalar(const wrapper *w, uint32_t slot)
{
    if (w->key->job == AB_WRAP_PASS) {
        return w->info->outputs[slot].scalar;
    }
    return ab_surface_scalar(&w->key->surfaces[slot]);
}

static bool passes_second_source(const wrapper *w)
{
    return w->key->job == AB_WRAP_PASS && w->info->second_source.components > 0;
}

/* KHR_blend_equation_advanced's names are the table's in lower case, with "hsl_" for "HSL". */
static void declare_equations(const wrapper *w)
{
    const char *name = w->key->equation != 0 ? ab_op_rows[w->key->equation].name : "all_equations";
    const bool hsl = strncmp(name, "HSL", 3) == 0;
    ab_text_format(w->text, "layout(blend_support_%s", hsl ? "hsl_" : "");
    for (name += hsl ? 3 : 0; *name != '\0'; name++) {
        ab_text_format(w->text, "%c", *name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name);
    }
    ab_text_append(w->text, ") out;\n");
}

/* On desktop GL the locations are bound before the link, which works in every version. */
static void declare_outputs(const wrapper *w)
{
    const bool es = w->info->version.es;
    const bool noncoherent = w->key->read == AB_READ_FETCH_NONCOHERENT;
    if (!w->named && noncoherent) {
        ab_text_format(w->text, "layout(noncoherent) %s vec4 gl_LastFragData[gl_MaxDrawBuffers];\n",
                       es ? "mediump" : "");
    }
    AB_EACH_SLOT (slot, w->named ? w->outputs : 0) {
        if (es) {
            ab_text_format(w->text, "layout(location = %u%s) ", (unsigned)slot,
                           noncoherent ? ", noncoherent" : "");
        } else if (noncoherent) {
            ab_text_append(w->text, "layout(noncoherent) ");
        }
        ab_text_format(w->text, "%s %s " AB_OUTPUT ";\n", is_inout(w->key) ? "inout" : "out",
                       ab_glsl_vector(output_scalar(w, slot)), (unsigned)slot);
    }
    if (w->named && passes_second_source(w)) {
        ab_text_format(w->text, "%sout vec4 " AB_OUTPUT_SECOND ";\n",
                       es ? "layout(location = 0, index = 1) " : "");
    }
    if (w->key->advanced_layout) {
        declare_equations(w);
    }
}

static void declare_textures(const wrapper *w)
{
    static const char *const prefixes[] = {
        [AB_SCALAR_FLOAT] = "", [AB_SCALAR_INT] = "i", [AB_SCALAR_UINT] = "u"};
    AB_EACH_SLOT (slot, w->key->slots) {
        ab_text_format(w->text, "uniform %s%ssampler2D%s " AB_UNIFORM_TEXTURE ";\n",
                       w->info->version.es ? "AB_PRECISE " : "", prefixes[output_scalar(w, slot)],
                       w->key->read == AB_READ_SAMPLES ? "MS" : "", (unsigned)slot);
        if (w->key->projected) {
            ab_declare_texel_varying(w->text, w->info->version, false, slot);
        } else if (!w->modern) {
            ab_text_format(w->text, "uniform vec2 " AB_UNIFORM_TEXEL ";\n", (unsigned)slot);
        }
    }
    if (w->key->position_varying && !w->key->projected) {
        ab_text_append(w->text, "uniform vec4 " AB_UNIFORM_WINDOW ";\n");
        ab_declare_varying(w->text, w->info->version, false, "ab_position");
    }
}

/* AB_FLOOR takes a vec4 that is not negative. */
static void declare_arithmetic(const wrapper *w)
{
    ab_text_append(w->text, w->key->half_floats ? "#define AB_HALF_FLOATS\n" : "");
    if (w->info->version.es) {
        ab_text_append(w->text, "#if __VERSION__ < 300 && !defined(GL_FRAGMENT_PRECISION_HIGH)\n"
                                "#define AB_HALF_FLOATS\n#endif\n"
                                "#ifdef AB_HALF_FLOATS\n#define AB_PRECISE mediump\n"
                                "#else\n#define AB_PRECISE highp\n#endif\n"
                                "precision AB_PRECISE float;\nprecision AB_PRECISE int;\n");
    }
    ab_text_format(w->text, "#define AB_FLOOR(x) %s\n",
                   w->key->and_table ? "vec4(ivec4(x))" : "floor(x)");
}

static void declare(const wrapper *w)
{
    const ab_wrap_key *key = w->key;
    declare_arithmetic(w);
    declare_outputs(w);
    if (ab_wrap_reads_texture(key)) {
        declare_textures(w);
    }
    if (key->alpha_test) {
        ab_text_append(w->text, "uniform float " AB_UNIFORM_CUTOFF ";\n");
    }
    if (key->fixed_alpha_test) {
        ab_text_append(w->text, "uniform vec3 " AB_UNIFORM_ALPHA_RANGE ";\n");
    }
    if (key->read == AB_READ_SAMPLES || key->coverage_samples > 0) {
        ab_text_append(w->text, "uniform int " AB_UNIFORM_SAMPLE ";\n");
    }
    if (has_dummy_uniform(key)) {
        ab_text_append(w->text, "uniform int " AB_UNIFORM_DUMMY ";\n");
    }
    if (key->job == AB_WRAP_CPU) {
        ab_text_append(w->text, "uniform int " AB_UNIFORM_SELECT ";\n");
        ab_write_transfer_functions(w->text, key->float_bits);
    }
    if (key->job == AB_WRAP_BLEND) {
        ab_write_blends(w->text, w->info, key);
    }
    ab_text_append(w->text,
                   key->read == AB_READ_STAND_IN ? "uniform vec4 " AB_UNIFORM_CONSTANT ";\n" : "");
    ab_text_append(w->text, key->snap != 0 ? glsl_snap : "");
}

/* One of the caller's outputs as a four-component vector. */
static void write_source(const wrapper *w, const ab_shader_output *output, ab_scalar scalar)
{
    static const char *const rest[] = {"0, 0, 0, 1", ", 0, 0, 1", ", 0, 1", ", 1", ""};
    ab_text_format(w->text, "%s(%s%s)", ab_glsl_vector(scalar),
                   output->components > 0 ? output->expression : "", rest[output->components]);
}

/* What the caller's code has written for a slot. */
static void write_slot_source(const wrapper *w, unsigned slot, ab_scalar scalar)
{
    ab_text_append(w->text, (w->key->snap >> slot & 1U) != 0 ? "ab_snap_to_bytes(" : "(");
    write_source(w, &w->info->outputs[slot], scalar);
    ab_text_append(w->text, ")");
}

static const char *const swizzles[] = {"", ".r", ".rg", ".rgb", ""};

/* An output that is not written is undefined, and a compiler may then drop any sum that it is in,
 * whatever its factor. */
static void write_initial_value(const wrapper *w, const ab_shader_output *output)
{
    if (output->components > 0) {
        ab_text_format(w->text, "    %s = %s(0, 0, 0, 1)%s;\n", output->expression,
                       ab_glsl_vector(output->scalar), swizzles[output->components]);
    }
}

/* A point near the pixel's centre, from the bottom left. `ab_window` holds the viewport's centre
 * and half size for the varying; or, for a gl_FragCoord that starts at the top, 0, the
 * framebuffer's height, 0, 0. Only desktop GLSL can move gl_FragCoord to the pixel's edge, which
 * matters to a look-up that is not by integers.
 *
 * ESSL 1.00 declares gl_FragCoord mediump, so it is copied before any arithmetic, which could have
 * as few as 11 bits. */
static void write_pixel(const wrapper *w)
{
    const bool upper_left = w->info->traits.origin_upper_left;
    ab_text_append(w->text, "    vec2 ab_pixel;\n");
    if (!w->key->position_varying || upper_left) {
        ab_text_append(w->text, "    ab_pixel = gl_FragCoord.xy;\n");
        if (upper_left || (!w->modern && !w->info->version.es)) {
            ab_text_append(w->text, "    ab_pixel = floor(ab_pixel) + 0.5;\n");
        }
    }
    if (upper_left) {
        ab_text_append(w->text, "    ab_pixel.y = ab_window.y - ab_pixel.y;\n"
                                "    if (ab_window.z != 0.0)\n");
    }
    if (w->key->position_varying) {
        ab_text_append(
            w->text,
            "    ab_pixel = ab_window.xy + ab_window.zw * ab_position.xy / ab_position.w;\n");
    }
}

static void write_destination(const wrapper *w, unsigned slot)
{
    const ab_wrap_read read = w->key->read;
    if (read == AB_READ_STAND_IN) {
        ab_text_format(w->text, "(" AB_UNIFORM_CONSTANT " * %u.0)", slot + 1);
    } else if (read == AB_READ_FETCH_ARM) {
        ab_text_append(w->text, "gl_LastFragColorARM");
    } else if (is_inout(w->key)) {
        ab_text_format(w->text, w->named ? AB_OUTPUT : "gl_LastFragData[%u]", slot);
    } else if (w->modern) {
        ab_text_format(w->text, "texelFetch(" AB_UNIFORM_TEXTURE ", ivec2(ab_pixel), %s)", slot,
                       read == AB_READ_SAMPLES ? AB_UNIFORM_SAMPLE : "0");
    } else if (w->key->projected) {
        ab_text_format(w->text, "texture2DProj(" AB_UNIFORM_TEXTURE ", " AB_VARYING_TEXEL ")", slot,
                       slot);
    } else {
        ab_text_format(w->text,
                       "texture2D(" AB_UNIFORM_TEXTURE ", ab_pixel * " AB_UNIFORM_TEXEL ")", slot,
                       slot);
    }
}

/* Gives the caller's code the destination, where the extension would have it: see fetch.h. */
static void write_fetches(const wrapper *w)
{
    const ab_fetch_use *fetch = &w->info->fetch;
    const bool pass = w->key->job == AB_WRAP_PASS;
    AB_EACH_SLOT (slot, ab_fetched_slots(w->info) & (pass ? UINT32_MAX : w->key->slots)) {
        const ab_shader_output *output = &w->info->outputs[slot];
        const ab_scalar scalar = output_scalar(w, slot);
        const bool as_read = pass || scalar != AB_SCALAR_FLOAT;
        ab_text_format(w->text, "    %s ab_fetched%u = ", ab_glsl_vector(scalar), (unsigned)slot);
        if (as_read) {
            ab_text_format(w->text, "%s(", ab_glsl_vector(scalar));
        } else {
            ab_text_format(w->text, "ab_stored%u(", (unsigned)slot);
        }
        write_destination(w, slot);
        ab_text_append(w->text, ");\n");
        if ((fetch->last_data >> slot & 1U) != 0) {
            ab_text_format(w->text, "    " AB_LAST_DATA "[%u] = vec4(ab_fetched%u);\n",
                           (unsigned)slot, (unsigned)slot);
        }
        if (fetch->outputs && output->components > 0) {
            ab_text_format(w->text, "    %s = %s(ab_fetched%u)%s;\n", output->expression,
                           ab_glsl_vector(output->scalar), (unsigned)slot,
                           swizzles[output->components]);
        }
    }
}

/* GL's own alpha test passes inside the range from x to y where z is 1, and outside it where z is
 * 0.
 */
static void write_discards(const wrapper *w)
{
    if (w->key->alpha_test || w->key->fixed_alpha_test || w->key->coverage_samples > 0 ||
        w->key->source_alpha) {
        ab_text_append(w->text, "    float ab_alpha = ");
        write_source(w, &w->info->outputs[0], AB_SCALAR_FLOAT);
        ab_text_append(w->text, ".a;\n");
    }
    if (w->key->alpha_test) {
        ab_text_append(w->text, "    if (ab_alpha < " AB_UNIFORM_CUTOFF ") discard;\n");
    }
    if (w->key->fixed_alpha_test) {
        ab_text_append(w->text,
                       "    if ((ab_alpha >= ab_alpha_range.x && ab_alpha <= ab_alpha_range.y) !=\n"
                       "        (ab_alpha_range.z > 0.5)) discard;\n");
    }
    if (w->key->coverage_samples > 0) {
        ab_text_format(w->text, "    if (ab_alpha * %u.0 <= float(ab_sample) + 0.5) discard;\n",
                       (unsigned)w->key->coverage_samples);
    }
}

/* Every target that holds no integers gets the same output, and only that output's own is read. */
static void write_selected_source(const wrapper *w)
{
    ab_text_append(w->text, "    vec4 ab_carried = vec4(0.0);\n");
    AB_EACH_SLOT (slot, w->key->slots) {
        if (output_scalar(w, slot) == AB_SCALAR_FLOAT) {
            ab_text_format(w->text, "    if (ab_select == %u) ab_carried = ", (unsigned)slot);
            write_slot_source(w, slot, AB_SCALAR_FLOAT);
            ab_text_append(w->text, ";\n");
        }
    }
    if (w->key->second_source) {
        ab_text_format(w->text, "    if (ab_select == %d) ab_carried = ", AB_SELECT_SECOND_SOURCE);
        write_source(w, ab_second_source(w->info), AB_SCALAR_FLOAT);
        ab_text_append(w->text, ";\n");
    }
    ab_text_append(w->text, "    ab_carried = ab_components(ab_carried);\n"
                            "    vec4 ab_number = ab_numbers(ab_carried);\n");
}

/* An integer target takes its own output whole, less the high bits that ab_transfer[0] counts. */
static void write_transfer(const wrapper *w, unsigned slot)
{
    const ab_scalar scalar = output_scalar(w, slot);
    ab_text_format(w->text, "ab_select == %d ? ", AB_SELECT_RESULT);
    write_destination(w, slot);
    ab_text_append(w->text, " : ");
    if (scalar == AB_SCALAR_FLOAT) {
        ab_write_transfer_value(w->text, &w->key->surfaces[slot]);
    } else {
        write_source(w, &w->info->outputs[slot], scalar);
        ab_text_append(w->text, " << ivec4(ab_transfer[0]) >> ivec4(ab_transfer[0])");
    }
}

static void write_passed(const wrapper *w, unsigned slot)
{
    const ab_scalar scalar = output_scalar(w, slot);
    write_source(w, &w->info->outputs[slot], scalar);
    if (scalar != AB_SCALAR_FLOAT) {
        return;
    }
    if ((w->key->clamp >> slot & 1U) != 0) {
        ab_text_format(w->text, ";\n    ab_result%u = clamp(ab_result%u, 0.0, 1.0)", slot, slot);
    }
    if ((w->key->premultiply >> slot & 1U) != 0) {
        ab_text_format(w->text, ";\n    ab_result%u.rgb *= ab_result%u.a", slot, slot);
    }
    if (w->info->has_formula) {
        ab_text_format(w->text, ";\n    ab_result%u = " AB_CALL_FORMULA "(ab_result%u, ", slot,
                       slot);
        write_destination(w, slot);
        ab_text_append(w->text, ")");
    }
}

static void write_result(const wrapper *w, unsigned slot)
{
    const ab_scalar scalar = output_scalar(w, slot);
    ab_text_format(w->text, "    %s ab_result%u = ", ab_glsl_vector(scalar), slot);
    if (w->key->job == AB_WRAP_PASS) {
        write_passed(w, slot);
    } else if (w->key->job == AB_WRAP_CPU) {
        write_transfer(w, slot);
    } else {
        ab_text_format(w->text, "ab_blend%u(", slot);
        write_slot_source(w, slot, scalar);
        ab_text_append(w->text, ", ");
        if (w->key->edits_only) {
            ab_text_format(w->text, "%s(0)", ab_glsl_vector(scalar));
        } else {
            write_destination(w, slot);
        }
        ab_text_append(w->text, ", ");
        const bool dual = ab_target_reads(&w->key->targets[slot], AB_OPERAND_SECOND_SOURCE);
        const ab_shader_output none = {.components = 0};
        write_source(w, dual ? ab_second_source(w->info) : &none, AB_SCALAR_FLOAT);
        ab_text_append(w->text, ")");
    }
    ab_text_append(w->text, ";\n");
    if (slot == 0 && w->key->source_alpha) {
        ab_text_append(w->text, "    ab_result0.a = ab_alpha;\n");
    }
}

/* No compiler sees through the rounding of a logic operation on fixed point. */
static bool may_keep_value(const wrapper *w, unsigned slot)
{
    const ab_target_blend *target = &w->key->targets[slot];
    return w->key->job != AB_WRAP_BLEND || target->keep != 0 || !ab_op_is_logic(target->op) ||
           !ab_op_is_logic(target->op_alpha) || output_scalar(w, slot) != AB_SCALAR_FLOAT ||
           w->key->source_alpha;
}

/* A clamp is enough to hide that, where the target clamps anyway, and it takes no uniform. */
static bool is_clamped_arithmetic(const wrapper *w, unsigned slot)
{
    const ab_target_blend *target = &w->key->targets[slot];
    return w->key->job == AB_WRAP_BLEND && target->blend && target->op <= AB_OP_MAX &&
           target->op_alpha <= AB_OP_MAX && w->key->surfaces[slot].storage == AB_STORAGE_UNORM;
}

static void write_guarded_result(const wrapper *w, unsigned slot)
{
    const char *type = ab_glsl_vector(output_scalar(w, slot));
    if (is_inout(w->key) && is_clamped_arithmetic(w, slot)) {
        ab_text_format(w->text, "clamp(ab_result%u, 0.0, 1.0);\n", slot);
        return;
    }
    if (is_inout(w->key) && may_keep_value(w, slot)) {
        ab_text_format(w->text, AB_UNIFORM_DUMMY " < 0 ? %s(0) : ", type);
    } else if (has_dummy_uniform(w->key) && !is_inout(w->key)) {
        ab_text_format(w->text, AB_UNIFORM_DUMMY " < 0 ? %s(ab_result%u.rgb, 0) : ", type, slot);
    }
    ab_text_format(w->text, "ab_result%u;\n", slot);
}

static void write_outputs(const wrapper *w)
{
    const bool pass = w->key->job == AB_WRAP_PASS;

    /* In Mesa 25, gl_LastFragData is 0 in a shader that writes gl_FragColor. */
    const bool spreads = pass && w->info->broadcast && is_inout(w->key) && !passes_second_source(w);
    AB_EACH_SLOT (slot, w->outputs) {
        if (w->named) {
            ab_text_format(w->text, "    " AB_OUTPUT, (unsigned)slot);
        } else if (pass && !spreads && (w->info->broadcast || passes_second_source(w))) {
            ab_text_append(w->text, "    gl_FragColor");
        } else {
            ab_text_format(w->text, "    gl_FragData[%u]", (unsigned)slot);
        }
        ab_text_append(w->text, " = ");
        write_guarded_result(w, slot);
    }
    AB_EACH_SLOT (slot, spreads ? ab_fragment_slots(w->info) & ~1U : 0) {
        ab_text_format(w->text, "    gl_FragData[%u] = ab_result0;\n", (unsigned)slot);
    }
    if (passes_second_source(w)) {
        ab_text_format(w->text,
                       "    %s = ", w->named ? AB_OUTPUT_SECOND : "gl_SecondaryFragColorEXT");
        write_source(w, &w->info->second_source, AB_SCALAR_FLOAT);
        ab_text_append(w->text, ";\n");
    }
}

static uint32_t output_slots(const ab_fragment_info *info, const ab_wrap_key *key)
{
    if (key->job != AB_WRAP_PASS) {
        return key->slots;
    }
    return info->broadcast ? 1 : ab_fragment_slots(info);
}

void ab_wrap_fragment(ab_text *text, const char *source, const ab_fragment_info *info,
                      const ab_wrap_key *key)
{
    const bool modern = ab_glsl_is_modern(info->version);
    const bool named = modern && !(key->job == AB_WRAP_PASS && info->broadcast);
    const wrapper w = {text, info, key, modern, named, output_slots(info, key)};

    ab_fragment_demote(
        text, source, info, directives(info, key),
        key->frag_coord_first ? "mediump float ab_frag_coord() { return gl_FragCoord.y; } " : NULL);
    declare(&w);
    ab_text_append(text, "void main()\n{\n");
    AB_EACH_SLOT (slot, info->broadcast ? 1 : ab_fragment_slots(info)) {
        write_initial_value(&w, &info->outputs[slot]);
    }
    write_initial_value(&w, &info->second_source);
    if (key->frag_coord_first) {
        ab_text_append(text, "    ab_frag_coord();\n"); /* or it would be dropped as unused */
    }
    if (ab_wrap_reads_texture(key) && !key->projected) {
        write_pixel(&w);
    }
    write_fetches(&w);
    ab_text_append(text, "    ab_main();\n");
    write_discards(&w);
    if (key->job == AB_WRAP_CPU) {
        write_selected_source(&w);
    }

    /* Every destination is read before any output is written: see the quirk stale_inout. */
    AB_EACH_SLOT (slot, w.outputs) {
        write_result(&w, slot);
    }
    write_outputs(&w);
    ab_text_append(text, "}\n");
}
