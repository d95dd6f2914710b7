# Generates a glad 2 loader for GL 4.6 and ES 3.2 into `directory`, while configuring. The
# extensions are listed in a file, one a line; further arguments go to glad's C generator.
function(anyblend_generate_glad directory extensions_file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${extensions_file})
  file(STRINGS ${extensions_file} extensions REGEX "^GL_")
  list(JOIN extensions "," extensions)
  set(request "${extensions} ${ARGN}")

  # The source package carries each generated folder, under its path in the build folder.
  file(RELATIVE_PATH name ${anyblend_BINARY_DIR} ${directory})
  set(packaged cmake/generated/${name})
  set_property(GLOBAL APPEND PROPERTY ANYBLEND_GENERATED_FOLDERS ${directory} /${packaged})

  foreach(earlier ${directory} ${anyblend_SOURCE_DIR}/${packaged})
    if(EXISTS ${earlier}/request.txt)
      file(READ ${earlier}/request.txt previous)
      if(previous STREQUAL request)
        if(NOT earlier STREQUAL directory)
          file(COPY ${earlier}/ DESTINATION ${directory} NO_SOURCE_PERMISSIONS)
        endif()
        return()
      endif()
    endif()
  endforeach()

  find_program(ANYBLEND_GLAD glad NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ANYBLEND_GLAD)
    message(FATAL_ERROR
      "anyblend needs the program `glad` (glad 2) to generate its GL loader. Install it with "
      "`apt install python3-glad` or `pip install glad2`, or build from anyblend's source "
      "package, which has the generated files.")
  endif()
  execute_process(
    COMMAND ${ANYBLEND_GLAD} --quiet --merge --reproducible --api gl:compatibility=4.6,gles2=3.2
            --extensions=${extensions} --out-path ${directory} c ${ARGN}
    RESULT_VARIABLE status OUTPUT_VARIABLE log ERROR_VARIABLE log)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "${ANYBLEND_GLAD} failed; anyblend needs glad 2, not glad 1:\n${log}")
  endif()
  file(WRITE ${directory}/request.txt "${request}")
endfunction()
