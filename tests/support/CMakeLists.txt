bulti_add_library(gpu_test gpu_test.cpp images.cpp)
target_include_directories(bulti_gpu_test PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(bulti_gpu_test PUBLIC bulti::gpu_context bulti::shader_compiler GTest::gtest)
