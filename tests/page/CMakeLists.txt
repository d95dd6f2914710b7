# What tests/page/run compares the page's pixels with.
add_executable(test_page_expected expected.c)
anyblend_configure(test_page_expected)
target_link_libraries(test_page_expected PRIVATE anyblend test_reference)
