bulti_add_test(godot
    SOURCES document_test.cpp project_test.cpp look_test.cpp motion_test.cpp world_test.cpp
            ../effects/stage.cpp
    LIBRARIES bulti::godot bulti::effects bulti::gpu_test bulti::twin)
