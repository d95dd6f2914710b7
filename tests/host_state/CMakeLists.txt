# The library in the host program's GL context, seen through a recording loader.
if(NOT TARGET anyblend_headless)
  return()
endif()

# The loader is made from Khronos's registry, which comes with glad.
find_package(Python3 QUIET COMPONENTS Interpreter)
find_file(ANYBLEND_GL_REGISTRY gl.xml NO_CMAKE_FIND_ROOT_PATH
  PATHS ${Python3_SITELIB}/glad/files /usr/lib/python3/dist-packages/glad/files /usr/share/khronos-api)
if(NOT Python3_FOUND OR NOT ANYBLEND_GL_REGISTRY)
  if("$ENV{CI}" STREQUAL "true")
    message(FATAL_ERROR "anyblend: tests/host_state needs Python and gl.xml")
  endif()
  message(STATUS "anyblend: no Python or no gl.xml (ANYBLEND_GL_REGISTRY), so no tests/host_state")
  return()
endif()

set(registry ${CMAKE_CURRENT_BINARY_DIR}/registry.c)
add_custom_command(OUTPUT ${registry} DEPENDS registry.py ${ANYBLEND_GL_REGISTRY}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/registry.py ${ANYBLEND_GL_REGISTRY} ${registry})

# Its 1,300 wrappers would be slow to optimise or to instrument.
set_source_files_properties(${registry} PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")

add_library(host_support STATIC host.c recorder.c scene.c snapshot.c techniques.c ${registry})
anyblend_configure(host_support)
target_link_libraries(host_support PUBLIC test_gl)

include(../support/gl_suite.cmake)

# host_suite(NAME PROFILES ... [SLOW ...] [LABELS ...])
# SLOW names more profiles, which tests/run leaves out.
function(host_suite name)
  cmake_parse_arguments(ARG "" "" "PROFILES;SLOW;LABELS" ${ARGN})
  anyblend_gl_suite(host_${name} SOURCES test_${name}.c LIBRARIES host_support
    PROFILES ${ARG_PROFILES} LABELS ${ARG_LABELS})
  if(ARG_SLOW)
    anyblend_gl_test(host_${name} host_${name} PROFILES ${ARG_SLOW} LABELS slow)
  endif()
endfunction()

host_suite(restore PROFILES gl45 es32 es20 angle compat SLOW es30 gl33 gl21 softpipe zink angle20)
host_suite(targets PROFILES gl45 SLOW es20 es32 gl21 angle)
host_suite(entry_points PROFILES gl45 es32 compat)
host_suite(known_failures PROFILES gl45 es32 es30 SLOW gl21 es20)
host_suite(quirks PROFILES gl45 es32 SLOW es20 softpipe zink angle)
host_suite(counts PROFILES gl45 SLOW es20 es32 gl21 angle)
host_suite(faults PROFILES es32 es20 SLOW softpipe)
host_suite(contexts PROFILES es20 SLOW es32 softpipe angle)
host_suite(arguments PROFILES gl45 es20)
host_suite(soak PROFILES gl45 es20 LABELS slow)
host_suite(threads PROFILES gl45 es20 LABELS threads)

find_package(Threads REQUIRED)
target_link_libraries(test_host_threads PRIVATE Threads::Threads)
target_compile_definitions(test_host_threads PRIVATE _POSIX_C_SOURCE=200809L)
