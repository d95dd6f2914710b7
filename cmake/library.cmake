# The library. Its objects are a target of their own, so that tests can reach private functions.
add_library(anyblend_objects OBJECT)
anyblend_configure(anyblend_objects SOURCE)
set_target_properties(anyblend_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
if(BUILD_SHARED_LIBS)
  target_compile_definitions(anyblend_objects PRIVATE AB_BUILDING_SHARED)
endif()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/backend/*.c ${PROJECT_SOURCE_DIR}/fallback/*.c)
target_sources(anyblend_objects PRIVATE ${library_sources})

# Only glad's header is used: see backend/gl/table.c.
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
