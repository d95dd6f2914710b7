anyblend_suite(shaderlab_shaders SOURCES shaders.c loading.c)
anyblend_suite(shaderlab_materials SOURCES materials.c loading.c)
anyblend_suite(shaderlab_files SOURCES files.c generate.c loading.c ../fuzz/files.c)
