if(MINGW)
  add_link_options(-static-libgcc) # or each DLL would need libgcc's beside it
  if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(arm|ARM)")
    add_compile_options(-msse2 -mfpmath=sse) # as MSVC does: the x87 rounds differently
  endif()
endif()

# The language level and warnings of every target. SOURCE adds the conversion warnings, which the
# library and the programs are held to and the tests are not.
function(anyblend_configure target)
  cmake_parse_arguments(ARG "SOURCE" "" "" ${ARGN})
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${anyblend_SOURCE_DIR} ${anyblend_SOURCE_DIR}/include)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /utf-8 $<$<BOOL:${ANYBLEND_WERROR}>:/WX>)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
    return()
  endif()
  target_compile_options(${target} PRIVATE -Wall -Wextra)
  # Under a parent project's -fshort-enums, GCC 12 would want a case for AB_ENUM_32_BITS.
  target_compile_options(${target} PRIVATE -fno-short-enums)
  if(ARG_SOURCE)
    target_compile_options(${target} PRIVATE -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes)
    if(MINGW)
      # Its isfinite and isnan macros draw this warning for every double.
      target_compile_options(${target} PRIVATE -Wno-float-conversion)
    endif()
  endif()
  if(ANYBLEND_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# Makes the header generated/NAME.h, in which `static const char SYMBOL[]` holds a text file.
function(anyblend_embed target file name symbol)
  get_filename_component(file ${file} ABSOLUTE)
  set(header ${anyblend_BINARY_DIR}/generated/${name}.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  file(CONFIGURE OUTPUT ${header} CONTENT "static const char ${symbol}[] = {${bytes}0};\n" @ONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${anyblend_BINARY_DIR}/generated)
endfunction()
