# What the windows and the Android app share. The painter needs neither a window nor a file.
add_library(anyblend_painter STATIC EXCLUDE_FROM_ALL painter.c portable.c)
anyblend_configure(anyblend_painter SOURCE)
anyblend_embed(anyblend_painter painter.vert painter_vert painter_vert)
anyblend_embed(anyblend_painter painter.frag painter_frag painter_frag)
set_target_properties(anyblend_painter PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(anyblend_painter PUBLIC anyblend anyblend_art anyblend_host_gl)
