find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# Effects as plain data, with no device: all that bulti::io needs of this folder.
bulti_add_library(effect_desc
    desc/builtin_textures.cpp
    desc/expression/builder.cpp
    desc/expression/evaluate.cpp
    desc/expression/functions.cpp
    desc/expression/noise.cpp
    desc/expression/parser.cpp
    desc/expression/tokens.cpp
    desc/textures/fluids.cpp
    desc/textures/noise_tile.cpp
    desc/textures/shapes.cpp
    desc/varying.cpp
    plan/attributes.cpp
    plan/birth_bounds.cpp
    plan/effect_plan.cpp
    plan/framing.cpp)
target_link_libraries(bulti_effect_desc PUBLIC bulti::core)

# The HLSL, and the table of what is compiled from it.
bulti_add_library(effect_shaders runtime/shader_table.cpp)
target_link_libraries(bulti_effect_shaders PUBLIC bulti::core)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS *.hlsl *.hlsli *types.h *program.h *operations.h *registers.h)
bulti_embed_shaders(bulti_effect_shaders effects_shader_files ${shaders})

# The general shaders are compiled here, so that a host links no compiler.
add_executable(bulti_build_shaders runtime/build_shaders.cpp)
bulti_configure_target(bulti_build_shaders)
target_link_libraries(bulti_build_shaders PRIVATE bulti::effect_shaders bulti::shader_compiler Threads::Threads)
add_custom_command(OUTPUT built_in_shaders.cpp
    COMMAND ${CMAKE_COMMAND} -E env ASAN_OPTIONS=detect_leaks=0 ${CMAKE_CROSSCOMPILING_EMULATOR}
            $<TARGET_FILE:bulti_build_shaders> built_in_shaders.cpp compiled_shaders
    DEPENDS bulti_build_shaders
    COMMENT "Compiling the shaders of effects"
    VERBATIM)

bulti_add_library(effects
    bake/asset_baker.cpp
    bake/distance_field.cpp
    compile/birth_modules.cpp
    compile/collision_modules.cpp
    compile/compiled_effect.cpp
    compile/instructions.cpp
    compile/look_modules.cpp
    compile/motion_modules.cpp
    compile/program_writer.cpp
    compile/specialise.cpp
    draw/additive_sprites.cpp
    draw/draw_context.cpp
    draw/lights/light_gatherer.cpp
    draw/lights/lit_depths.cpp
    draw/meshes.cpp
    draw/particle_drawer.cpp
    draw/record_list.cpp
    draw/sort/item_pass.cpp
    draw/sort/layers.cpp
    draw/sort/quad_numbers.cpp
    draw/sort/radix_sort.cpp
    draw/sorted_quads.cpp
    draw/splat/splat_rasteriser.cpp
    draw/tiles/tile_rasteriser.cpp
    draw/transparent_view.cpp
    draw/tuning.cpp
    draw/unprepared_particles.cpp
    effect_system.cpp
    host/ensembles.cpp
    host/system.cpp
    host/translator.cpp
    pack/compression.cpp
    pack/pack.cpp
    pack/pack_checks.cpp
    pack/stored_shaders.cpp
    runtime/arena.cpp
    runtime/asset_store.cpp
    runtime/atlas.cpp
    runtime/batches.cpp
    runtime/cell_mips.cpp
    runtime/pipelines.cpp
    runtime/program_store.cpp
    runtime/replaceable.cpp
    runtime/shared_resources.cpp
    runtime/shelves.cpp
    runtime/specialisations.cpp
    runtime/stamps.cpp
    runtime/tables.cpp
    runtime/warm_up.cpp
    simulate/births.cpp
    simulate/instance.cpp
    simulate/loaded_effect.cpp
    simulate/move.cpp
    simulate/path.cpp
    simulate/placement.cpp
    simulate/pool.cpp
    simulate/reporter.cpp
    simulate/round.cpp
    simulate/run.cpp
    simulate/simulator.cpp
    simulate/snapshot.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/built_in_shaders.cpp)
target_link_libraries(bulti_effects
    PUBLIC bulti::effect_desc bulti::effect_shaders bulti::gpu
    PRIVATE Threads::Threads ZLIB::ZLIB)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/built_in_shaders.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(BULTI_VULKAN)
    target_sources(bulti_effects PRIVATE host/vulkan_host.cpp)
endif()
if(BULTI_D3D12)
    target_sources(bulti_effects PRIVATE host/d3d12_host.cpp)
endif()
