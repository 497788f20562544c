bulti_add_test(gpu
    SOURCES
        buffer_test.cpp
        context_test.cpp
        d3d12_states_test.cpp
        draw_test.cpp
        fixture.cpp
        layered_test.cpp
        pipeline_test.cpp
        property_test.cpp
        random_commands_test.cpp
        recorder_test.cpp
        shader_test.cpp
        shared_layout_test.cpp
        steady_frame_test.cpp
        stream_output_test.cpp
        texture_test.cpp
    LIBRARIES bulti::allocation_count bulti::gpu_test)
if(BULTI_VULKAN)
    target_sources(test_gpu PRIVATE vulkan_test.cpp)
endif()
if(BULTI_D3D12)
    target_sources(test_gpu PRIVATE d3d12_test.cpp)
else()
    # This much of the back end needs no Windows header, and is tested everywhere.
    foreach(name IN ITEMS barriers descriptor_ring state_validator states)
        target_sources(test_gpu PRIVATE ${PROJECT_SOURCE_DIR}/src/gpu/d3d12/${name}.cpp)
    endforeach()
endif()

file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*.h)
add_custom_command(OUTPUT shared_structs.inc
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}/src
            -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/shared_structs.inc
            -P ${CMAKE_CURRENT_SOURCE_DIR}/ListSharedStructs.cmake
    DEPENDS ${headers} ListSharedStructs.cmake
    COMMENT "Listing the structs that C++ and HLSL share"
    VERBATIM)
target_sources(test_gpu PRIVATE shared_structs.inc)
target_include_directories(test_gpu PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
