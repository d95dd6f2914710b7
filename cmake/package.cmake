# The targets `package`, an archive of what is installed, and `package_source`.
set(CPACK_GENERATOR TGZ)
if(WIN32)
  set(CPACK_GENERATOR ZIP)
endif()
set(CPACK_SYSTEM_NAME ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

# The source package holds the generated GL loaders, so that it builds without glad or Python.
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME anyblend-${PROJECT_VERSION})
get_property(CPACK_SOURCE_INSTALLED_DIRECTORIES GLOBAL PROPERTY ANYBLEND_GENERATED_FOLDERS)
set(CPACK_ANYBLEND_SOURCE_DIR ${PROJECT_SOURCE_DIR})
set(CPACK_INSTALL_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/package_source.cmake)

include(CPack)
