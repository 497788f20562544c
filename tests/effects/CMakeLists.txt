bulti_add_test(effects
    SOURCES
        compile_test.cpp
        distribution_test.cpp
        drawing_test.cpp
        emission_test.cpp
        instance_test.cpp
        motion_test.cpp
        sort_test.cpp
        stage.cpp
        twin.cpp
        twin_test.cpp
    LIBRARIES bulti::effects bulti::gpu_test)
