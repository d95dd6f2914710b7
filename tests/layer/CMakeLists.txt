include(../support/gl_suite.cmake)
find_package(Threads QUIET)
anyblend_gl_suite(layer SOURCES main.c fixture.c blending.c shaders.c draws.c objects.c webgl.c
  LIBRARIES anyblend_layer PROFILES gl45 compat es32 es30 gl33 gl21 es20 softpipe angle angle20 webgl1 webgl2)
anyblend_gl_suite(layer_tracking SOURCES tracking.c tracking_buffers.c tracking_state.c tracking_frames.c
  LIBRARIES anyblend_layer PROFILES gl45 compat es32 gl33 gl21 es20 angle webgl1 webgl2)
anyblend_gl_suite(layer_threads SOURCES threads.c LIBRARIES anyblend_layer Threads::Threads
  PROFILES es32 LABELS threads)

# A sanitizer's runtime must come before a preloaded library, and `anyblend run` puts it last.
if(TARGET anyblend_preload AND TARGET anyblend_cli AND NOT CMAKE_C_FLAGS MATCHES sanitize)
  add_test(NAME layer_run COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_command $<TARGET_FILE:anyblend_cli>)
endif()
