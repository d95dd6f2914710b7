# The grid of tiles, which the Android app shows too.
add_library(anyblend_tiles STATIC EXCLUDE_FROM_ALL pictures.c swatch.c tiles.c)
anyblend_configure(anyblend_tiles SOURCE)
anyblend_embed(anyblend_tiles swatch.vert swatch_vert swatch_vert)
anyblend_embed(anyblend_tiles swatch.frag swatch_frag swatch_frag)
set_target_properties(anyblend_tiles PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(anyblend_tiles PUBLIC anyblend_painter)
