bulti_add_test(gpu
    SOURCES
        buffer_test.cpp
        context_test.cpp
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
        vulkan_test.cpp
    LIBRARIES bulti::gpu_test)
