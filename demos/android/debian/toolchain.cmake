# Cross-compiles for Android with Debian's clang, which has no bionic headers, start-up objects or
# compiler runtime. include/ declares the little of libc that is used, and the app is linked, as
# with the NDK, against empty import libraries in ANDROID_IMPORTS. ANDROID_ABI picks the processor.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ANDROID_ABI ANDROID_PLATFORM)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

# CMake's own "Android" insists on an NDK.
set(CMAKE_SYSTEM_NAME Linux)
string(REPLACE arm64-v8a aarch64 CMAKE_SYSTEM_PROCESSOR ${ANDROID_ABI})
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET ${CMAKE_SYSTEM_PROCESSOR}-linux-android${ANDROID_PLATFORM})

set(CMAKE_C_FLAGS_INIT "-nostdlibinc -Qunused-arguments -Werror=implicit-function-declaration")
string(APPEND CMAKE_C_FLAGS_INIT " -ffunction-sections -fdata-sections")
if(ANDROID_ABI STREQUAL arm64-v8a)
  string(APPEND CMAKE_C_FLAGS_INIT " -mno-outline-atomics")
endif()
set(CMAKE_C_STANDARD_INCLUDE_DIRECTORIES ${CMAKE_CURRENT_LIST_DIR}/include
  ${ANDROID_IMPORTS}/include /usr/include/android /usr/include/android/nativehelper)
set(CMAKE_SHARED_LINKER_FLAGS_INIT "-nostdlib -fuse-ld=lld -L${ANDROID_IMPORTS}")
set(CMAKE_C_STANDARD_LIBRARIES_INIT "-lm -lc")
