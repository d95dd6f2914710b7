/* The names that a wrapper brings into the caller's shader. */
#ifndef AB_SHADER_NAMES_H
#define AB_SHADER_NAMES_H

/* The globals that stand for gl_FragColor, gl_FragData and their second sources. */
#define AB_FRAG_COLOR "ab_frag_color"
#define AB_FRAG_DATA "ab_frag_data"
#define AB_SECOND_COLOR "ab_second_color"
#define AB_SECOND_DATA "ab_second_data"

/* What fetch.h, formula.h and extensions.h add, before the shader is analysed. */
#define AB_SECONDARY "ab_secondary"
#define AB_LAST_DATA "ab_last_data"
#define AB_CALL_FORMULA "ab_call_formula"

/* Goes before the name of an output that begins "ab_", or that hides a built-in function. */
#define AB_OWN_PREFIX "ab_own_"

/* Goes before the name of a macro's copy; see declarations.h. */
#define AB_MACRO_COPY_PREFIX "ab_macro_copy_"

/* Names whose use by the caller might compile and yet go wrong, as for ab_is_among: those that
 * demotion brings in, and the wrappers' uniforms and varyings, which the stages share. */
#define AB_RESERVED_NAMES                                                                          \
    "ab_main ab_declared ab_nothing ab_widest ab_no_* ab_built_in_* ab_frag_* ab_second_* "        \
    "ab_own_* ab_macro_copy_* ab_first_instance ab_alpha_cutoff ab_constant ab_sample ab_select "  \
    "ab_transfer ab_window ab_readback ab_texture* ab_texel* ab_position* ab_count ab_dummy "      \
    "ab_alpha_range ab_and_table"

#endif
