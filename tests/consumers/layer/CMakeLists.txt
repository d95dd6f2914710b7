# The layer's example, which `run` copies here, against an installed anyblend.
cmake_minimum_required(VERSION 3.21)
project(game C)

find_package(anyblend REQUIRED)
find_package(glfw3 REQUIRED)

add_executable(game layer.c)
target_link_libraries(game PRIVATE anyblend::layer glfw GLESv2)
