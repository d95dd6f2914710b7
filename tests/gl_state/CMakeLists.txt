# The inventory of GL's state, and the differential test that draws scenes from it.
include(../support/gl_suite.cmake)
if(NOT TARGET anyblend_headless)
  return()
endif()

anyblend_suite(gl_state NO_TEST LIBRARIES test_gl SOURCES attachments.c compare.c context.c geometry.c
  main.c program.c rows_pipeline.c rows_shaders.c rows_targets.c scene.c)

# A row gives only the members that it needs.
target_compile_options(test_gl_state PRIVATE -Wno-missing-field-initializers)

anyblend_gl_test(gl_state_quick gl_state PROFILES compat es32 angle ARGUMENTS quick)
anyblend_gl_test(gl_state_random gl_state PROFILES gl45 compat es32 gl21 es20 angle ARGUMENTS random 20)
anyblend_gl_test(gl_state_inventory gl_state PROFILES gl45 compat es32 es30 gl21 es20 softpipe zink angle angle20
  ARGUMENTS inventory LABELS slow)
anyblend_gl_test(gl_state_random_more gl_state PROFILES ${ANYBLEND_GL_PROFILES} compat
  ARGUMENTS random 60 500000 LABELS slow)

find_package(Python3 QUIET COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME gl_state_page
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/page.py --check $<TARGET_FILE:test_gl_state>)
endif()
