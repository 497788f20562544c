# Every build compiles the targets, so that they keep up with the code. Only scripts/fuzz links them.
option(BULTI_FUZZ "Link the libFuzzer program; needs Clang and -fsanitize=fuzzer-no-link" OFF)

set(sources expression_target.cpp file_targets.cpp image_target.cpp main.cpp pack_target.cpp
    targets.cpp)
if(BULTI_FUZZ)
    add_executable(fuzzer ${sources})
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
    add_library(fuzzer OBJECT ${sources})
endif()
bulti_configure_target(fuzzer)
target_include_directories(fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(fuzzer PRIVATE BULTI_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzzer PRIVATE bulti::effects bulti::godot bulti::gpu_context GTest::gmock)
