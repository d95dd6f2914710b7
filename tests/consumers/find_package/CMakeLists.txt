cmake_minimum_required(VERSION 3.21)
project(game C)

find_package(anyblend 0.1 REQUIRED)
find_package(glfw3 REQUIRED)

add_executable(game main.c)
target_link_libraries(game PRIVATE anyblend::anyblend glfw GLESv2)
