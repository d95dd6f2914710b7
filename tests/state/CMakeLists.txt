anyblend_suite(state SOURCES text.c errors.c)

# A locale with a decimal comma is compiled here, so that none has to be installed.
add_test(NAME state_locale
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/locale.sh $<TARGET_FILE:test_state>)
set_tests_properties(state_locale PROPERTIES SKIP_RETURN_CODE 77)
