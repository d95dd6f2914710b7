# The suites as WebAssembly, for run.py. They use the sources of the ordinary ones.
set(tests ${PROJECT_SOURCE_DIR}/tests)

file(GLOB reference_sources ${tests}/support/reference*.c)
add_library(web_support STATIC ${reference_sources} support/cmocka.c support/headless.c
  ${tests}/support/compare.c ${tests}/support/driver.c ${tests}/support/formats.c
  ${tests}/support/shaders.c ${tests}/support/target.c)
anyblend_configure(web_support)
target_compile_definitions(web_support PRIVATE _POSIX_C_SOURCE=200809L)
target_include_directories(web_support PUBLIC support ${tests}/support)
target_link_libraries(web_support PUBLIC anyblend_host_gl anyblend_layer)

# Linking at -O1 leaves out Binaryen's optimiser, which would take longer than the tests.
function(web_program name)
  add_executable(${name} ${ARGN})
  anyblend_configure(${name})
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PRIVATE web_support)
  target_link_options(${name} PRIVATE -O1 -sMAX_WEBGL_VERSION=2 -sALLOW_MEMORY_GROWTH -sEXIT_RUNTIME)
endfunction()

foreach(suite pixels layer)
  file(GLOB sources CONFIGURE_DEPENDS ${tests}/${suite}/*.c)
  list(FILTER sources EXCLUDE REGEX "/(survey|threads|tracking[a-z_]*)\\.c$")
  web_program(test_${suite} ${sources})
endforeach()
web_program(test_cpu_kernels ${tests}/cpu/kernels.c ${tests}/cpu/trial.c ${tests}/cpu/pixels.c)
web_program(test_canvas canvas.c)

# The manual's example, as it stands.
set(page ${PROJECT_SOURCE_DIR}/docs/web.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(READ ${page} text)
string(REGEX MATCH "```c web\n([^`]*)```" block "${text}")
set(code "${CMAKE_MATCH_1}")
file(CONFIGURE OUTPUT example.c CONTENT "@code@" @ONLY)
web_program(test_example ${CMAKE_CURRENT_BINARY_DIR}/example.c)

configure_file(tests.html ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/tests.html COPYONLY)
