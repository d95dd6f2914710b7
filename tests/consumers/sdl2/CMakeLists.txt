cmake_minimum_required(VERSION 3.21)
project(game C)

find_package(anyblend 0.1 REQUIRED)
find_package(SDL2 REQUIRED)
find_package(OpenGL REQUIRED)

add_executable(game main.c)
target_link_libraries(game PRIVATE anyblend::anyblend SDL2::SDL2 OpenGL::GL)
