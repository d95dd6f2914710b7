# The library as a guest in someone else's GL context, seen through a recording loader.
if(NOT TARGET anyblend_headless)
  return()
endif()

# The loader is made from Khronos's registry, which comes with glad.
find_package(Python3 QUIET COMPONENTS Interpreter)
find_file(ANYBLEND_GL_REGISTRY gl.xml NO_CMAKE_FIND_ROOT_PATH
  PATHS ${Python3_SITELIB}/glad/files /usr/lib/python3/dist-packages/glad/files /usr/share/khronos-api)
if(NOT Python3_FOUND OR NOT ANYBLEND_GL_REGISTRY)
  if("$ENV{CI}" STREQUAL "true")
    message(FATAL_ERROR "anyblend: tests/guest needs Python and gl.xml")
  endif()
  message(STATUS "anyblend: no Python or no gl.xml (ANYBLEND_GL_REGISTRY), so no tests/guest")
  return()
endif()

set(registry ${CMAKE_CURRENT_BINARY_DIR}/registry.c)
add_custom_command(OUTPUT ${registry} DEPENDS registry.py ${ANYBLEND_GL_REGISTRY}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/registry.py ${ANYBLEND_GL_REGISTRY} ${registry})

# Its 1,300 wrappers would be slow to optimise or to instrument.
set_source_files_properties(${registry} PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")

add_library(guest_support STATIC host.c recorder.c scene.c snapshot.c techniques.c ${registry})
anyblend_configure(guest_support)
target_link_libraries(guest_support PUBLIC test_gl)

include(../support/gl_suite.cmake)
function(guest_suite name)
  anyblend_gl_suite(guest_${name} SOURCES test_${name}.c LIBRARIES guest_support ${ARGN})
endfunction()

guest_suite(host_state)
guest_suite(targets PROFILES gl45 es32 es20 softpipe)
