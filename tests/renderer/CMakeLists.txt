bulti_add_test(renderer
    SOURCES
        forward_test.cpp
        gbuffer_test.cpp
        lighting_test.cpp
        post_test.cpp
        render_test.cpp
        shading_twin.cpp
    LIBRARIES bulti::renderer bulti::gpu_test)
