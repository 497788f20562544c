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
        recorder_test.cpp
        shader_test.cpp
        steady_frame_test.cpp
        stream_output_test.cpp
        texture_test.cpp
    LIBRARIES bulti::gpu_test)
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
