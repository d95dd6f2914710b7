<abi-corpus version='2.1' soname='libanyblend.so.0'>
  <elf-function-symbols>
    <elf-symbol name='ab_apply' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_apply_for_white' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_apply_pass' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_bind' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_bind_pass' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_blend_image' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_blend_image_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_blend_span' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_abandon' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_get_capability' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_get_counters' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_get_info' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_get_quirk' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_invalidate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_reset_counters' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_context_trust_targets' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_cpu_best_tier' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_cpu_has_tier' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_cpu_tier_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_draw' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_explain' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_factor_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_find_pass' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_find_property' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_find_tag' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_material_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_material_read' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_op_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pass_source_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pass_source_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_fragment_source' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_program' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_route' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_set_alpha_cutoff' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_set_formula' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_pipeline_set_state' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_prepare_spans' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_preset_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_reset' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_resolved_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_result_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_route_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_selftest_report_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_selftest_run' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_set_pass_uniforms' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_shader_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_shader_read' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_shader_resolve' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_sort_draws' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_parse' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_preset' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_print' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_validate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='apply.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='89208eee' size-in-bits='3456' id='fe6c717e'>
      <subrange length='18' type-id='f0981eeb' id='489127f2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='49ad0406' size-in-bits='13824' id='ec7086e8'>
      <subrange length='36' type-id='f0981eeb' id='ae666bde'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a5c7a7d7' size-in-bits='2048' id='a278912a'>
      <subrange length='8' type-id='f0981eeb' id='56e0c0b1'/>
    </array-type-def>
    <type-decl name='bool' size-in-bits='8' id='c894953d'/>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='8192' id='b54ce520'>
      <subrange length='1024' type-id='f0981eeb' id='c60446f8'/>
    </array-type-def>
    <array-type-def dimensions='2' type-id='a84c031d' size-in-bits='6144' id='41dd88b3'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
      <subrange length='256' type-id='f0981eeb' id='36e5b9fa'/>
    </array-type-def>
    <enum-decl name='ab_alpha_mode' id='6951b522'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_ALPHA_PREMULTIPLIED' value='0'/>
      <enumerator name='AB_ALPHA_STRAIGHT' value='1'/>
      <enumerator name='AB_ALPHA_PREMULTIPLIED_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_compose' id='c054a798'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_COMPOSE_SRC_OVER' value='0'/>
      <enumerator name='AB_COMPOSE_CLEAR' value='1'/>
      <enumerator name='AB_COMPOSE_SRC' value='2'/>
      <enumerator name='AB_COMPOSE_DST' value='3'/>
      <enumerator name='AB_COMPOSE_DST_OVER' value='4'/>
      <enumerator name='AB_COMPOSE_SRC_IN' value='5'/>
      <enumerator name='AB_COMPOSE_DST_IN' value='6'/>
      <enumerator name='AB_COMPOSE_SRC_OUT' value='7'/>
      <enumerator name='AB_COMPOSE_DST_OUT' value='8'/>
      <enumerator name='AB_COMPOSE_SRC_ATOP' value='9'/>
      <enumerator name='AB_COMPOSE_DST_ATOP' value='10'/>
      <enumerator name='AB_COMPOSE_XOR' value='11'/>
      <enumerator name='AB_COMPOSE_SRC_OVER_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_cpu_tier' id='73c6fef3'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_CPU_AUTO' value='0'/>
      <enumerator name='AB_CPU_PORTABLE' value='1'/>
      <enumerator name='AB_CPU_SSE' value='2'/>
      <enumerator name='AB_CPU_AVX2' value='3'/>
      <enumerator name='AB_CPU_AVX512' value='4'/>
      <enumerator name='AB_CPU_NEON' value='5'/>
      <enumerator name='AB_CPU_AUTO_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_factor' id='3d54af7f'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_FACTOR_ZERO' value='0'/>
      <enumerator name='AB_FACTOR_ONE' value='1'/>
      <enumerator name='AB_FACTOR_DST_COLOR' value='2'/>
      <enumerator name='AB_FACTOR_SRC_COLOR' value='3'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_DST_COLOR' value='4'/>
      <enumerator name='AB_FACTOR_SRC_ALPHA' value='5'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_SRC_COLOR' value='6'/>
      <enumerator name='AB_FACTOR_DST_ALPHA' value='7'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_DST_ALPHA' value='8'/>
      <enumerator name='AB_FACTOR_SRC_ALPHA_SATURATE' value='9'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_SRC_ALPHA' value='10'/>
      <enumerator name='AB_FACTOR_CONSTANT_COLOR' value='11'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_CONSTANT_COLOR' value='12'/>
      <enumerator name='AB_FACTOR_CONSTANT_ALPHA' value='13'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_CONSTANT_ALPHA' value='14'/>
      <enumerator name='AB_FACTOR_SRC1_COLOR' value='15'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_SRC1_COLOR' value='16'/>
      <enumerator name='AB_FACTOR_SRC1_ALPHA' value='17'/>
      <enumerator name='AB_FACTOR_ONE_MINUS_SRC1_ALPHA' value='18'/>
      <enumerator name='AB_FACTOR_ZERO_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_op' id='97708763'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_OP_ADD' value='0'/>
      <enumerator name='AB_OP_SUB' value='1'/>
      <enumerator name='AB_OP_REV_SUB' value='2'/>
      <enumerator name='AB_OP_MIN' value='3'/>
      <enumerator name='AB_OP_MAX' value='4'/>
      <enumerator name='AB_OP_LOGICAL_CLEAR' value='5'/>
      <enumerator name='AB_OP_LOGICAL_SET' value='6'/>
      <enumerator name='AB_OP_LOGICAL_COPY' value='7'/>
      <enumerator name='AB_OP_LOGICAL_COPY_INVERTED' value='8'/>
      <enumerator name='AB_OP_LOGICAL_NOOP' value='9'/>
      <enumerator name='AB_OP_LOGICAL_INVERT' value='10'/>
      <enumerator name='AB_OP_LOGICAL_AND' value='11'/>
      <enumerator name='AB_OP_LOGICAL_NAND' value='12'/>
      <enumerator name='AB_OP_LOGICAL_OR' value='13'/>
      <enumerator name='AB_OP_LOGICAL_NOR' value='14'/>
      <enumerator name='AB_OP_LOGICAL_XOR' value='15'/>
      <enumerator name='AB_OP_LOGICAL_EQUIV' value='16'/>
      <enumerator name='AB_OP_LOGICAL_AND_REVERSE' value='17'/>
      <enumerator name='AB_OP_LOGICAL_AND_INVERTED' value='18'/>
      <enumerator name='AB_OP_LOGICAL_OR_REVERSE' value='19'/>
      <enumerator name='AB_OP_LOGICAL_OR_INVERTED' value='20'/>
      <enumerator name='AB_OP_MULTIPLY' value='21'/>
      <enumerator name='AB_OP_SCREEN' value='22'/>
      <enumerator name='AB_OP_OVERLAY' value='23'/>
      <enumerator name='AB_OP_DARKEN' value='24'/>
      <enumerator name='AB_OP_LIGHTEN' value='25'/>
      <enumerator name='AB_OP_COLOR_DODGE' value='26'/>
      <enumerator name='AB_OP_COLOR_BURN' value='27'/>
      <enumerator name='AB_OP_HARD_LIGHT' value='28'/>
      <enumerator name='AB_OP_SOFT_LIGHT' value='29'/>
      <enumerator name='AB_OP_DIFFERENCE' value='30'/>
      <enumerator name='AB_OP_EXCLUSION' value='31'/>
      <enumerator name='AB_OP_HSL_HUE' value='32'/>
      <enumerator name='AB_OP_HSL_SATURATION' value='33'/>
      <enumerator name='AB_OP_HSL_COLOR' value='34'/>
      <enumerator name='AB_OP_HSL_LUMINOSITY' value='35'/>
      <enumerator name='AB_OP_NORMAL' value='36'/>
      <enumerator name='AB_OP_LINEAR_DODGE' value='37'/>
      <enumerator name='AB_OP_LINEAR_BURN' value='38'/>
      <enumerator name='AB_OP_LINEAR_LIGHT' value='39'/>
      <enumerator name='AB_OP_VIVID_LIGHT' value='40'/>
      <enumerator name='AB_OP_PIN_LIGHT' value='41'/>
      <enumerator name='AB_OP_HARD_MIX' value='42'/>
      <enumerator name='AB_OP_LINEAR_SUBTRACT' value='43'/>
      <enumerator name='AB_OP_DIVIDE' value='44'/>
      <enumerator name='AB_OP_DARKER_COLOR' value='45'/>
      <enumerator name='AB_OP_LIGHTER_COLOR' value='46'/>
      <enumerator name='AB_OP_INVERT' value='47'/>
      <enumerator name='AB_OP_INVERT_RGB' value='48'/>
      <enumerator name='AB_OP_PLUS' value='49'/>
      <enumerator name='AB_OP_PLUS_CLAMPED' value='50'/>
      <enumerator name='AB_OP_PLUS_CLAMPED_ALPHA' value='51'/>
      <enumerator name='AB_OP_PLUS_DARKER' value='52'/>
      <enumerator name='AB_OP_MINUS' value='53'/>
      <enumerator name='AB_OP_MINUS_CLAMPED' value='54'/>
      <enumerator name='AB_OP_CONTRAST' value='55'/>
      <enumerator name='AB_OP_INVERT_OVG' value='56'/>
      <enumerator name='AB_OP_RED' value='57'/>
      <enumerator name='AB_OP_GREEN' value='58'/>
      <enumerator name='AB_OP_BLUE' value='59'/>
      <enumerator name='AB_OP_ADD_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_overlap_mode' id='0900fb7b'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_OVERLAP_UNCORRELATED' value='0'/>
      <enumerator name='AB_OVERLAP_CONJOINT' value='1'/>
      <enumerator name='AB_OVERLAP_DISJOINT' value='2'/>
      <enumerator name='AB_OVERLAP_UNCORRELATED_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_result' id='02b353ed'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_OK' value='0'/>
      <enumerator name='AB_ERROR_ARGUMENT' value='1'/>
      <enumerator name='AB_ERROR_OUT_OF_MEMORY' value='2'/>
      <enumerator name='AB_ERROR_SYNTAX' value='3'/>
      <enumerator name='AB_ERROR_LIMIT' value='4'/>
      <enumerator name='AB_ERROR_STATE' value='5'/>
      <enumerator name='AB_ERROR_FORMAT' value='6'/>
      <enumerator name='AB_ERROR_NO_CONTEXT' value='20'/>
      <enumerator name='AB_ERROR_GL_VERSION' value='21'/>
      <enumerator name='AB_ERROR_CONTEXT_LOST' value='22'/>
      <enumerator name='AB_ERROR_GL_OUT_OF_MEMORY' value='23'/>
      <enumerator name='AB_ERROR_FRAMEBUFFER' value='24'/>
      <enumerator name='AB_ERROR_NEEDS_PIPELINE' value='40'/>
      <enumerator name='AB_ERROR_ROUTE_UNAVAILABLE' value='41'/>
      <enumerator name='AB_ERROR_MULTISAMPLE' value='42'/>
      <enumerator name='AB_ERROR_NOT_BOUND' value='43'/>
      <enumerator name='AB_ERROR_UNSUPPORTED_DRAW' value='44'/>
      <enumerator name='AB_ERROR_COMPILE' value='60'/>
      <enumerator name='AB_ERROR_LINK' value='61'/>
      <enumerator name='AB_ERROR_UNSUPPORTED_SHADER' value='62'/>
      <enumerator name='AB_OK_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_route' id='e24ab599'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_ROUTE_AUTO' value='0'/>
      <enumerator name='AB_ROUTE_NATIVE' value='1'/>
      <enumerator name='AB_ROUTE_REWRITE' value='2'/>
      <enumerator name='AB_ROUTE_FETCH' value='3'/>
      <enumerator name='AB_ROUTE_COPY' value='4'/>
      <enumerator name='AB_ROUTE_CPU' value='5'/>
      <enumerator name='AB_ROUTE_AUTO_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <type-decl name='float' size-in-bits='32' id='a6c45d85'/>
    <array-type-def dimensions='1' type-id='a6c45d85' size-in-bits='128' id='87305fb5'>
      <subrange length='4' type-id='f0981eeb' id='16fe7105'/>
    </array-type-def>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <class-decl name='ab_applied' size-in-bits='2624' is-struct='yes' visibility='default' id='5269faa0'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='valid' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='cache_updates' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='white' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='state' type-id='46aa76e5' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_capability' size-in-bits='192' is-struct='yes' visibility='default' id='f3741f61'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='description' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='available' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_context' size-in-bits='135488' is-struct='yes' visibility='default' id='bfe8ed3e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='device' type-id='3817d5da' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='102976'>
        <var-decl name='memory' type-id='44f6bd10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='106944'>
        <var-decl name='route' type-id='0e6da21d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='106976'>
        <var-decl name='cpu_tier' type-id='ec97066f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='107008'>
        <var-decl name='watch_targets' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='107016'>
        <var-decl name='trusts_targets' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='107072'>
        <var-decl name='info' type-id='2b547d08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='107456'>
        <var-decl name='strings' type-id='41dd88b3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='113600'>
        <var-decl name='capabilities' type-id='fe6c717e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='117056'>
        <var-decl name='quirks' type-id='ec7086e8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='130880'>
        <var-decl name='explained' type-id='67049996' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='131072'>
        <var-decl name='applied' type-id='95660525' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='133696'>
        <var-decl name='targets' type-id='40a4d93e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='135232'>
        <var-decl name='targets_known' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='135296'>
        <var-decl name='targets_generation' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='135360'>
        <var-decl name='pipelines' type-id='c9c2f9d9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='135424'>
        <var-decl name='bound' type-id='c9c2f9d9' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_context_info' size-in-bits='384' is-struct='yes' visibility='default' id='da3f5f07'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='vendor' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='renderer' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='version' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='es' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='major' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='minor' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='glsl' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='max_targets' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='fallback' type-id='0e6da21d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_error' size-in-bits='8288' is-struct='yes' visibility='default' id='a93c8507'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='result' type-id='84c946e9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='line' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='column' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='message' type-id='b54ce520' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_quirk' size-in-bits='384' is-struct='yes' visibility='default' id='e7e95f4b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='drivers' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='fault' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='workaround' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='known_from' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='active' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_route_info' size-in-bits='192' is-struct='yes' visibility='default' id='f000b6a1'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='route' type-id='0e6da21d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='reason' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='approximate' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_state' size-in-bits='2432' is-struct='yes' visibility='default' id='2732b438'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='targets' type-id='a278912a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2048'>
        <var-decl name='alpha_to_mask' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2056'>
        <var-decl name='min_max_factors' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2080'>
        <var-decl name='constant' type-id='87305fb5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2208'>
        <var-decl name='source_alpha' type-id='55c6663e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2240'>
        <var-decl name='target_alpha' type-id='55c6663e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2272'>
        <var-decl name='compose' type-id='7541a73c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2304'>
        <var-decl name='overlap' type-id='c050a6bf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2336'>
        <var-decl name='reserved' type-id='6f7eb9e8' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_target_state' size-in-bits='256' is-struct='yes' visibility='default' id='1cb35d50'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='blend' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='src' type-id='968c5253' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dst' type-id='968c5253' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='src_alpha' type-id='968c5253' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='dst_alpha' type-id='968c5253' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='op' type-id='1bba3327' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='op_alpha' type-id='1bba3327' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='keep' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='__uint32_t' type-id='f0981eec' id='62f1140c'/>
    <typedef-decl name='__uint64_t' type-id='f0981eeb' id='8910171f'/>
    <typedef-decl name='ab_alpha_mode' type-id='6951b522' id='55c6663e'/>
    <typedef-decl name='ab_applied' type-id='5269faa0' id='95660525'/>
    <typedef-decl name='ab_capability' type-id='f3741f61' id='89208eee'/>
    <typedef-decl name='ab_compose' type-id='c054a798' id='7541a73c'/>
    <typedef-decl name='ab_context' type-id='bfe8ed3e' id='5aa375a3'/>
    <typedef-decl name='ab_context_info' type-id='da3f5f07' id='2b547d08'/>
    <typedef-decl name='ab_cpu_tier' type-id='73c6fef3' id='ec97066f'/>
    <typedef-decl name='ab_device' type-id='857d4ebd' id='3817d5da'/>
    <typedef-decl name='ab_draw_memory' type-id='a5347379' id='44f6bd10'/>
    <typedef-decl name='ab_error' type-id='a93c8507' id='7e7d1a16'/>
    <typedef-decl name='ab_factor' type-id='3d54af7f' id='968c5253'/>
    <typedef-decl name='ab_op' type-id='97708763' id='1bba3327'/>
    <typedef-decl name='ab_overlap_mode' type-id='0900fb7b' id='c050a6bf'/>
    <typedef-decl name='ab_pipeline' type-id='168c63f1' id='5561ffae'/>
    <typedef-decl name='ab_quirk' type-id='e7e95f4b' id='49ad0406'/>
    <typedef-decl name='ab_result' type-id='02b353ed' id='84c946e9'/>
    <typedef-decl name='ab_route' type-id='e24ab599' id='0e6da21d'/>
    <typedef-decl name='ab_route_info' type-id='f000b6a1' id='67049996'/>
    <typedef-decl name='ab_state' type-id='2732b438' id='46aa76e5'/>
    <typedef-decl name='ab_target_state' type-id='1cb35d50' id='a5c7a7d7'/>
    <typedef-decl name='ab_targets' type-id='6b33392b' id='40a4d93e'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <array-type-def dimensions='1' type-id='8f92235e' size-in-bits='96' id='6f7eb9e8'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eec'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <pointer-type-def type-id='5aa375a3' size-in-bits='64' id='8faed574'/>
    <pointer-type-def type-id='7e7d1a16' size-in-bits='64' id='486cadcf'/>
    <pointer-type-def type-id='5561ffae' size-in-bits='64' id='c9c2f9d9'/>
    <qualified-type-def type-id='67049996' const='yes' id='b573cda6'/>
    <pointer-type-def type-id='b573cda6' size-in-bits='64' id='314c9364'/>
    <pointer-type-def type-id='314c9364' size-in-bits='64' id='e98be3ca'/>
    <qualified-type-def type-id='46aa76e5' const='yes' id='9458ec35'/>
    <pointer-type-def type-id='9458ec35' size-in-bits='64' id='a6fbb4cd'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <class-decl name='ab_pipeline' size-in-bits='41280' is-struct='yes' visibility='default' id='168c63f1'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='8faed574' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='previous' type-id='c9c2f9d9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='next' type-id='c9c2f9d9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='desc' type-id='2e763acb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='shader' type-id='989142d6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='29440'>
        <var-decl name='alpha_cutoff' type-id='a6c45d85' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='29472'>
        <var-decl name='state' type-id='46aa76e5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='31936'>
        <var-decl name='plan' type-id='46c30ee3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='41152'>
        <var-decl name='targets_generation' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='41216'>
        <var-decl name='warned_of_approximation' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <function-decl name='ab_apply' mangled-name='ab_apply' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_apply'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_apply_for_white' mangled-name='ab_apply_for_white' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_apply_for_white'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_reset' mangled-name='ab_reset' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_reset'>
      <parameter type-id='8faed574' name='context'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_explain' mangled-name='ab_explain' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_explain'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='e98be3ca' name='route'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <class-decl name='ab_draw_memory' is-struct='yes' visibility='default' is-declaration-only='yes' id='a5347379'/>
    <class-decl name='ab_device' is-struct='yes' visibility='default' is-declaration-only='yes' id='857d4ebd'/>
    <class-decl name='ab_targets' is-struct='yes' visibility='default' is-declaration-only='yes' id='6b33392b'/>
  </abi-instr>
  <abi-instr address-size='64' path='context.c' language='LANG_C11'>
    <enum-decl name='ab_log_level' id='b7a1b51b'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_LOG_INFO' value='0'/>
      <enumerator name='AB_LOG_WARNING' value='1'/>
      <enumerator name='AB_LOG_ERROR' value='2'/>
      <enumerator name='AB_LOG_INFO_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <class-decl name='ab_allocator' size-in-bits='192' is-struct='yes' visibility='default' id='4a7b5270'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='allocate' type-id='0bc7c9b4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='release' type-id='debb4ee8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_context_desc' size-in-bits='1216' is-struct='yes' visibility='default' id='10ec59ee'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='load' type-id='2356c796' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='load_with_user' type-id='63715832' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='log' type-id='8dff5c1b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='allocator' type-id='62d19cb5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='disable' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='quirks' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='route' type-id='0e6da21d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='608'>
        <var-decl name='cpu_tier' type-id='ec97066f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='watch_targets' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='reserved' type-id='ccdabcd8' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_counters' size-in-bits='1024' is-struct='yes' visibility='default' id='226da6be'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='gl_calls' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='gl_queries' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='draws' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='gl_draws' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='layers' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='barriers' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='copies' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='pixels_copied' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='read_backs' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='bytes_read_back' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='stalls' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='framebuffer_switches' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='programs_linked' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='allocations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='interruptions' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='stall_cause' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_allocator' type-id='4a7b5270' id='62d19cb5'/>
    <typedef-decl name='ab_context_desc' type-id='10ec59ee' id='fa8342f5'/>
    <typedef-decl name='ab_counters' type-id='226da6be' id='e59e00a5'/>
    <typedef-decl name='ab_gl_function' type-id='953b12f8' id='11427974'/>
    <typedef-decl name='ab_log_level' type-id='b7a1b51b' id='2e453187'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uintptr_t' type-id='f0981eeb' id='e475ab95'/>
    <array-type-def dimensions='1' type-id='e475ab95' size-in-bits='512' id='ccdabcd8'>
      <subrange length='8' type-id='f0981eeb' id='56e0c0b1'/>
    </array-type-def>
    <pointer-type-def type-id='8faed574' size-in-bits='64' id='8e39e2fa'/>
    <qualified-type-def type-id='89208eee' const='yes' id='9a004d5e'/>
    <pointer-type-def type-id='9a004d5e' size-in-bits='64' id='e279ed9c'/>
    <qualified-type-def type-id='5aa375a3' const='yes' id='0783e1f3'/>
    <pointer-type-def type-id='0783e1f3' size-in-bits='64' id='ad9c889b'/>
    <qualified-type-def type-id='fa8342f5' const='yes' id='3a866f65'/>
    <pointer-type-def type-id='3a866f65' size-in-bits='64' id='70a1395d'/>
    <qualified-type-def type-id='2b547d08' const='yes' id='a6909918'/>
    <pointer-type-def type-id='a6909918' size-in-bits='64' id='67a129b6'/>
    <qualified-type-def type-id='e59e00a5' const='yes' id='0a87bbb5'/>
    <pointer-type-def type-id='0a87bbb5' size-in-bits='64' id='32ac5b4d'/>
    <qualified-type-def type-id='49ad0406' const='yes' id='99d5e256'/>
    <pointer-type-def type-id='99d5e256' size-in-bits='64' id='a7b38934'/>
    <pointer-type-def type-id='573d0abc' size-in-bits='64' id='2356c796'/>
    <pointer-type-def type-id='9bb96428' size-in-bits='64' id='63715832'/>
    <pointer-type-def type-id='ee076206' size-in-bits='64' id='953b12f8'/>
    <pointer-type-def type-id='0957d19f' size-in-bits='64' id='8dff5c1b'/>
    <pointer-type-def type-id='c039af2e' size-in-bits='64' id='debb4ee8'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <pointer-type-def type-id='3b757b4a' size-in-bits='64' id='0bc7c9b4'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='ab_context_create' mangled-name='ab_context_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_create'>
      <parameter type-id='70a1395d' name='desc'/>
      <parameter type-id='8e39e2fa' name='context'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_context_abandon' mangled-name='ab_context_abandon' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_abandon'>
      <parameter type-id='8faed574' name='context'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='ab_context_invalidate' mangled-name='ab_context_invalidate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_invalidate'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='8f92235e' name='stale'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='ab_context_trust_targets' mangled-name='ab_context_trust_targets' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_trust_targets'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='c894953d' name='trust'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='ab_context_get_info' mangled-name='ab_context_get_info' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_get_info'>
      <parameter type-id='ad9c889b' name='context'/>
      <return type-id='67a129b6'/>
    </function-decl>
    <function-decl name='ab_context_get_capability' mangled-name='ab_context_get_capability' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_get_capability'>
      <parameter type-id='ad9c889b' name='context'/>
      <parameter type-id='b59d7dce' name='index'/>
      <return type-id='e279ed9c'/>
    </function-decl>
    <function-decl name='ab_context_get_quirk' mangled-name='ab_context_get_quirk' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_get_quirk'>
      <parameter type-id='ad9c889b' name='context'/>
      <parameter type-id='b59d7dce' name='index'/>
      <return type-id='a7b38934'/>
    </function-decl>
    <function-decl name='ab_context_get_counters' mangled-name='ab_context_get_counters' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_get_counters'>
      <parameter type-id='ad9c889b' name='context'/>
      <return type-id='32ac5b4d'/>
    </function-decl>
    <function-decl name='ab_context_reset_counters' mangled-name='ab_context_reset_counters' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_reset_counters'>
      <parameter type-id='8faed574' name='context'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='ab_route_name' mangled-name='ab_route_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_route_name'>
      <parameter type-id='0e6da21d' name='route'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-type size-in-bits='64' id='ee076206'>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='573d0abc'>
      <parameter type-id='80f4b756'/>
      <return type-id='11427974'/>
    </function-type>
    <function-type size-in-bits='64' id='9bb96428'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='11427974'/>
    </function-type>
    <function-type size-in-bits='64' id='0957d19f'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='2e453187'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c039af2e'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='3b757b4a'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='eaa32e2f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='draw.c' language='LANG_C11'>
    <class-decl name='ab_buffer_data' size-in-bits='192' is-struct='yes' visibility='default' id='e1cd32d6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='buffer' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='data' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_draw_desc' size-in-bits='960' is-struct='yes' visibility='default' id='98cf705f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='mode' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='first' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='index_type' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='indices' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='base_vertex' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='instance_count' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='no_overlap' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='bounds' type-id='912715dc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='bound_count' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='primitives_per_bound' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='buffers' type-id='cdbbf817' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='buffer_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='reserved' type-id='10dfa512' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_location' size-in-bits='128' is-struct='yes' visibility='default' id='730de000'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='location' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_pipeline' size-in-bits='41280' is-struct='yes' visibility='default' id='168c63f1'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='8faed574' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='previous' type-id='c9c2f9d9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='next' type-id='c9c2f9d9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='desc' type-id='2e763acb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='shader' type-id='989142d6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='29440'>
        <var-decl name='alpha_cutoff' type-id='a6c45d85' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='29472'>
        <var-decl name='state' type-id='46aa76e5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='31936'>
        <var-decl name='plan' type-id='46c30ee3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='41152'>
        <var-decl name='targets_generation' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='41216'>
        <var-decl name='warned_of_approximation' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_pipeline_desc' size-in-bits='1024' is-struct='yes' visibility='default' id='1d5f2f0b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='state' type-id='a6fbb4cd' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='vertex' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='fragment' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='attributes' type-id='62dc9777' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='outputs' type-id='62dc9777' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='program' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='alpha_test' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='alpha_cutoff' type-id='a6c45d85' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='allow_approximation' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='route' type-id='0e6da21d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='formula' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='define_fetch_macro' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='reserved' type-id='10dfa512' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_rect' size-in-bits='128' is-struct='yes' visibility='default' id='0e635459'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='x' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='y' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='width' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='height' type-id='3ff5601b' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_buffer_data' type-id='e1cd32d6' id='3dcfc257'/>
    <typedef-decl name='ab_draw_desc' type-id='98cf705f' id='0d5c2622'/>
    <typedef-decl name='ab_location' type-id='730de000' id='03ea5eb7'/>
    <typedef-decl name='ab_pipeline_desc' type-id='1d5f2f0b' id='537273fe'/>
    <typedef-decl name='ab_plan' type-id='f77dba90' id='46c30ee3'/>
    <typedef-decl name='ab_rect' type-id='0e635459' id='1888fc0e'/>
    <typedef-decl name='ab_variants' type-id='43daf031' id='989142d6'/>
    <array-type-def dimensions='1' type-id='e475ab95' size-in-bits='384' id='10dfa512'>
      <subrange length='6' type-id='f0981eeb' id='52fa524b'/>
    </array-type-def>
    <pointer-type-def type-id='537273fe' size-in-bits='64' id='2e763acb'/>
    <qualified-type-def type-id='3dcfc257' const='yes' id='6fb951c7'/>
    <pointer-type-def type-id='6fb951c7' size-in-bits='64' id='cdbbf817'/>
    <qualified-type-def type-id='0d5c2622' const='yes' id='8fa7c752'/>
    <pointer-type-def type-id='8fa7c752' size-in-bits='64' id='9d1f01e8'/>
    <qualified-type-def type-id='03ea5eb7' const='yes' id='634f5127'/>
    <pointer-type-def type-id='634f5127' size-in-bits='64' id='62dc9777'/>
    <qualified-type-def type-id='1888fc0e' const='yes' id='2288ac1e'/>
    <pointer-type-def type-id='2288ac1e' size-in-bits='64' id='912715dc'/>
    <function-decl name='ab_draw' mangled-name='ab_draw' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_draw'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='9d1f01e8' name='desc'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <class-decl name='ab_plan' is-struct='yes' visibility='default' is-declaration-only='yes' id='f77dba90'/>
    <class-decl name='ab_variants' is-struct='yes' visibility='default' is-declaration-only='yes' id='43daf031'/>
  </abi-instr>
  <abi-instr address-size='64' path='image.c' language='LANG_C11'>
    <enum-decl name='ab_format' id='5620ee27'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_FORMAT_RGBA8' value='0'/>
      <enumerator name='AB_FORMAT_BGRA8' value='1'/>
      <enumerator name='AB_FORMAT_SRGB8_ALPHA8' value='2'/>
      <enumerator name='AB_FORMAT_RGB565' value='3'/>
      <enumerator name='AB_FORMAT_RGBA4' value='4'/>
      <enumerator name='AB_FORMAT_RGB10_A2' value='5'/>
      <enumerator name='AB_FORMAT_RGBA16F' value='6'/>
      <enumerator name='AB_FORMAT_RGBA32F' value='7'/>
      <enumerator name='AB_FORMAT_RGBA8_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <class-decl name='ab_image' size-in-bits='320' is-struct='yes' visibility='default' id='dfc076ac'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='pixels' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='width' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='height' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='stride' type-id='fc84bffe' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='format' type-id='439addf3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='reserved' type-id='6f7eb9e8' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_image_options' size-in-bits='384' is-struct='yes' visibility='default' id='ce39c9d1'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='target' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='tier' type-id='ec97066f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='second_source' type-id='d12c3d35' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='reserved' type-id='0ce41bf4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_span_blender' size-in-bits='3072' is-struct='yes' visibility='default' id='c3a9efbc'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='opaque' type-id='0f2640e8' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_format' type-id='5620ee27' id='439addf3'/>
    <typedef-decl name='ab_image' type-id='dfc076ac' id='3aaa3a0d'/>
    <typedef-decl name='ab_image_options' type-id='ce39c9d1' id='7ac4f4f8'/>
    <typedef-decl name='ab_span_blender' type-id='c3a9efbc' id='248cc517'/>
    <typedef-decl name='ptrdiff_t' type-id='95e97e5f' id='fc84bffe'/>
    <array-type-def dimensions='1' type-id='9c313c2d' size-in-bits='3072' id='0f2640e8'>
      <subrange length='48' type-id='f0981eeb' id='8f6d2a81'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='e475ab95' size-in-bits='256' id='0ce41bf4'>
      <subrange length='4' type-id='f0981eeb' id='16fe7105'/>
    </array-type-def>
    <pointer-type-def type-id='248cc517' size-in-bits='64' id='7a3e2c3a'/>
    <qualified-type-def type-id='3aaa3a0d' const='yes' id='ab57233d'/>
    <pointer-type-def type-id='ab57233d' size-in-bits='64' id='d12c3d35'/>
    <qualified-type-def type-id='7ac4f4f8' const='yes' id='ba5a6528'/>
    <pointer-type-def type-id='ba5a6528' size-in-bits='64' id='5e4d0226'/>
    <qualified-type-def type-id='248cc517' const='yes' id='33551327'/>
    <pointer-type-def type-id='33551327' size-in-bits='64' id='dbecfd77'/>
    <function-decl name='ab_blend_image_with' mangled-name='ab_blend_image_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_blend_image_with'>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='d12c3d35' name='source'/>
      <parameter type-id='d12c3d35' name='destination'/>
      <parameter type-id='5e4d0226' name='options'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_blend_image' mangled-name='ab_blend_image' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_blend_image'>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='d12c3d35' name='source'/>
      <parameter type-id='d12c3d35' name='destination'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_prepare_spans' mangled-name='ab_prepare_spans' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_prepare_spans'>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='439addf3' name='source'/>
      <parameter type-id='439addf3' name='destination'/>
      <parameter type-id='5e4d0226' name='options'/>
      <parameter type-id='7a3e2c3a' name='blender'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_blend_span' mangled-name='ab_blend_span' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_blend_span'>
      <parameter type-id='dbecfd77' name='blender'/>
      <parameter type-id='eaa32e2f' name='source'/>
      <parameter type-id='eaa32e2f' name='destination'/>
      <parameter type-id='3ff5601b' name='count'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='pass.c' language='LANG_C11'>
    <enum-decl name='ab_language' id='efb6c8fe'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_LANGUAGE_NONE' value='0'/>
      <enumerator name='AB_LANGUAGE_FIXED_FUNCTION' value='1'/>
      <enumerator name='AB_LANGUAGE_GLSL' value='2'/>
      <enumerator name='AB_LANGUAGE_HLSL' value='3'/>
      <enumerator name='AB_LANGUAGE_NONE_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_pass_kind' id='8c6beff8'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_PASS_REGULAR' value='0'/>
      <enumerator name='AB_PASS_SURFACE' value='1'/>
      <enumerator name='AB_PASS_USE' value='2'/>
      <enumerator name='AB_PASS_GRAB' value='3'/>
      <enumerator name='AB_PASS_REGULAR_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <enum-decl name='ab_property_type' id='623f520e'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_PROPERTY_FLOAT' value='0'/>
      <enumerator name='AB_PROPERTY_INTEGER' value='1'/>
      <enumerator name='AB_PROPERTY_COLOR' value='2'/>
      <enumerator name='AB_PROPERTY_VECTOR' value='3'/>
      <enumerator name='AB_PROPERTY_TEXTURE' value='4'/>
      <enumerator name='AB_PROPERTY_OTHER_TEXTURE' value='5'/>
      <enumerator name='AB_PROPERTY_FLOAT_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <class-decl name='ab_pass' size-in-bits='2944' is-struct='yes' visibility='default' id='d3902a5a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='kind' type-id='abae2154' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='language' type-id='ef82079a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='line' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='state' type-id='46aa76e5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2592'>
        <var-decl name='zwrite' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2600'>
        <var-decl name='state_only' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2608'>
        <var-decl name='alpha_test' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2624'>
        <var-decl name='alpha_cutoff' type-id='a6c45d85' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2688'>
        <var-decl name='tags' type-id='b0e0169e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2752'>
        <var-decl name='tag_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2816'>
        <var-decl name='body' type-id='f03f2094' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2880'>
        <var-decl name='enabled' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_pass_source' size-in-bits='320' is-struct='yes' visibility='default' id='3c588b7a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='vertex' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='fragment' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='attributes' type-id='62dc9777' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='uniforms' type-id='cacbe187' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='uniform_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_pass_uniform' size-in-bits='192' is-struct='yes' visibility='default' id='76f6ca49'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='property' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='unit' type-id='3ff5601b' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_property' size-in-bits='576' is-struct='yes' visibility='default' id='375f4726'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='type' type-id='08502402' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='declared' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='value' type-id='87305fb5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='default_value' type-id='87305fb5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='texture' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='texture_color' type-id='87305fb5' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_resolved' size-in-bits='512' is-struct='yes' visibility='default' id='d15e39bf'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='fallback' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='subshaders' type-id='61cdec26' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='subshader_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='properties' type-id='33b575d4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='property_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='warnings' type-id='0028c755' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='warning_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_subshader' size-in-bits='384' is-struct='yes' visibility='default' id='d2cb96b6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='queue' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='render_type' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='tags' type-id='b0e0169e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='tag_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='passes' type-id='28dfc864' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='pass_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_tag' size-in-bits='128' is-struct='yes' visibility='default' id='0c27acfd'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='key' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_warning' size-in-bits='128' is-struct='yes' visibility='default' id='06804531'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='line' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='column' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='message' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_language' type-id='efb6c8fe' id='ef82079a'/>
    <typedef-decl name='ab_pass' type-id='d3902a5a' id='7b0835e9'/>
    <typedef-decl name='ab_pass_kind' type-id='8c6beff8' id='abae2154'/>
    <typedef-decl name='ab_pass_source' type-id='3c588b7a' id='90ebd8bf'/>
    <typedef-decl name='ab_pass_uniform' type-id='76f6ca49' id='ea920b7e'/>
    <typedef-decl name='ab_property' type-id='375f4726' id='4dd3eef9'/>
    <typedef-decl name='ab_property_type' type-id='623f520e' id='08502402'/>
    <typedef-decl name='ab_resolved' type-id='d15e39bf' id='d7118688'/>
    <typedef-decl name='ab_subshader' type-id='d2cb96b6' id='c00d04bb'/>
    <typedef-decl name='ab_tag' type-id='0c27acfd' id='89a3cf30'/>
    <typedef-decl name='ab_warning' type-id='06804531' id='5372dc9c'/>
    <qualified-type-def type-id='7b0835e9' const='yes' id='9ea5dfd9'/>
    <pointer-type-def type-id='9ea5dfd9' size-in-bits='64' id='b21f8b89'/>
    <qualified-type-def type-id='b21f8b89' const='yes' id='01a8e4a6'/>
    <pointer-type-def type-id='01a8e4a6' size-in-bits='64' id='28dfc864'/>
    <qualified-type-def type-id='4a9ced57' const='yes' id='b91009b6'/>
    <pointer-type-def type-id='b91009b6' size-in-bits='64' id='f03f2094'/>
    <qualified-type-def type-id='90ebd8bf' const='yes' id='6c595d4f'/>
    <pointer-type-def type-id='6c595d4f' size-in-bits='64' id='f5ae05ff'/>
    <qualified-type-def type-id='ea920b7e' const='yes' id='fc864d4e'/>
    <pointer-type-def type-id='fc864d4e' size-in-bits='64' id='eb6bd46c'/>
    <qualified-type-def type-id='eb6bd46c' const='yes' id='529d6897'/>
    <pointer-type-def type-id='529d6897' size-in-bits='64' id='cacbe187'/>
    <qualified-type-def type-id='4dd3eef9' const='yes' id='89089dc9'/>
    <pointer-type-def type-id='89089dc9' size-in-bits='64' id='9b908c59'/>
    <qualified-type-def type-id='9b908c59' const='yes' id='335aa776'/>
    <pointer-type-def type-id='335aa776' size-in-bits='64' id='33b575d4'/>
    <qualified-type-def type-id='d7118688' const='yes' id='474055b8'/>
    <pointer-type-def type-id='474055b8' size-in-bits='64' id='bc46b4d6'/>
    <qualified-type-def type-id='c00d04bb' const='yes' id='84eb572b'/>
    <pointer-type-def type-id='84eb572b' size-in-bits='64' id='3f79f693'/>
    <qualified-type-def type-id='3f79f693' const='yes' id='af901328'/>
    <pointer-type-def type-id='af901328' size-in-bits='64' id='61cdec26'/>
    <qualified-type-def type-id='89a3cf30' const='yes' id='1bf7a980'/>
    <pointer-type-def type-id='1bf7a980' size-in-bits='64' id='b0e0169e'/>
    <qualified-type-def type-id='5372dc9c' const='yes' id='a838338c'/>
    <pointer-type-def type-id='a838338c' size-in-bits='64' id='76794e52'/>
    <qualified-type-def type-id='76794e52' const='yes' id='fe6f445d'/>
    <pointer-type-def type-id='fe6f445d' size-in-bits='64' id='0028c755'/>
    <class-decl name='ab_pass_body' is-struct='yes' visibility='default' is-declaration-only='yes' id='4a9ced57'/>
    <function-decl name='ab_apply_pass' mangled-name='ab_apply_pass' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_apply_pass'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='b21f8b89' name='pass'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_bind_pass' mangled-name='ab_bind_pass' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_bind_pass'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='c9c2f9d9' name='pipeline'/>
      <parameter type-id='b21f8b89' name='pass'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_set_pass_uniforms' mangled-name='ab_set_pass_uniforms' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_set_pass_uniforms'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='f5ae05ff' name='source'/>
      <parameter type-id='bc46b4d6' name='resolved'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='pipeline.c' language='LANG_C11'>
    <pointer-type-def type-id='c9c2f9d9' size-in-bits='64' id='90ef7989'/>
    <qualified-type-def type-id='5561ffae' const='yes' id='4ba5d4be'/>
    <pointer-type-def type-id='4ba5d4be' size-in-bits='64' id='aa0da4fc'/>
    <qualified-type-def type-id='537273fe' const='yes' id='ea85306e'/>
    <pointer-type-def type-id='ea85306e' size-in-bits='64' id='73aafb0c'/>
    <function-decl name='ab_pipeline_create' mangled-name='ab_pipeline_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_create'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='73aafb0c' name='desc'/>
      <parameter type-id='90ef7989' name='pipeline'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_pipeline_destroy' mangled-name='ab_pipeline_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_destroy'>
      <parameter type-id='c9c2f9d9' name='pipeline'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='ab_context_destroy' mangled-name='ab_context_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_context_destroy'>
      <parameter type-id='8faed574' name='context'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='ab_pipeline_set_state' mangled-name='ab_pipeline_set_state' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_set_state'>
      <parameter type-id='c9c2f9d9' name='pipeline'/>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_pipeline_set_formula' mangled-name='ab_pipeline_set_formula' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_set_formula'>
      <parameter type-id='c9c2f9d9' name='pipeline'/>
      <parameter type-id='80f4b756' name='formula'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_pipeline_set_alpha_cutoff' mangled-name='ab_pipeline_set_alpha_cutoff' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_set_alpha_cutoff'>
      <parameter type-id='c9c2f9d9' name='pipeline'/>
      <parameter type-id='a6c45d85' name='cutoff'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_pipeline_program' mangled-name='ab_pipeline_program' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_program'>
      <parameter type-id='aa0da4fc' name='pipeline'/>
      <return type-id='8f92235e'/>
    </function-decl>
    <function-decl name='ab_pipeline_route' mangled-name='ab_pipeline_route' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_route'>
      <parameter type-id='aa0da4fc' name='pipeline'/>
      <return type-id='314c9364'/>
    </function-decl>
    <function-decl name='ab_pipeline_fragment_source' mangled-name='ab_pipeline_fragment_source' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pipeline_fragment_source'>
      <parameter type-id='aa0da4fc' name='pipeline'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='ab_bind' mangled-name='ab_bind' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_bind'>
      <parameter type-id='8faed574' name='context'/>
      <parameter type-id='c9c2f9d9' name='pipeline'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='report.c' language='LANG_C11'>
    <class-decl name='ab_selftest_report' size-in-bits='320' is-struct='yes' visibility='default' id='1f024d10'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='passed' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='failed' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='skipped' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='driver_faults' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='complete' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='text' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='json' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_selftest_report' type-id='1f024d10' id='5af636f1'/>
    <pointer-type-def type-id='5af636f1' size-in-bits='64' id='54f0f706'/>
    <function-decl name='ab_selftest_report_destroy' mangled-name='ab_selftest_report_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_selftest_report_destroy'>
      <parameter type-id='54f0f706' name='report'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='run.c' language='LANG_C11'>
    <class-decl name='ab_selftest_desc' size-in-bits='768' is-struct='yes' visibility='default' id='62840aab'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='70a1395d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='full' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='progress' type-id='8e618528' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='reserved' type-id='ccdabcd8' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_selftest_desc' type-id='62840aab' id='7694d4ba'/>
    <pointer-type-def type-id='54f0f706' size-in-bits='64' id='e3551a44'/>
    <pointer-type-def type-id='5c15e3d6' size-in-bits='64' id='8e618528'/>
    <qualified-type-def type-id='7694d4ba' const='yes' id='162df4ea'/>
    <pointer-type-def type-id='162df4ea' size-in-bits='64' id='aa584a40'/>
    <function-decl name='ab_selftest_run' mangled-name='ab_selftest_run' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_selftest_run'>
      <parameter type-id='aa584a40' name='desc'/>
      <parameter type-id='e3551a44' name='report'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-type size-in-bits='64' id='5c15e3d6'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <return type-id='c894953d'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='material.c' language='LANG_C11'>
    <class-decl name='ab_file_desc' size-in-bits='576' is-struct='yes' visibility='default' id='4ee28463'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='data' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='allocator' type-id='62d19cb5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='reserved' type-id='0ce41bf4' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_file_desc' type-id='4ee28463' id='c4b517b6'/>
    <typedef-decl name='ab_material' type-id='3b6b668e' id='8b8b5509'/>
    <pointer-type-def type-id='8b8b5509' size-in-bits='64' id='55c2ddb4'/>
    <pointer-type-def type-id='55c2ddb4' size-in-bits='64' id='9fc2dfba'/>
    <qualified-type-def type-id='c4b517b6' const='yes' id='3895f426'/>
    <pointer-type-def type-id='3895f426' size-in-bits='64' id='200f2ee4'/>
    <function-decl name='ab_material_read' mangled-name='ab_material_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_material_read'>
      <parameter type-id='200f2ee4' name='desc'/>
      <parameter type-id='9fc2dfba' name='material'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_material_destroy' mangled-name='ab_material_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_material_destroy'>
      <parameter type-id='55c2ddb4' name='material'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <class-decl name='ab_material' is-struct='yes' visibility='default' is-declaration-only='yes' id='3b6b668e'/>
  </abi-instr>
  <abi-instr address-size='64' path='resolve.c' language='LANG_C11'>
    <class-decl name='ab_resolve_desc' size-in-bits='448' is-struct='yes' visibility='default' id='d4cb6c7b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='material' type-id='db93acc9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='values' type-id='e07be881' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='value_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='parents' type-id='b9529ba4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='parent_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='reserved' type-id='d0e9cdae' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ab_value' size-in-bits='192' is-struct='yes' visibility='default' id='d8d9ca2c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value' type-id='87305fb5' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_resolve_desc' type-id='d4cb6c7b' id='eed59564'/>
    <typedef-decl name='ab_shader' type-id='6efd2e22' id='18e8e051'/>
    <typedef-decl name='ab_value' type-id='d8d9ca2c' id='996384c1'/>
    <array-type-def dimensions='1' type-id='e475ab95' size-in-bits='128' id='d0e9cdae'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <pointer-type-def type-id='d7118688' size-in-bits='64' id='63bdd6a7'/>
    <pointer-type-def type-id='63bdd6a7' size-in-bits='64' id='90d8bff7'/>
    <qualified-type-def type-id='8b8b5509' const='yes' id='13cb0199'/>
    <pointer-type-def type-id='13cb0199' size-in-bits='64' id='db93acc9'/>
    <qualified-type-def type-id='db93acc9' const='yes' id='f24bcc66'/>
    <pointer-type-def type-id='f24bcc66' size-in-bits='64' id='b9529ba4'/>
    <qualified-type-def type-id='eed59564' const='yes' id='40960814'/>
    <pointer-type-def type-id='40960814' size-in-bits='64' id='ea2ef99a'/>
    <qualified-type-def type-id='18e8e051' const='yes' id='3c17b121'/>
    <pointer-type-def type-id='3c17b121' size-in-bits='64' id='a44bb451'/>
    <qualified-type-def type-id='996384c1' const='yes' id='38640a31'/>
    <pointer-type-def type-id='38640a31' size-in-bits='64' id='e07be881'/>
    <function-decl name='ab_shader_resolve' mangled-name='ab_shader_resolve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_shader_resolve'>
      <parameter type-id='a44bb451' name='shader'/>
      <parameter type-id='ea2ef99a' name='desc'/>
      <parameter type-id='90d8bff7' name='resolved'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_resolved_destroy' mangled-name='ab_resolved_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_resolved_destroy'>
      <parameter type-id='63bdd6a7' name='resolved'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='ab_find_property' mangled-name='ab_find_property' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_find_property'>
      <parameter type-id='bc46b4d6' name='resolved'/>
      <parameter type-id='80f4b756' name='name'/>
      <return type-id='9b908c59'/>
    </function-decl>
    <function-decl name='ab_find_pass' mangled-name='ab_find_pass' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_find_pass'>
      <parameter type-id='bc46b4d6' name='resolved'/>
      <parameter type-id='80f4b756' name='name'/>
      <return type-id='b21f8b89'/>
    </function-decl>
    <class-decl name='ab_shader' is-struct='yes' visibility='default' is-declaration-only='yes' id='6efd2e22'/>
  </abi-instr>
  <abi-instr address-size='64' path='shader_file.c' language='LANG_C11'>
    <pointer-type-def type-id='18e8e051' size-in-bits='64' id='a4f57540'/>
    <pointer-type-def type-id='a4f57540' size-in-bits='64' id='1867d5de'/>
    <function-decl name='ab_shader_read' mangled-name='ab_shader_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_shader_read'>
      <parameter type-id='200f2ee4' name='desc'/>
      <parameter type-id='1867d5de' name='shader'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_shader_destroy' mangled-name='ab_shader_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_shader_destroy'>
      <parameter type-id='a4f57540' name='shader'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='sort.c' language='LANG_C11'>
    <class-decl name='ab_sort_key' size-in-bits='64' is-struct='yes' visibility='default' id='7f1c9d9f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='queue' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='distance' type-id='a6c45d85' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_sort_key' type-id='7f1c9d9f' id='73181020'/>
    <qualified-type-def type-id='73181020' const='yes' id='dff170d0'/>
    <pointer-type-def type-id='dff170d0' size-in-bits='64' id='8314d98e'/>
    <pointer-type-def type-id='8f92235e' size-in-bits='64' id='90421557'/>
    <function-decl name='ab_sort_draws' mangled-name='ab_sort_draws' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_sort_draws'>
      <parameter type-id='8314d98e' name='keys'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='order'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='source.c' language='LANG_C11'>
    <class-decl name='ab_pass_source_desc' size-in-bits='448' is-struct='yes' visibility='default' id='015fd22a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='pass' type-id='b21f8b89' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='glsl' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='es' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='targets' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='reserved' type-id='0ce41bf4' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='ab_pass_source_desc' type-id='015fd22a' id='f7c57491'/>
    <pointer-type-def type-id='90ebd8bf' size-in-bits='64' id='1afb9fb8'/>
    <pointer-type-def type-id='1afb9fb8' size-in-bits='64' id='0c1c32d6'/>
    <qualified-type-def type-id='f7c57491' const='yes' id='5e6b89c1'/>
    <pointer-type-def type-id='5e6b89c1' size-in-bits='64' id='8e4a1cf1'/>
    <function-decl name='ab_pass_source_create' mangled-name='ab_pass_source_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pass_source_create'>
      <parameter type-id='8e4a1cf1' name='desc'/>
      <parameter type-id='0c1c32d6' name='source'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_pass_source_destroy' mangled-name='ab_pass_source_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_pass_source_destroy'>
      <parameter type-id='1afb9fb8' name='source'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='tag_list.c' language='LANG_C11'>
    <function-decl name='ab_find_tag' mangled-name='ab_find_tag' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_find_tag'>
      <parameter type-id='b0e0169e' name='tags'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='80f4b756' name='key'/>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='parse.c' language='LANG_C11'>
    <pointer-type-def type-id='46aa76e5' size-in-bits='64' id='fe6b113e'/>
    <function-decl name='ab_state_parse' mangled-name='ab_state_parse' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_state_parse'>
      <parameter type-id='80f4b756' name='text'/>
      <parameter type-id='fe6b113e' name='state'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='print.c' language='LANG_C11'>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <function-decl name='ab_state_print' mangled-name='ab_state_print' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_state_print'>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='26a90f95' name='text'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='result.c' language='LANG_C11'>
    <function-decl name='ab_version' mangled-name='ab_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_version'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='ab_result_name' mangled-name='ab_result_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_result_name'>
      <parameter type-id='84c946e9' name='result'/>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='state.c' language='LANG_C11'>
    <enum-decl name='ab_preset' id='a55fa9fb'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AB_PRESET_ALPHA' value='0'/>
      <enumerator name='AB_PRESET_PREMULTIPLIED' value='1'/>
      <enumerator name='AB_PRESET_ADDITIVE' value='2'/>
      <enumerator name='AB_PRESET_SOFT_ADDITIVE' value='3'/>
      <enumerator name='AB_PRESET_MULTIPLY' value='4'/>
      <enumerator name='AB_PRESET_MULTIPLY_2X' value='5'/>
      <enumerator name='AB_PRESET_ALPHA_FORCE_32_BITS' value='0'/>
    </enum-decl>
    <typedef-decl name='ab_preset' type-id='a55fa9fb' id='3dff43df'/>
    <function-decl name='ab_factor_name' mangled-name='ab_factor_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_factor_name'>
      <parameter type-id='968c5253' name='factor'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='ab_op_name' mangled-name='ab_op_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_op_name'>
      <parameter type-id='1bba3327' name='op'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='ab_preset_name' mangled-name='ab_preset_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_preset_name'>
      <parameter type-id='3dff43df' name='preset'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='ab_state_preset' mangled-name='ab_state_preset' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_state_preset'>
      <parameter type-id='3dff43df' name='preset'/>
      <parameter type-id='fe6b113e' name='state'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
    <function-decl name='ab_state_validate' mangled-name='ab_state_validate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_state_validate'>
      <parameter type-id='a6fbb4cd' name='state'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='cpu.c' language='LANG_C11'>
    <function-decl name='ab_cpu_has_tier' mangled-name='ab_cpu_has_tier' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_cpu_has_tier'>
      <parameter type-id='ec97066f' name='tier'/>
      <return type-id='c894953d'/>
    </function-decl>
    <function-decl name='ab_cpu_best_tier' mangled-name='ab_cpu_best_tier' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_cpu_best_tier'>
      <return type-id='ec97066f'/>
    </function-decl>
    <function-decl name='ab_cpu_tier_name' mangled-name='ab_cpu_tier_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_cpu_tier_name'>
      <parameter type-id='ec97066f' name='tier'/>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
