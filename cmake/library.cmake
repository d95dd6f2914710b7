# The library. Its objects are a target of their own, so that tests can reach private functions.
add_library(anyblend_objects OBJECT)
anyblend_configure(anyblend_objects SOURCE)
set_target_properties(anyblend_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
if(BUILD_SHARED_LIBS)
  target_compile_definitions(anyblend_objects PRIVATE AB_BUILDING_SHARED)
endif()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/backend/*.c ${PROJECT_SOURCE_DIR}/fallback/*.c)
list(FILTER library_sources EXCLUDE REGEX "/backend/layer/")
target_sources(anyblend_objects PRIVATE ${library_sources})

# In a release, compiles the sources whose path in the checkout matches `pattern` with `level`.
function(anyblend_optimise level pattern)
  foreach(source ${library_sources})
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
    if(NOT MSVC AND name MATCHES "${pattern}")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
    endif()
  endforeach()
endfunction()

# -O3 is for the loops over pixels and triangles; elsewhere it only adds size. The last match wins.
anyblend_optimise(-Os "^(backend|fallback/(base|shader|vertex))/") # load time, or mostly calls into GL
anyblend_optimise(-O2 "^backend/(api/(apply|draw|image)|gl/cache|state/state)") # what a native draw or a span runs
anyblend_optimise(-O2 "^(backend/(draw/(checks|job|region)|gl/(host_state|tracked)|routes/(kept_copy|run))|fallback/base/memory)") # an emulated draw
anyblend_optimise(-O2 "^(backend/(draw/submit|routes/cpu_)|fallback/(base/(blend|error)|cpu/(plan|precise)|overlap/assembly))") # plain loops
anyblend_optimise(-O2 "^backend/(state/(lexer|characters|comments)|shaderlab/programs)") # over a whole file
anyblend_optimise(-O3 "^fallback/vertex/(attributes|instructions|run)") # over blocks of vertices
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|aarch64|arm64)$")
  anyblend_optimise(-Os "/tiers/portable") # a SIMD tier takes its place
endif()

# A browser cannot load a module with instructions that it lacks, so the build chooses the tier.
# With wasm SIMD, clang 14's SLP vectorizer miscompiles the portable one.
if(EMSCRIPTEN)
  option(ANYBLEND_WASM_SIMD "Build the kernels as wasm SIMD" ON)
  file(GLOB kernel_sources ${PROJECT_SOURCE_DIR}/fallback/cpu/cpu.c ${PROJECT_SOURCE_DIR}/fallback/cpu/tiers/*.c)
  if(ANYBLEND_WASM_SIMD)
    set_property(SOURCE ${kernel_sources} APPEND PROPERTY COMPILE_OPTIONS -msimd128 -msse4.1)
  endif()
  target_compile_options(anyblend_objects PRIVATE -fno-slp-vectorize)
endif()

# Only glad's header is used: see backend/gl/load.c.
set(glad_directory ${PROJECT_BINARY_DIR}/generated/glad)
anyblend_generate_glad(${glad_directory} ${PROJECT_SOURCE_DIR}/backend/gl/extensions.txt --mx)
target_include_directories(anyblend_objects SYSTEM PRIVATE ${glad_directory}/include)

file(GLOB glsl_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/fallback/shader/glsl/*.glsl)
foreach(file ${glsl_files})
  get_filename_component(name ${file} NAME_WE)
  anyblend_embed(anyblend_objects ${file} glsl_${name} glsl_${name})
endforeach()

add_library(anyblend $<TARGET_OBJECTS:anyblend_objects>)
add_library(anyblend::anyblend ALIAS anyblend)
target_include_directories(anyblend PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
set_target_properties(anyblend PROPERTIES
  LINKER_LANGUAGE C VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(UNIX)
  target_link_libraries(anyblend PRIVATE m)
  target_link_libraries(anyblend_objects INTERFACE m)
endif()
