include(../support/gl_suite.cmake)

if(PKG_CONFIG_FOUND)
  pkg_check_modules(WINDOWS_X11 QUIET IMPORTED_TARGET x11)
endif()
if(NOT TARGET anyblend_gallery OR NOT TARGET anyblend_headless OR NOT WINDOWS_X11_FOUND)
  if("$ENV{CI}" STREQUAL "true")
    message(FATAL_ERROR "anyblend: the window tests need GLFW, libpng, Xlib and EGL's headers")
  endif()
  return()
endif()

add_library(test_desktop STATIC demo.c desktop.c picture.c)
anyblend_configure(test_desktop)
target_compile_definitions(test_desktop PUBLIC _XOPEN_SOURCE=700
  PRIVATE PROGRAM_DIRECTORY="$<TARGET_FILE_DIR:anyblend_gallery>")
target_link_libraries(test_desktop PUBLIC test_gl PkgConfig::WINDOWS_X11 PkgConfig::CLI_PNG)

# Each suite starts an X server of its own, so they can run side by side.
anyblend_suite(window_commands SOURCES commands.c LIBRARIES test_desktop)
add_dependencies(test_window_commands anyblend_gallery anyblend_scene)
set_tests_properties(window_commands PROPERTIES SKIP_RETURN_CODE 77)

foreach(demo gallery scene)
  anyblend_gl_suite(window_${demo} SOURCES ${demo}.c LIBRARIES test_desktop PROFILES gl45 es32)
  add_dependencies(test_window_${demo} anyblend_${demo})
endforeach()
anyblend_gl_test(window_gallery window_gallery PROFILES es20 LABELS slow)
anyblend_gl_test(window_gallery_more window_gallery PROFILES gl45 ARGUMENTS more LABELS slow)
anyblend_gl_test(window_scene_more window_scene PROFILES gl45 es32 ARGUMENTS more LABELS slow)
target_compile_definitions(test_window_scene PRIVATE
  MATERIALS="${PROJECT_SOURCE_DIR}/demos/scene/materials")
