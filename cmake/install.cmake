# What `cmake --install` gives. Every path in it is relative, so the prefix can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS anyblend anyblend_layer EXPORT anyblend INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/anyblend ${layer_directory}/include/anyblend TYPE INCLUDE)
if(TARGET anyblend_preload)
  install(TARGETS anyblend_preload LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()
install(DIRECTORY docs TYPE DOC OPTIONAL)
install(FILES README.md CHANGELOG.md TYPE DOC OPTIONAL)

# A release can stand in for any earlier one with the same major version.
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/anyblend)
install(EXPORT anyblend NAMESPACE anyblend:: FILE anyblendConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(anyblendConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/anyblendConfigVersion.cmake DESTINATION ${config_folder})

file(RELATIVE_PATH pc_to_include
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(UNIX AND NOT BUILD_SHARED_LIBS)
  set(pc_libraries " -lm")
  set(pc_layer_libraries " ${layer_threads}")
endif()
foreach(name anyblend anyblend-layer)
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

if(TARGET anyblend_cli)
  file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_property(TARGET anyblend_cli APPEND PROPERTY
    INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${bin_to_lib})
  install(TARGETS anyblend_cli)
endif()
