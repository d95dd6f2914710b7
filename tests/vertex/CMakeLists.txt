anyblend_suite(vertex_reading PRIVATE_API SOURCES test_reading.c)
anyblend_suite(vertex_running PRIVATE_API SOURCES test_running.c)

include(${PROJECT_SOURCE_DIR}/tests/support/gl_suite.cmake)
anyblend_gl_suite(vertex_bounds SOURCES test_bounds.c feedback.c draws.c random_shader.c
  LIBRARIES anyblend_objects PROFILES compat es32 softpipe zink angle)
if(TARGET test_vertex_bounds)
  target_compile_definitions(test_vertex_bounds PRIVATE _POSIX_C_SOURCE=200809L)
endif()
