# CPack runs this for both kinds of package. It names what the source package takes from the
# checkout, because a list of what to leave out would let in a build folder of any other name.
if(NOT CPACK_INSTALL_CMAKE_PROJECTS)
  foreach(entry CMakeLists.txt README.md CHANGELOG.md .ci .clang-format .clang-tidy
                backend cmake demos docs fallback include tests)
    file(GLOB path ${CPACK_ANYBLEND_SOURCE_DIR}/${entry})
    file(COPY ${path} DESTINATION ${CMAKE_INSTALL_PREFIX})
  endforeach()
endif()
