if(PKG_CONFIG_FOUND)
  pkg_check_modules(CLI_CJSON QUIET IMPORTED_TARGET GLOBAL libcjson)
endif()
if(NOT CLI_CJSON_FOUND OR NOT TARGET anyblend_png OR NOT TARGET anyblend_headless)
  message(STATUS "anyblend: the program `anyblend` needs cJSON, libpng and the EGL headers; not built")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(anyblend_cli ${sources})
anyblend_configure(anyblend_cli SOURCE)
set_target_properties(anyblend_cli PROPERTIES OUTPUT_NAME anyblend)
target_compile_definitions(anyblend_cli PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(anyblend_cli PRIVATE
  anyblend anyblend_arguments anyblend_art anyblend_headless anyblend_png PkgConfig::CLI_CJSON m)

# `anyblend run` finds the preload library from its own place.
include(GNUInstallDirs)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(run.c PROPERTIES COMPILE_DEFINITIONS CLI_BIN_TO_LIB="${bin_to_lib}")
if(TARGET anyblend_preload)
  add_dependencies(anyblend_cli anyblend_preload)
endif()
