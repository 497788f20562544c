# Builds for 64-bit Windows on Debian or Ubuntu. The programs need no DLL but Windows' own.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

# A batch of sources has more sections than a plain object file can hold.
set(CMAKE_CXX_FLAGS_INIT "-Wa,-mbig-obj")
# On such objects, GNU's ar and ld take longer than the compiler does.
set(CMAKE_AR llvm-ar CACHE STRING "")
set(CMAKE_RANLIB llvm-ranlib CACHE STRING "")
set(link_with_lld "-static -fno-use-linker-plugin -wrapper \"${CMAKE_CURRENT_LIST_DIR}/link-with-lld\"")
set(CMAKE_EXE_LINKER_FLAGS_INIT ${link_with_lld})
set(CMAKE_SHARED_LINKER_FLAGS_INIT ${link_with_lld})

set(CMAKE_FIND_ROOT_PATH /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
