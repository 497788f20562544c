bulti_add_test(scene
    SOURCES builtin_meshes_test.cpp camera_test.cpp placement_test.cpp scene_test.cpp
    LIBRARIES bulti::scene)
