# What the programs and the tests share. Include the headers as "demos/common/NAME.h".

# The host's own GL loader, <glad/gl.h> with global function pointers, as a game would have it.
set(glad_directory ${CMAKE_CURRENT_BINARY_DIR}/glad)
anyblend_generate_glad(${glad_directory} ${CMAKE_CURRENT_SOURCE_DIR}/host_gl_extensions.txt --alias)
add_library(anyblend_host_gl STATIC EXCLUDE_FROM_ALL ${glad_directory}/src/gl.c)
target_include_directories(anyblend_host_gl SYSTEM PUBLIC ${glad_directory}/include)
set_target_properties(anyblend_host_gl PROPERTIES POSITION_INDEPENDENT_CODE ON)
if(NOT MSVC)
  # It runs once, and optimising it would be the slowest step of the build.
  target_compile_options(anyblend_host_gl PRIVATE -O0)
endif()

# A GL context with no window. EGL is opened at run time, so only its headers are needed here.
find_path(ANYBLEND_EGL_INCLUDE_DIR EGL/eglext.h)
find_package(Threads QUIET)
if(UNIX AND ANYBLEND_EGL_INCLUDE_DIR AND Threads_FOUND)
  add_library(anyblend_headless STATIC EXCLUDE_FROM_ALL headless.c)
  anyblend_configure(anyblend_headless SOURCE)
  target_include_directories(anyblend_headless SYSTEM PRIVATE ${ANYBLEND_EGL_INCLUDE_DIR})
  target_link_libraries(anyblend_headless PUBLIC anyblend_host_gl PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
else()
  message(STATUS "anyblend: no EGL headers, so nothing that draws without a window")
endif()

# Generated pictures and a label font. They need only libm.
add_library(anyblend_art STATIC EXCLUDE_FROM_ALL art.c bitmap.c font.c)
anyblend_configure(anyblend_art SOURCE)
set_target_properties(anyblend_art PROPERTIES POSITION_INDEPENDENT_CODE ON)
if(UNIX)
  target_link_libraries(anyblend_art PUBLIC m)
endif()

# The command line and PNG files of the desktop programs.
add_library(anyblend_arguments STATIC EXCLUDE_FROM_ALL arguments.c)
anyblend_configure(anyblend_arguments SOURCE)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(CLI_PNG QUIET IMPORTED_TARGET GLOBAL libpng)
endif()
if(CLI_PNG_FOUND)
  add_library(anyblend_png STATIC EXCLUDE_FROM_ALL png_file.c)
  anyblend_configure(anyblend_png SOURCE)
  target_link_libraries(anyblend_png PUBLIC anyblend PRIVATE PkgConfig::CLI_PNG)
endif()
