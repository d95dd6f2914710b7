find_package(PkgConfig QUIET)
