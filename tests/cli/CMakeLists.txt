find_package(nlohmann_json REQUIRED)

bulti_add_test(cli
    SOURCES bake_test.cpp cache_test.cpp doctor_test.cpp framing_test.cpp import_test.cpp
            lost_work_test.cpp mips_test.cpp object_effects_test.cpp output_test.cpp
            playback_test.cpp process.cpp property_test.cpp set_test.cpp starting_test.cpp
            usage_test.cpp
    LIBRARIES bulti::gpu_test bulti::tool_core nlohmann_json::nlohmann_json)
target_compile_definitions(test_cli PRIVATE BULTI_TOOL="$<TARGET_FILE:bulti>")
add_dependencies(test_cli bulti)
