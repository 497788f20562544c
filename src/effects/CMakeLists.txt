# Effects as plain data, with no device: all that bulti::io needs of this folder.
bulti_add_library(effect_desc
    birth_bounds.cpp
    builtin_textures.cpp
    effect_plan.cpp
    expression/builder.cpp
    expression/evaluate.cpp
    expression/functions.cpp
    expression/noise.cpp
    expression/parser.cpp
    expression/tokens.cpp
    framing.cpp
    textures/fluids.cpp
    textures/noise_tile.cpp
    textures/shapes.cpp
    varying.cpp)
target_link_libraries(bulti_effect_desc PUBLIC bulti::core)

bulti_add_library(effects
    compile/birth_code.cpp
    compile/code_writer.cpp
    compile/collision_code.cpp
    compile/compiled_effect.cpp
    compile/distance_field.cpp
    compile/force_code.cpp
    compile/look_code.cpp
    compile/texture_list.cpp
    draw/draw_context.cpp
    draw/light_gatherer.cpp
    draw/light_rasteriser.cpp
    draw/meshes.cpp
    draw/particle_drawer.cpp
    draw/radix_sort.cpp
    draw/sorted_quads.cpp
    draw/sprite_atlas.cpp
    draw/sprite_stamps.cpp
    draw/tile_rasteriser.cpp
    draw/transparent_view.cpp
    effect_system.cpp
    gpu_lists.cpp
    host/budgets.cpp
    host/system.cpp
    host/translator.cpp
    pack/needed_shaders.cpp
    pack/pack.cpp
    pack/pack_checks.cpp
    pack/stored_shaders.cpp
    pipelines.cpp
    shader_table.cpp
    shared_resources.cpp
    simulate/births.cpp
    simulate/effect_assets.cpp
    simulate/environment.cpp
    simulate/loaded_effect.cpp
    simulate/particle_pool.cpp
    simulate/path.cpp
    simulate/placement.cpp
    simulate/playing_instance.cpp
    simulate/pool_storage.cpp
    simulate/run.cpp
    simulate/snapshot.cpp
    simulate/tally_reader.cpp)
target_link_libraries(bulti_effects PUBLIC bulti::effect_desc bulti::gpu)
if(BULTI_VULKAN)
    target_sources(bulti_effects PRIVATE host/vulkan_host.cpp)
endif()
if(BULTI_D3D12)
    target_sources(bulti_effects PRIVATE host/d3d12_host.cpp)
endif()

file(GLOB_RECURSE shaders CONFIGURE_DEPENDS shaders/*)
bulti_embed_shaders(bulti_effects effects_shader_files ${shaders})
