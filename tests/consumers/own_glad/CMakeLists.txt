cmake_minimum_required(VERSION 3.21)
project(game C CXX)

find_package(anyblend 0.1 REQUIRED)
find_package(glfw3 REQUIRED)

execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND glad --quiet --reproducible --api gl:core=3.3 --extensions= --out-path glad c
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(game main.cpp ${PROJECT_BINARY_DIR}/glad/src/gl.c)
target_compile_features(game PRIVATE cxx_std_11)
target_include_directories(game PRIVATE ${PROJECT_BINARY_DIR}/glad/include)
target_link_libraries(game PRIVATE anyblend::anyblend glfw)
