find_package(PkgConfig QUIET)

add_subdirectory(common)
add_subdirectory(cli)
add_subdirectory(ui)
add_subdirectory(window)
add_subdirectory(gallery)
add_subdirectory(scene)
add_subdirectory(examples)
