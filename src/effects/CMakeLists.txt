# Effects as plain data, with no device: all that bulti::io needs of this folder.
bulti_add_library(effect_desc builtin_textures.cpp emitter_budget.cpp)
target_link_libraries(bulti_effect_desc PUBLIC bulti::core)

bulti_add_library(effects
    compile/code_writer.cpp
    compile/compiled_effect.cpp
    compile/emitter_code.cpp
    draw/compute_rasteriser.cpp
    draw/draw_context.cpp
    draw/particle_drawer.cpp
    draw/radix_sort.cpp
    draw/sorted_sprites.cpp
    draw/transparent_view.cpp
    effect_system.cpp
    pipelines.cpp
    shader_table.cpp
    simulate/births.cpp
    simulate/loaded_effect.cpp
    simulate/particle_pool.cpp
    simulate/playing_instance.cpp
    simulate/pool_storage.cpp
    simulate/run.cpp
    simulate/snapshot.cpp
    simulate/tally_reader.cpp)
target_link_libraries(bulti_effects PUBLIC bulti::effect_desc bulti::gpu)

file(GLOB shaders CONFIGURE_DEPENDS shaders/*)
bulti_embed_shaders(bulti_effects effects_shader_files ${shaders})
