find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# The tool's parts that need no device, apart so that tests can reach them.
bulti_add_library(tool_text command.cpp console.cpp csv.cpp frame_pattern.cpp progress.cpp)
target_include_directories(bulti_tool_text PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bulti_tool_text PUBLIC bulti::io)

# CLI11 is slow to compile, so its one user stays out of the batches.
set_source_files_properties(arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(bulti
    arguments.cpp main.cpp playback.cpp shared_options.cpp
    bench.cpp check.cpp compile.cpp dump.cpp import.cpp info.cpp render.cpp)
bulti_configure_target(bulti)
target_compile_definitions(bulti PRIVATE BULTI_VERSION="${PROJECT_VERSION}")
target_link_libraries(bulti PRIVATE
    bulti::tool_text bulti::godot bulti::packer bulti::renderer bulti::gpu_context
    bulti::shader_compiler
    CLI11::CLI11 nlohmann_json::nlohmann_json)
if(MINGW)
    target_link_options(bulti PRIVATE -municode)
endif()
