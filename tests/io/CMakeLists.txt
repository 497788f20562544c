bulti_add_test(io
    SOURCES effect_assets_test.cpp effect_errors_test.cpp effect_file_test.cpp files_test.cpp
            gltf_test.cpp reference_test.cpp scene_errors_test.cpp scene_file_test.cpp
    LIBRARIES bulti::effects bulti::io)
