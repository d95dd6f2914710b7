# libanyblend-layer, and on Linux the preload library that `anyblend run` starts programs with.
set(layer_directory ${PROJECT_BINARY_DIR}/generated/layer)
anyblend_generate_layer(${layer_directory})

function(anyblend_configure_layer target)
  anyblend_configure(${target} SOURCE)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_include_directories(${target} SYSTEM PRIVATE
    ${glad_directory}/include ${layer_directory}/private ${layer_directory}/include)
endfunction()

file(GLOB layer_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/backend/layer/*.c)
add_library(anyblend_layer_objects OBJECT ${layer_sources} ${layer_directory}/entry_points.c)
anyblend_configure_layer(anyblend_layer_objects)
if(NOT MSVC)
  target_compile_options(anyblend_layer_objects PRIVATE $<$<CONFIG:Release>:-O2>)
  set_source_files_properties(${layer_directory}/entry_points.c PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)
endif()

# Before glibc 2.34, the mutex is in a library of its own.
if(CMAKE_SYSTEM_NAME MATCHES "Linux|BSD" AND NOT ANDROID_IMPORTS)
  set(layer_threads -pthread)
endif()

# The layer calls the library's private functions. A shared one therefore has a hidden copy of those
# that it needs, and no handle passes between the two.
add_library(anyblend_private STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:anyblend_objects>)
set_target_properties(anyblend_private PROPERTIES LINKER_LANGUAGE C)

add_library(anyblend_layer $<TARGET_OBJECTS:anyblend_layer_objects>)
add_library(anyblend::layer ALIAS anyblend_layer)
set_target_properties(anyblend_layer PROPERTIES OUTPUT_NAME anyblend-layer EXPORT_NAME layer
  LINKER_LANGUAGE C VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(anyblend_layer SYSTEM PUBLIC $<BUILD_INTERFACE:${layer_directory}/include>)
if(BUILD_SHARED_LIBS)
  target_compile_definitions(anyblend_layer_objects PRIVATE AB_BUILDING_SHARED)
  target_link_libraries(anyblend_layer PRIVATE anyblend_private $<$<BOOL:${UNIX}>:m>)
  if(UNIX AND NOT APPLE)
    target_link_options(anyblend_layer PRIVATE LINKER:--exclude-libs,ALL,--as-needed,-Bsymbolic-functions)
  endif()
endif()
target_link_libraries(anyblend_layer PUBLIC anyblend PRIVATE ${layer_threads})

# It finds the real dlsym through dlvsym, which is glibc's.
include(CheckSymbolExists)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND ANYBLEND_BUILD_DEMOS AND BUILD_SHARED_LIBS)
  check_symbol_exists(__GLIBC__ features.h ANYBLEND_HAS_GLIBC)
endif()
if(ANYBLEND_HAS_GLIBC)
  set(preload ${PROJECT_SOURCE_DIR}/backend/layer/preload)
  file(GLOB preload_sources CONFIGURE_DEPENDS ${preload}/*.c)
  add_library(anyblend_preload MODULE ${preload_sources} $<TARGET_OBJECTS:anyblend_layer_objects>)
  anyblend_configure_layer(anyblend_preload)
  set_target_properties(anyblend_preload PROPERTIES OUTPUT_NAME anyblend-preload
    LINK_DEPENDS "${preload}/exports.map;${layer_directory}/preload.ld")
  target_compile_definitions(anyblend_preload PRIVATE _GNU_SOURCE)
  target_compile_options(anyblend_preload PRIVATE -O2) # see dlsym in hooks.c
  target_link_libraries(anyblend_preload PRIVATE anyblend_private m ${CMAKE_DL_LIBS} ${layer_threads})
  target_link_options(anyblend_preload PRIVATE ${layer_directory}/preload.ld
    LINKER:--version-script=${preload}/exports.map,-Bsymbolic-functions)
endif()
