# libFuzzer targets. Build them with clang:
#   cmake -S . -B build/fuzz -DCMAKE_C_COMPILER=clang -DANYBLEND_FUZZ=ON
#   cmake --build build/fuzz --target fuzz_state && build/fuzz/bin/fuzz_state -max_total_time=600
# Without the option they are only compiled, so that they keep up with the library.
option(ANYBLEND_FUZZ "Link the fuzzers, and instrument the library with ASan and UBSan" OFF)

set(sanitizers -g -fsanitize=address,undefined -fno-sanitize-recover=all)
if(ANYBLEND_FUZZ)
  target_compile_options(anyblend_objects PRIVATE ${sanitizers} -fsanitize=fuzzer-no-link)
endif()

# anyblend_fuzzer(NAME [SOURCES...]) builds fuzz_NAME from NAME.c, with the private functions in reach.
function(anyblend_fuzzer name)
  if(ANYBLEND_FUZZ)
    add_executable(fuzz_${name} ${name}.c ${ARGN})
    target_compile_options(fuzz_${name} PRIVATE ${sanitizers} -fsanitize=fuzzer)
    target_link_options(fuzz_${name} PRIVATE ${sanitizers} -fsanitize=fuzzer)
    target_link_libraries(fuzz_${name} PRIVATE anyblend_objects)
  else()
    add_library(fuzz_${name} OBJECT ${name}.c ${ARGN})
  endif()
  anyblend_configure(fuzz_${name})
endfunction()

anyblend_fuzzer(state)
anyblend_fuzzer(glsl)
anyblend_fuzzer(vertex)
anyblend_fuzzer(shader files.c)
anyblend_fuzzer(material files.c)
