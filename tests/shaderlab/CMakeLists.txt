set(loading loading.c ../state/errors.c)
anyblend_suite(shaderlab_shaders SOURCES shaders.c ${loading})
anyblend_suite(shaderlab_syntax SOURCES syntax.c ${loading})
anyblend_suite(shaderlab_materials SOURCES materials.c ${loading})
anyblend_suite(shaderlab_files SOURCES files.c generate.c ${loading} ../fuzz/files.c)
set_tests_properties(shaderlab_files PROPERTIES TIMEOUT 300)

include(../support/gl_suite.cmake)
anyblend_gl_suite(shaderlab_drawing SOURCES drawing.c ${loading} PROFILES gl45 gl21 es32 es20 angle20)

find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(TARGET anyblend_cli AND (Python3_FOUND OR "$ENV{CI}" STREQUAL "true"))
  add_test(NAME shaderlab_inspect
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/test_inspect.py $<TARGET_FILE:anyblend_cli>)
endif()
