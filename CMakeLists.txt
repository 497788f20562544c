cmake_minimum_required(VERSION 3.22)
project(bulti VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "GPU particle effects and a deferred many-light renderer")

option(BULTI_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BULTI_UNITY_BUILD "Compile source files in batches, which is several times faster" ON)
option(BULTI_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
include(CMakeDependentOption)
cmake_dependent_option(BULTI_D3D12 "Build the Direct3D 12 back end" ON WIN32 OFF)
cmake_dependent_option(BULTI_VULKAN "Build the Vulkan back end too" OFF BULTI_D3D12 ON)

if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(cmake/Targets.cmake)
include(cmake/EmbedShaders.cmake)

# Each layer depends only on those above it in this list.
add_subdirectory(src/core)
add_subdirectory(src/gpu)
add_subdirectory(src/effects)
add_subdirectory(src/scene)
add_subdirectory(src/io)
add_subdirectory(src/io/godot)
add_subdirectory(src/packer)
add_subdirectory(src/renderer)
add_subdirectory(apps/bulti)
add_subdirectory(bench/copy)

if(BULTI_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
