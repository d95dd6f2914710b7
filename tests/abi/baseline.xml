<abi-corpus version='2.1' soname='libanyblend.so.0'>
  <elf-function-symbols>
    <elf-symbol name='ab_factor_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_op_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_preset_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_result_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_parse' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_preset' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_print' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_state_validate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='ab_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='parse.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='a5c7a7d7' size-in-bits='2048' id='a278912a'>
      <subrange length='8' type-id='f0981eeb' id='56e0c0b1'/>
    </array-type-def>
    <type-decl name='bool' size-in-bits='8' id='c894953d'/>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='8192' id='b54ce520'>
      <subrange length='1024' type-id='f0981eeb' id='c60446f8'/>
    </array-type-def>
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
    </enum-decl>
    <type-decl name='float' size-in-bits='32' id='a6c45d85'/>
    <array-type-def dimensions='1' type-id='a6c45d85' size-in-bits='128' id='87305fb5'>
      <subrange length='4' type-id='f0981eeb' id='16fe7105'/>
    </array-type-def>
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
        <var-decl name='reserved' type-id='2f73c7cc' visibility='default'/>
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
    <typedef-decl name='__uint32_t' type-id='f0981eec' id='62f1140c'/>
    <typedef-decl name='ab_error' type-id='a93c8507' id='7e7d1a16'/>
    <typedef-decl name='ab_factor' type-id='3d54af7f' id='968c5253'/>
    <typedef-decl name='ab_op' type-id='97708763' id='1bba3327'/>
    <typedef-decl name='ab_result' type-id='02b353ed' id='84c946e9'/>
    <typedef-decl name='ab_state' type-id='2732b438' id='46aa76e5'/>
    <typedef-decl name='ab_target_state' type-id='1cb35d50' id='a5c7a7d7'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <array-type-def dimensions='1' type-id='8f92235e' size-in-bits='224' id='2f73c7cc'>
      <subrange length='7' type-id='f0981eeb' id='16fc326e'/>
    </array-type-def>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eec'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <pointer-type-def type-id='7e7d1a16' size-in-bits='64' id='486cadcf'/>
    <pointer-type-def type-id='46aa76e5' size-in-bits='64' id='fe6b113e'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <function-decl name='ab_state_parse' mangled-name='ab_state_parse' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='ab_state_parse'>
      <parameter type-id='80f4b756' name='text'/>
      <parameter type-id='fe6b113e' name='state'/>
      <parameter type-id='486cadcf' name='error'/>
      <return type-id='84c946e9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='print.c' language='LANG_C11'>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <qualified-type-def type-id='46aa76e5' const='yes' id='9458ec35'/>
    <pointer-type-def type-id='9458ec35' size-in-bits='64' id='a6fbb4cd'/>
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
</abi-corpus>
