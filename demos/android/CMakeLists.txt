# The test app's native library. The script `build` configures this once for each processor.
cmake_minimum_required(VERSION 3.21)
project(anyblend_test C)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(ANYBLEND_BUILD_DEMOS ON)
add_subdirectory(../.. anyblend EXCLUDE_FROM_ALL)

add_library(anyblend_test SHARED activity.c checker.c display.c layer_check.c screen.c)
anyblend_configure(anyblend_test SOURCE)
target_link_libraries(anyblend_test PRIVATE anyblend_layer anyblend_tiles android log EGL)
target_link_options(anyblend_test PRIVATE
  LINKER:--no-undefined,--gc-sections,--strip-debug,-z,max-page-size=16384,-z,common-page-size=16384)
if(ANDROID_IMPORTS)
  target_sources(anyblend_test PRIVATE debian/writable.c)
endif()
