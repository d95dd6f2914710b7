include(../support/gl_suite.cmake)

# test_desktop, from ../demo_windows, starts an X server for the suite.
if(TARGET test_desktop)
  anyblend_gl_suite(window_framebuffer SOURCES framebuffer.c
    LIBRARIES test_desktop PkgConfig::WINDOW_GLFW PROFILES gl45)
  anyblend_gl_test(window_framebuffer window_framebuffer PROFILES es32 gl21 es20 LABELS slow)
endif()
