# The double-precision blender. It needs neither GL, cmocka nor the library.
add_library(test_reference STATIC reference.c reference_random.c)
anyblend_configure(test_reference)
target_include_directories(test_reference PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(test_reference PUBLIC m)
