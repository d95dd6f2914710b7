include_guard(GLOBAL)

# The driver profiles of driver.c.
set(ANYBLEND_GL_PROFILES gl45 es32 es30 gl33 gl21 es20 softpipe zink angle angle20
  CACHE INTERNAL "")

# anyblend_gl_test(NAME SUITE [PROFILES ...] [ARGUMENTS ...] [LABELS ...])
# Registers NAME.PROFILE, which runs `test_SUITE PROFILE ARGUMENTS`, on every profile by default.
function(anyblend_gl_test name suite)
  cmake_parse_arguments(ARG "" "" "PROFILES;ARGUMENTS;LABELS" ${ARGN})
  if(NOT ARG_PROFILES)
    set(ARG_PROFILES ${ANYBLEND_GL_PROFILES})
  endif()
  foreach(profile ${ARG_PROFILES})
    if(TARGET test_${suite})
      add_test(NAME ${name}.${profile} COMMAND test_${suite} ${profile} ${ARG_ARGUMENTS}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
      set_tests_properties(${name}.${profile} PROPERTIES SKIP_RETURN_CODE 77 LABELS "gl;${ARG_LABELS}")
    endif()
  endforeach()
endfunction()

# anyblend_gl_suite(NAME SOURCES ... [LIBRARIES ...] [PROFILES ...] [LABELS ...])
# Builds test_NAME with the GL fixture, and registers it once for each profile.
function(anyblend_gl_suite name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES;PROFILES;LABELS" ${ARGN})
  if(NOT TARGET anyblend_headless)
    if("$ENV{CI}" STREQUAL "true")
      message(FATAL_ERROR "anyblend: the suite ${name} needs EGL's headers")
    endif()
    return()
  endif()
  anyblend_suite(${name} NO_TEST SOURCES ${ARG_SOURCES} LIBRARIES test_gl ${ARG_LIBRARIES})
  anyblend_gl_test(${name} ${name} PROFILES ${ARG_PROFILES} LABELS ${ARG_LABELS})
endfunction()
