find_package(PkgConfig QUIET)

add_subdirectory(common)
add_subdirectory(cli)
