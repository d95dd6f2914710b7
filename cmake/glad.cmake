# Generates a glad 2 loader for GL 4.6 and ES 3.2 into `directory`, while configuring. The
# extensions are listed in a file, one a line; further arguments go to glad's C generator.
function(anyblend_generate_glad directory extensions_file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${extensions_file})
  file(STRINGS ${extensions_file} extensions REGEX "^GL_")
  list(JOIN extensions "," extensions)
  set(request "${extensions} ${ARGN}")
  if(EXISTS ${directory}/request.txt)
    file(READ ${directory}/request.txt previous)
    if(previous STREQUAL request)
      return()
    endif()
  endif()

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
