/* The vertex shader's wrapper, and the small shaders that capture vertices. */
#include "fallback/shader/wrap.h"

#include <glsl_float_bits.h>
#include <glsl_readback.h>

static void declare_readback(ab_text *text, ab_glsl_version version)
{
    ab_text_format(text, "%s float " AB_ATTRIBUTE_COUNT ";\n",
                   ab_glsl_is_modern(version) ? "in" : "attribute");
    ab_declare_varying(text, version, true, "ab_color");
    ab_text_append(text, glsl_readback);
}

/* A 16-bit float cannot hold a pixel's centre past 1,024. But a GPU that has nothing wider hands a
 * varying to its texture unit with more bits, and divides it by w, if no arithmetic comes between.
 */
static void declare_projection(ab_text *text, ab_glsl_version version, uint32_t slots)
{
    ab_text_append(text, "uniform vec4 " AB_UNIFORM_WINDOW ";\n");
    AB_EACH_SLOT (slot, slots) {
        ab_declare_texel_varying(text, version, true, slot);
        ab_text_format(text, "uniform vec2 " AB_UNIFORM_TEXEL ";\n", (unsigned)slot);
    }
    ab_text_append(
        text,
        "void ab_project()\n{\n"
        "    vec2 ab_pixel = ab_window.xy * gl_Position.w + ab_window.zw * gl_Position.xy;\n");
    AB_EACH_SLOT (slot, slots) {
        ab_text_format(text,
                       "    " AB_VARYING_TEXEL " = vec4(ab_pixel * " AB_UNIFORM_TEXEL
                       ", 0.0, gl_Position.w);\n",
                       (unsigned)slot, (unsigned)slot);
    }
    ab_text_append(text, "}\n");
}

bool ab_vertex_needs_wrapper(const ab_vertex_info *info, const ab_wrap_key *key)
{
    /* Only a split draw takes its instances one at a time. */
    const bool may_split = key->job != AB_WRAP_PASS || key->advanced_layout;
    return (may_split && info->traits.instance_id) || key->position_varying || key->projected ||
           key->job == AB_WRAP_READBACK;
}

void ab_wrap_vertex(ab_text *text, const char *source, const ab_vertex_info *info,
                    const ab_wrap_key *key)
{
    ab_vertex_demote(text, source, info, "");
    ab_text_append(text, info->version.es ? "precision highp float;\nprecision highp int;\n" : "");
    if (key->projected) {
        declare_projection(text, info->version, key->slots);
    } else if (key->position_varying) {
        ab_declare_varying(text, info->version, true, "ab_position");
    }
    if (key->job == AB_WRAP_READBACK) {
        ab_text_append(text, "uniform int " AB_UNIFORM_SELECT ";\n");
        ab_text_append(text, glsl_float_bits);
        declare_readback(text, info->version);
    }

    ab_text_append(text, "void main()\n{\n    ab_main();\n");
    if (key->projected) {
        ab_text_append(text, "    ab_project();\n");
    } else if (key->position_varying) {
        ab_text_append(text, "    ab_position = gl_Position;\n");
    }
    if (key->job == AB_WRAP_READBACK) {
        ab_text_format(text,
                       "    ab_draw_halves(ab_float_halves(ab_select == 0 ? gl_Position.x :\n"
                       "        ab_select == 1 ? gl_Position.y : ab_select == 2 ? gl_Position.z :\n"
                       "        ab_select == 3 ? gl_Position.w : %s));\n",
                       key->point_size ? "gl_PointSize" : "0.0");
    }
    ab_text_append(text, "}\n");
}

void ab_write_capture_fragment(ab_text *text, ab_glsl_version version, ab_wrap_job job)
{
    const bool modern = ab_glsl_is_modern(version);
    ab_text_format(text, "#version %d%s\n%s", (int)version.number,
                   version.es && modern ? " es" : "",
                   version.es ? "precision mediump float;\n" : "");
    if (job == AB_WRAP_READBACK) {
        ab_declare_varying(text, version, false, "ab_color");
    } else if (version.es) {
        /* WebGL would hold an output's type against the target's. */
        ab_text_append(text, "void main()\n{\n    discard;\n}\n");
        return;
    }
    ab_text_format(text, "%svoid main()\n{\n    %s = %s;\n}\n",
                   modern ? "out vec4 ab_output0;\n" : "", modern ? "ab_output0" : "gl_FragColor",
                   job == AB_WRAP_READBACK ? "ab_color" : "vec4(0.0);\n    discard");
}

void ab_write_index_readback(ab_text *text)
{
    ab_text_append(text, "attribute vec4 " AB_ATTRIBUTE_BYTES ";\n");
    declare_readback(text, (ab_glsl_version){100, true});
    ab_text_append(text, "void main()\n{\n    ab_draw_bytes(" AB_ATTRIBUTE_BYTES ");\n}\n");
}
