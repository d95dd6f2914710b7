if(NOT TARGET anyblend_window)
  return()
endif()

add_executable(anyblend_scene
  hud.c main.c material.c mesh.c models.c renderer.c sparks.c targets.c world.c)
anyblend_configure(anyblend_scene SOURCE)
set_target_properties(anyblend_scene PROPERTIES OUTPUT_NAME anyblend-scene)
target_link_libraries(anyblend_scene PRIVATE anyblend_window)

# The materials are built in, so that the program runs from anywhere: glass.shader becomes the
# string glass_shader, and material_files.h declares them all.
file(GLOB materials CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/materials
  materials/*.shader materials/*.mat)
set(includes "")
foreach(file ${materials})
  string(MAKE_C_IDENTIFIER ${file} symbol)
  anyblend_embed(anyblend_scene materials/${file} scene_${symbol} ${symbol})
  string(APPEND includes "#include \"scene_${symbol}.h\"\n")
endforeach()
file(CONFIGURE OUTPUT ${anyblend_BINARY_DIR}/generated/material_files.h CONTENT "${includes}")
