bulti_add_library(renderer
    camera_passes.cpp
    frame.cpp
    frame_view.cpp
    gpu_assets.cpp
    lighting/backdrop.cpp
    lighting/cascades.cpp
    lighting/environment_pass.cpp
    lighting/illumination.cpp
    lighting/illuminator.cpp
    lighting/light_grid_pass.cpp
    lighting/light_lists.cpp
    lighting/lighting_pass.cpp
    lighting/lights.cpp
    lighting/shadow_pass.cpp
    particle_bounds.cpp
    pass_factory.cpp
    post/bloom_pass.cpp
    post/distortion_pass.cpp
    post/filter.cpp
    post/output_pass.cpp
    post/smoothing_pass.cpp
    renderer.cpp
    scene_renderer.cpp
    scratch.cpp
    simulation/compute_pass.cpp
    simulation/particle_systems.cpp
    simulation/simulation.cpp
    stepping.cpp
    surfaces/batch.cpp
    surfaces/capture_pass.cpp
    surfaces/depth_pass.cpp
    surfaces/draw_list.cpp
    surfaces/forward_pass.cpp
    surfaces/gbuffer_pass.cpp
    surfaces/surface_drawer.cpp
    surfaces/surface_program.cpp
    user_code.cpp)
target_link_libraries(bulti_renderer
    PUBLIC bulti::effects bulti::gpu bulti::scene
    PRIVATE bulti::gpu_context bulti::shader_compiler)

file(GLOB_RECURSE shaders CONFIGURE_DEPENDS *.hlsl *.hlsli shader_types.h)
bulti_embed_shaders(bulti_renderer renderer_shaders ${shaders} ../effects/shaders/exchanged_types.h)
