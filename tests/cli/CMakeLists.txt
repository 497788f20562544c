find_package(nlohmann_json REQUIRED)

bulti_add_test(cli
<<<<<<< HEAD
    SOURCES bake_test.cpp output_test.cpp import_test.cpp playback_test.cpp process.cpp starting_test.cpp
            usage_test.cpp
    LIBRARIES bulti::tool_text nlohmann_json::nlohmann_json)
=======
    SOURCES bake_test.cpp cache_test.cpp output_test.cpp playback_test.cpp process.cpp
            starting_test.cpp usage_test.cpp
    LIBRARIES bulti::gpu_test bulti::tool_text nlohmann_json::nlohmann_json)
>>>>>>> 5713212 (Rasterise sorted sprites in tiles, and let closed-form flights coast)
target_compile_definitions(test_cli PRIVATE BULTI_TOOL="$<TARGET_FILE:bulti>")
add_dependencies(test_cli bulti)
