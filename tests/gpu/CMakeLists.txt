bulti_add_test(gpu
    SOURCES
        buffer_test.cpp
        fixture.cpp
    LIBRARIES bulti::gpu_test)
