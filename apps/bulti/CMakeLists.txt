find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# The tool's parts that need no device, apart so that tests can reach them.
bulti_add_library(tool_core
    cli/command.cpp cli/console.cpp cli/environment.cpp cli/progress.cpp
    session/disk_cache.cpp session/effect_edits.cpp session/property_settings.cpp
    bake/motion.cpp bake/schedule.cpp bake/sheet.cpp
    output/child_process.cpp output/csv.cpp output/frame_pattern.cpp output/guard.cpp
    output/interruption.cpp output/picture_queue.cpp output/video.cpp)
target_include_directories(bulti_tool_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bulti_tool_core PUBLIC bulti::io Threads::Threads)
target_compile_definitions(bulti_tool_core PRIVATE $<$<CXX_COMPILER_ID:MSVC>:NOMINMAX>)

# CLI11 is slow to compile, so its one user stays out of the batches.
set_source_files_properties(cli/arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The checks of `bulti doctor`, apart so that tests can give them a broken device.
bulti_add_library(doctor
    doctor/check.cpp doctor/clouds.cpp doctor/differences.cpp doctor/drawing_checks.cpp
    doctor/lighting_checks.cpp doctor/player.cpp doctor/repeat_check.cpp
    doctor/simulation_checks.cpp doctor/sort_check.cpp)
target_include_directories(bulti_doctor PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bulti_doctor PUBLIC bulti::twin bulti::renderer)

add_subdirectory(viewer)

add_executable(bulti
    main.cpp cli/arguments.cpp cli/device_text.cpp cli/shared_options.cpp
    session/measurement.cpp session/playback.cpp doctor/loads.cpp doctor/report.cpp
    bake/description.cpp bake/framing.cpp bake/studio.cpp
    output/capture.cpp output/recipe.cpp output/sequence.cpp
    commands/bake.cpp commands/bench.cpp commands/check.cpp commands/compile.cpp
    commands/completion.cpp commands/doctor.cpp commands/dump.cpp commands/import.cpp
    commands/info.cpp commands/manual.cpp commands/new.cpp commands/render.cpp
    commands/schema.cpp commands/view.cpp)
bulti_configure_target(bulti)
target_compile_definitions(bulti PRIVATE BULTI_VERSION="${PROJECT_VERSION}")
target_link_libraries(bulti PRIVATE
    bulti::tool_core bulti::godot bulti::packer bulti::renderer bulti::gpu_context
    bulti::doctor bulti::shader_compiler
    CLI11::CLI11 nlohmann_json::nlohmann_json)
target_link_libraries(bulti PRIVATE bulti::viewer_model $<TARGET_NAME_IF_EXISTS:bulti::viewer>)
if(MINGW)
    target_link_options(bulti PRIVATE -municode)
endif()

set(starters bubbles explosion fire fountain magic smoke sparks)
list(TRANSFORM starters REPLACE ".+" "${PROJECT_SOURCE_DIR}/gallery/effects/\\0.toml")
bulti_embed_files(bulti starter_files ${starters})

# The tool prints its own man page, completions and schema, so a cross build has none to install.
if(NOT CMAKE_CROSSCOMPILING)
    include(GNUInstallDirs)
    function(bulti_install_printed name folder)
        set(file ${CMAKE_CURRENT_BINARY_DIR}/printed/${name})
        file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/printed)
        install(CODE "execute_process(COMMAND \"$<TARGET_FILE:bulti>\" ${ARGN}
                                      OUTPUT_FILE \"${file}\" COMMAND_ERROR_IS_FATAL ANY)")
        install(FILES ${file} DESTINATION ${folder})
    endfunction()
    set(data ${CMAKE_INSTALL_DATADIR})
    bulti_install_printed(bulti.1 ${CMAKE_INSTALL_MANDIR}/man1 manual)
    bulti_install_printed(bulti ${data}/bash-completion/completions "completion bash")
    bulti_install_printed(_bulti ${data}/zsh/site-functions "completion zsh")
    bulti_install_printed(bulti.fish ${data}/fish/vendor_completions.d "completion fish")
    bulti_install_printed(bulti.schema.json ${data}/bulti schema)
endif()
