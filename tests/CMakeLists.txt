if(EMSCRIPTEN)
  add_subdirectory(web)
  return()
endif()

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(CMOCKA QUIET IMPORTED_TARGET GLOBAL cmocka)
endif()
if(NOT CMOCKA_FOUND)
  message(STATUS "anyblend: no cmocka, so no tests")
  return()
endif()

# anyblend_suite(NAME SOURCES ... [LIBRARIES ...] [PRIVATE_API] [NO_TEST])
# Builds test_NAME. PRIVATE_API links the library's objects; NO_TEST leaves add_test to the caller.
function(anyblend_suite name)
  cmake_parse_arguments(ARG "PRIVATE_API;NO_TEST" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(test_${name} ${ARG_SOURCES})
  anyblend_configure(test_${name})
  target_link_libraries(test_${name} PRIVATE ${ARG_LIBRARIES} PkgConfig::CMOCKA m
    $<IF:$<BOOL:${ARG_PRIVATE_API}>,anyblend_objects,anyblend>)
  if(NOT ARG_NO_TEST)
    add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
endfunction()

# Every folder with a CMakeLists.txt, except the consumers, which are projects of their own, and web.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
list(FILTER lists EXCLUDE REGEX "/(consumers|web)/CMakeLists.txt$")
foreach(list ${lists})
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
