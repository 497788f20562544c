bulti_add_library(gpu_test gpu_test.cpp images.cpp)
target_include_directories(bulti_gpu_test PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(bulti_gpu_test PUBLIC bulti::gpu_context bulti::shader_compiler GTest::gtest
                                    PRIVATE bulti::tool_core)

# It replaces operator new, so only the programs that count allocations link it.
bulti_add_library(allocation_count allocations.cpp)
target_include_directories(bulti_allocation_count PUBLIC ${PROJECT_SOURCE_DIR}/tests)
