# Builds for 64-bit Windows on Debian or Ubuntu. The programs need no DLL but Windows' own.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

set(mingw_gcc x86_64-w64-mingw32-g++-posix)
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES BULTI_MINGW_CLANG)
if(BULTI_MINGW_CLANG)
    # With MinGW's headers and libraries, which Clang does not find by itself on Debian.
    execute_process(COMMAND ${mingw_gcc} -print-libgcc-file-name
                    OUTPUT_VARIABLE libgcc OUTPUT_STRIP_TRAILING_WHITESPACE)
    get_filename_component(runtime "${libgcc}" DIRECTORY)
    set(CMAKE_C_COMPILER clang-19)
    set(CMAKE_CXX_COMPILER clang++-19)
    set(CMAKE_C_COMPILER_TARGET x86_64-w64-mingw32)
    set(CMAKE_CXX_COMPILER_TARGET x86_64-w64-mingw32)
    set(headers ${runtime}/include/c++)
    set(CMAKE_CXX_FLAGS_INIT
        "-femulated-tls -nostdinc++ -isystem ${headers} -isystem ${headers}/x86_64-w64-mingw32")
    set(link_with_lld "-static -fuse-ld=lld -L${runtime} -pthread")
else()
    set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
    set(CMAKE_CXX_COMPILER ${mingw_gcc})
    # A batch of sources has more sections than a plain object file can hold.
    set(CMAKE_CXX_FLAGS_INIT "-Wa,-mbig-obj")
    # On such objects, GNU's ar and ld take longer than the compiler does.
    set(CMAKE_AR llvm-ar CACHE STRING "")
    set(CMAKE_RANLIB llvm-ranlib CACHE STRING "")
    set(link_with_lld "-static -fno-use-linker-plugin -wrapper \"${CMAKE_CURRENT_LIST_DIR}/link-with-lld\"")
endif()
set(CMAKE_EXE_LINKER_FLAGS_INIT ${link_with_lld})
set(CMAKE_SHARED_LINKER_FLAGS_INIT ${link_with_lld})

set(CMAKE_FIND_ROOT_PATH /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
