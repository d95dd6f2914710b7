# What the two desktop demos share: a GLFW window, its command line, its frame and files.
if(PKG_CONFIG_FOUND)
  pkg_check_modules(WINDOW_GLFW QUIET IMPORTED_TARGET GLOBAL glfw3>=3.3)
endif()
if(NOT WINDOW_GLFW_FOUND OR NOT TARGET anyblend_png)
  message(STATUS "anyblend: the gallery and the scene need GLFW and libpng; not built")
  return()
endif()

add_library(anyblend_window STATIC EXCLUDE_FROM_ALL decorations.c files.c options.c window.c)
anyblend_configure(anyblend_window SOURCE)
target_compile_definitions(anyblend_window PUBLIC GLFW_INCLUDE_NONE PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(anyblend_window
  PUBLIC anyblend_painter PkgConfig::WINDOW_GLFW PRIVATE anyblend_arguments anyblend_png)
