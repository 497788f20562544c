bulti_add_test(io
    SOURCES files_test.cpp gltf_test.cpp reference_test.cpp scene_errors_test.cpp
            scene_file_test.cpp
    LIBRARIES bulti::io)
