# The grid of tiles, which the Android app shows too.
add_library(anyblend_tiles STATIC EXCLUDE_FROM_ALL pictures.c swatch.c tiles.c)
anyblend_configure(anyblend_tiles SOURCE)
anyblend_embed(anyblend_tiles swatch.vert swatch_vert swatch_vert)
anyblend_embed(anyblend_tiles swatch.frag swatch_frag swatch_frag)
set_target_properties(anyblend_tiles PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(anyblend_tiles PUBLIC anyblend_painter)

if(TARGET anyblend_window)
  add_executable(anyblend_gallery choice.c closeup.c document.c inspector.c main.c)
  anyblend_configure(anyblend_gallery SOURCE)
  set_target_properties(anyblend_gallery PROPERTIES OUTPUT_NAME anyblend-gallery)
  target_link_libraries(anyblend_gallery PRIVATE anyblend_tiles anyblend_window)
endif()
