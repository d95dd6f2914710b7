# The page, as static files in the build folder's site/.
set(site ${PROJECT_BINARY_DIR}/site)

add_executable(anyblend_page exports.c painter.c picture.c)
anyblend_configure(anyblend_page SOURCE)
set_target_properties(anyblend_page PROPERTIES OUTPUT_NAME anyblend RUNTIME_OUTPUT_DIRECTORY ${site})
target_link_libraries(anyblend_page PRIVATE anyblend anyblend_art)
target_link_options(anyblend_page PRIVATE -O2 --no-entry -sMAX_WEBGL_VERSION=2 -sALLOW_MEMORY_GROWTH
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -sEXPORTED_FUNCTIONS=_malloc,_free -sEXPORTED_RUNTIME_METHODS=UTF8ToString,allocateUTF8)

file(GLOB files CONFIGURE_DEPENDS site/*)
foreach(file ${files})
  get_filename_component(name ${file} NAME)
  configure_file(${file} ${site}/${name} COPYONLY)
endforeach()
