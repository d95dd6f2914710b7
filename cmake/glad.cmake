# Code that is generated while configuring, by glad 2 or from the GL registry that it ships.

# Sets `result` to whether `directory` holds what `request` describes, from an earlier run or from
# the source package, which carries each generated folder under its path in the build folder.
function(anyblend_reuse_generated result directory request)
  file(RELATIVE_PATH name ${anyblend_BINARY_DIR} ${directory})
  set(packaged cmake/generated/${name})
  set_property(GLOBAL APPEND PROPERTY ANYBLEND_GENERATED_FOLDERS ${directory} /${packaged})

  set(${result} TRUE PARENT_SCOPE)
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
  set(${result} FALSE PARENT_SCOPE)

  find_program(ANYBLEND_GLAD glad NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ANYBLEND_GLAD)
    message(FATAL_ERROR
      "anyblend needs the program `glad` (glad 2) to generate its GL loader. Install it with "
      "`apt install python3-glad` or `pip install glad2`, or build from anyblend's source "
      "package, which has the generated files.")
  endif()
endfunction()

# Generates a glad 2 loader for GL 4.6 and ES 3.2 into `directory`. The extensions are listed in a
# file, one a line; further arguments go to glad's C generator.
function(anyblend_generate_glad directory extensions_file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${extensions_file})
  file(STRINGS ${extensions_file} extensions REGEX "^GL_")
  list(JOIN extensions "," extensions)
  set(request "${extensions} ${ARGN}")
  anyblend_reuse_generated(reused ${directory} "${request}")
  if(reused)
    return()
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

# Generates the layer's entry points into `directory`.
function(anyblend_generate_layer directory)
  set(script ${anyblend_SOURCE_DIR}/cmake/layer_calls.py)
  set(table ${anyblend_SOURCE_DIR}/backend/layer/calls.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${script} ${table})
  file(SHA256 ${script} script_hash)
  file(SHA256 ${table} table_hash)
  anyblend_reuse_generated(reused ${directory} "${script_hash} ${table_hash}")
  if(reused)
    return()
  endif()

  # The Python that has glad is the one in that program's first line, or else the one on the path.
  file(STRINGS ${ANYBLEND_GLAD} interpreter LIMIT_COUNT 1 REGEX "^#!.*python")
  string(REGEX REPLACE "^#! *" "" interpreter "${interpreter}")
  separate_arguments(interpreter UNIX_COMMAND "${interpreter}")
  foreach(python IN ITEMS "${interpreter}" python3 python)
    execute_process(COMMAND ${python} ${script} ${table} ${directory}
      RESULT_VARIABLE status ERROR_VARIABLE log)
    if(status EQUAL 0)
      file(WRITE ${directory}/request.txt "${script_hash} ${table_hash}")
      return()
    endif()
    string(APPEND logs "${python}: ${status}\n${log}")
  endforeach()
  message(FATAL_ERROR "anyblend needs Python 3.9 with glad 2 to generate its layer:\n${logs}")
endfunction()
