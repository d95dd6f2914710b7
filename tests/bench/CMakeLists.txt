# anyblend-bench. Each peer is compared where it is already installed.
if(NOT UNIX)
  return()
endif()
add_executable(anyblend-bench main.c bench.c cpu.c peer_stream.c ../cpu/pixels.c)
anyblend_configure(anyblend-bench)
target_link_libraries(anyblend-bench PRIVATE anyblend test_reference)

# anyblend_bench_part(NAME SOURCES ... [LIBRARIES ...]) adds sources, and defines BENCH_HAS_NAME.
function(anyblend_bench_part name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  target_sources(anyblend-bench PRIVATE ${ARG_SOURCES})
  target_link_libraries(anyblend-bench PRIVATE ${ARG_LIBRARIES})
  target_compile_definitions(anyblend-bench PRIVATE BENCH_HAS_${name})
endfunction()

pkg_check_modules(PIXMAN QUIET IMPORTED_TARGET pixman-1)
if(PIXMAN_FOUND)
  anyblend_bench_part(PIXMAN SOURCES peer_pixman.c LIBRARIES PkgConfig::PIXMAN)
endif()
pkg_check_modules(SDL2 QUIET IMPORTED_TARGET sdl2)
if(SDL2_FOUND)
  anyblend_bench_part(SDL2 SOURCES peer_sdl2.c LIBRARIES PkgConfig::SDL2)
endif()

# The C names used here came with <blend2d/blend2d.h>; earlier releases have only <blend2d.h>.
find_package(blend2d CONFIG QUIET)
find_path(ANYBLEND_BLEND2D_INCLUDE_DIR blend2d/blend2d.h HINTS ${blend2d_DIR}/../../../include)
if(blend2d_FOUND AND ANYBLEND_BLEND2D_INCLUDE_DIR)
  anyblend_bench_part(BLEND2D SOURCES peer_blend2d.c LIBRARIES blend2d::blend2d)
endif()

file(GLOB gl_sources CONFIGURE_DEPENDS gl*.c)
if(gl_sources AND TARGET anyblend_headless)
  anyblend_bench_part(GL SOURCES ${gl_sources} LIBRARIES anyblend_headless anyblend_layer)
endif()
file(GLOB shaderlab_sources CONFIGURE_DEPENDS shaderlab.c)
if(shaderlab_sources)
  anyblend_bench_part(SHADERLAB SOURCES ${shaderlab_sources} ../shaderlab/generate.c)
endif()

add_test(NAME bench_usage COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/usage.sh $<TARGET_FILE:anyblend-bench>)
