# Someone else's project. scripts/test-packages copies it out of the tree, with examples/ inside it.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES C CXX)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(BULTI_GIT_URL)
    include(FetchContent)
    set(BULTI_EFFECTS_ONLY ON)
    FetchContent_Declare(bulti GIT_REPOSITORY ${BULTI_GIT_URL} GIT_TAG ${BULTI_GIT_TAG})
    FetchContent_MakeAvailable(bulti)
else()
    find_package(bulti 0.1 REQUIRED)
    add_executable(pipeline pipeline.cpp)
    target_link_libraries(pipeline PRIVATE bulti::io bulti::packer bulti::renderer)
endif()

add_subdirectory(examples)
