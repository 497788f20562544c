# Makes a package that find_package() accepts, out of a library that comes as headers alone.
include_guard(GLOBAL)

set(staged ${CMAKE_BINARY_DIR}/packages)
file(MAKE_DIRECTORY ${staged}/include)

# bulti_stage_package(PACKAGE TARGET HEADERS path... [CODE text] [LIBRARIES library...])
function(bulti_stage_package package target)
    cmake_parse_arguments(PARSE_ARGV 2 STAGE "" "CODE" "HEADERS;LIBRARIES")
    foreach(header IN LISTS STAGE_HEADERS)
        if(NOT EXISTS ${header})
            message(FATAL_ERROR "${header} is missing. docs/windows.md says what is needed.")
        endif()
        get_filename_component(name ${header} NAME)
        file(CREATE_LINK ${header} ${staged}/include/${name} COPY_ON_ERROR SYMBOLIC)
    endforeach()
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${target} INTERFACE ${staged}/include)
    if(STAGE_CODE)
        file(CONFIGURE OUTPUT ${staged}/${package}.cpp CONTENT "${STAGE_CODE}\n" @ONLY)
        add_library(staged_${package} STATIC EXCLUDE_FROM_ALL ${staged}/${package}.cpp)
        target_include_directories(staged_${package} SYSTEM PRIVATE ${staged}/include)
        target_link_libraries(staged_${package} PRIVATE ${STAGE_LIBRARIES})
        target_link_libraries(${target} INTERFACE staged_${package})
    endif()
    file(CONFIGURE OUTPUT ${staged}/cmake/${package}Config.cmake CONTENT "")
    set(${package}_DIR ${staged}/cmake CACHE PATH "Staged by Bulti")
endfunction()

# bulti_stage_stb_and_tinygltf(STB_FOLDER TINYGLTF_FOLDER [LIBRARY...]), where the libraries give JSON.
function(bulti_stage_stb_and_tinygltf stb tinygltf)
    bulti_stage_package(stb stb::stb HEADERS ${stb}/stb_image.h ${stb}/stb_image_write.h CODE [[
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image.h>
#include <stb_image_write.h>]])
    set(BULTI_STB_INCLUDE_DIR ${staged}/include CACHE PATH "Staged by Bulti")
    set(BULTI_STB_LIBRARY stb::stb CACHE STRING "Staged by Bulti")

    bulti_stage_package(TinyGLTF TinyGLTF::TinyGLTF
        HEADERS ${tinygltf}/tiny_gltf.h LIBRARIES stb::stb ${ARGN} CODE [[
#define TINYGLTF_IMPLEMENTATION
#include <tiny_gltf.h>]])
endfunction()
