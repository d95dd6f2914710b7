# The program, run through a shell on files that the tests make.
if(NOT TARGET anyblend_cli)
  if("$ENV{CI}" STREQUAL "true")
    message(FATAL_ERROR "anyblend: the program `anyblend` was not built, so it cannot be tested")
  endif()
  return()
endif()

add_library(test_shell STATIC shell.c)
anyblend_configure(test_shell)
target_compile_definitions(test_shell
  PUBLIC _XOPEN_SOURCE=700 PRIVATE PROGRAM_DIRECTORY="$<TARGET_FILE_DIR:anyblend_cli>")
target_link_libraries(test_shell PUBLIC
  test_reference PkgConfig::CMOCKA PkgConfig::CLI_PNG PkgConfig::CLI_CJSON)

foreach(name commands errors fragments pictures render shaders)
  anyblend_suite(cli_${name} SOURCES ${name}.c LIBRARIES test_shell)
  add_dependencies(test_cli_${name} anyblend_cli)
  set_tests_properties(cli_${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

target_compile_definitions(test_cli_fragments PRIVATE
  CORPUS_DIRECTORY="${PROJECT_SOURCE_DIR}/tests/glsl/corpus")
