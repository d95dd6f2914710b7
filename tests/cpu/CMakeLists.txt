# The kernel tests use no cmocka, so that .ci/neon can cross-compile them as they are.
add_executable(test_cpu_kernels kernels.c trial.c pixels.c)
anyblend_configure(test_cpu_kernels)
target_link_libraries(test_cpu_kernels PRIVATE anyblend_objects test_reference)
add_test(NAME cpu_kernels COMMAND test_cpu_kernels)

anyblend_suite(cpu_arguments SOURCES arguments.c)

find_package(Threads)
if(CMAKE_USE_PTHREADS_INIT)
  anyblend_suite(cpu_threads SOURCES threads.c LIBRARIES Threads::Threads test_reference)
  set_tests_properties(cpu_threads PROPERTIES LABELS threads)
endif()

pkg_check_modules(PIXMAN QUIET IMPORTED_TARGET pixman-1)
if(PIXMAN_FOUND)
  anyblend_suite(cpu_operators SOURCES operators.c LIBRARIES PkgConfig::PIXMAN test_reference)
elseif("$ENV{CI}" STREQUAL "true")
  message(FATAL_ERROR "anyblend: the suite cpu_operators needs pixman")
endif()
