cmake_minimum_required(VERSION 3.21)
project(game C)

include(FetchContent)
FetchContent_Declare(anyblend GIT_REPOSITORY ${ANYBLEND_URL} GIT_TAG main)
FetchContent_MakeAvailable(anyblend)

add_executable(game main.c)
target_link_libraries(game PRIVATE anyblend::anyblend)
