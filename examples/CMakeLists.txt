# Part of Bulti's own build, and also a project of its own that uses an installed Bulti.
cmake_minimum_required(VERSION 3.22)
project(bulti_examples LANGUAGES C CXX)
set(CMAKE_CXX_EXTENSIONS OFF)

if(NOT TARGET bulti::effects)
    find_package(bulti REQUIRED COMPONENTS effects c)
endif()

set(shader ${CMAKE_CURRENT_SOURCE_DIR}/common/courtyard.hlsl)
add_library(example_common STATIC common/courtyard.c)
target_include_directories(example_common PUBLIC common ${CMAKE_CURRENT_BINARY_DIR})

if(BULTI_VULKAN)
    find_package(Vulkan REQUIRED)
    find_program(GLSLANG_VALIDATOR glslangValidator REQUIRED)
    set(entries vertex pixel)
    set(stages vert frag)
    foreach(entry stage IN ZIP_LISTS entries stages)
        add_custom_command(OUTPUT courtyard_${entry}.h DEPENDS ${shader} VERBATIM
            COMMAND ${GLSLANG_VALIDATOR} --quiet -V -D -S ${stage} -e ${entry}
                    --vn courtyard_${entry} -o courtyard_${entry}.h ${shader})
    endforeach()
    add_library(example_vulkan_engine STATIC
        vulkan/device.c vulkan/frame.c courtyard_vertex.h courtyard_pixel.h)
    target_include_directories(example_vulkan_engine PUBLIC vulkan)
    target_link_libraries(example_vulkan_engine PUBLIC example_common Vulkan::Vulkan)

    add_executable(example_vulkan vulkan/main.cpp)
    target_link_libraries(example_vulkan PRIVATE example_vulkan_engine bulti::effects)

    add_executable(example_c c/main.c)
    target_link_libraries(example_c PRIVATE example_vulkan_engine bulti::c)
endif()

if(BULTI_D3D12)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shader})
    file(READ ${shader} source)
    file(CONFIGURE OUTPUT courtyard_source.h @ONLY
        CONTENT "constexpr char kCourtyardSource[] = R\"hlsl(@source@)hlsl\";\n")
    add_executable(example_d3d12 d3d12/device.cpp d3d12/frame.cpp d3d12/main.cpp)
    target_link_libraries(example_d3d12 PRIVATE example_common bulti::effects d3d12 d3dcompiler dxgi)
endif()

if(TARGET bulti::renderer)
    add_executable(example_scene scene/main.cpp)
    target_link_libraries(example_scene PRIVATE bulti::renderer bulti::io)
endif()
