# The double-precision blender. It needs neither GL, cmocka nor the library.
add_library(test_reference STATIC reference.c reference_equations.c reference_random.c)
anyblend_configure(test_reference)
target_include_directories(test_reference PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(test_reference PUBLIC m)
anyblend_suite(known_answers SOURCES test_known_answers.c LIBRARIES test_reference)

# The GL fixture. A suite includes gl_suite.cmake and calls anyblend_gl_suite.
if(TARGET anyblend_headless)
  add_library(test_gl STATIC compare.c driver.c formats.c shaders.c target.c)
  anyblend_configure(test_gl)
  target_compile_definitions(test_gl PRIVATE _POSIX_C_SOURCE=200809L)
  target_link_libraries(test_gl PUBLIC test_reference anyblend_headless anyblend PkgConfig::CMOCKA)
endif()

include(gl_suite.cmake)
anyblend_gl_suite(fixture SOURCES test_fixture.c)
