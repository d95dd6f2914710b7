# Each example is one file, which also builds by itself with the command in its first comment.
function(add_example name)
  add_executable(example_${name} ${name}.c)
  anyblend_configure(example_${name} SOURCE)
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME example-${name})
  target_link_libraries(example_${name} PRIVATE anyblend ${ARGN})
endfunction()

add_example(images)
if(MINGW) # Microsoft's SDK has no glcorearb.h
  add_example(wgl anyblend_layer opengl32 gdi32)
endif()

if(PKG_CONFIG_FOUND)
  pkg_check_modules(EXAMPLES_GL QUIET IMPORTED_TARGET GLOBAL glfw3 glesv2)
endif()
if(NOT EXAMPLES_GL_FOUND)
  message(STATUS "anyblend: the examples that draw need GLFW and GLES; not built")
  return()
endif()
foreach(name apply formulas material pipeline)
  add_example(${name} PkgConfig::EXAMPLES_GL)
endforeach()
add_example(layer anyblend_layer PkgConfig::EXAMPLES_GL)
