include(../support/gl_suite.cmake)

pkg_check_modules(SELFTEST_CJSON QUIET IMPORTED_TARGET libcjson)
if(NOT SELFTEST_CJSON_FOUND)
  if("$ENV{CI}" STREQUAL "true")
    message(FATAL_ERROR "anyblend: the self-test's tests need cJSON")
  endif()
  return()
endif()

anyblend_gl_suite(selftest SOURCES selftest.c host.c LIBRARIES PkgConfig::SELFTEST_CJSON)
anyblend_gl_test(selftest_full selftest PROFILES gl45 es20 softpipe angle ARGUMENTS full LABELS slow)
