bulti_add_test(renderer
    SOURCES
        api_test.cpp
        camera_test.cpp
        forward_test.cpp
        gbuffer_test.cpp
        geometry_test.cpp
        lighting_test.cpp
        material_test.cpp
        particle_test.cpp
        post_test.cpp
        render_test.cpp
        shadow_test.cpp
        sky_test.cpp
        transparency_test.cpp
    LIBRARIES bulti::renderer bulti::gpu_test bulti::twin)
