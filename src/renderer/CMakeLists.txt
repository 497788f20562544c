bulti_add_library(renderer
    frame/fill_pixels.cpp
    frame/frame.cpp
    frame/frame_view.cpp
    frame/gpu_assets.cpp
    frame/pass_factory.cpp
    frame/scratch.cpp
    frame/user_code.cpp
    geometry/batch.cpp
    geometry/capture_pass.cpp
    geometry/depth_pass.cpp
    geometry/draw_list.cpp
    geometry/gbuffer_pass.cpp
    geometry/surface_drawer.cpp
    geometry/surface_program.cpp
    lighting/backdrop.cpp
    lighting/cascades.cpp
    lighting/environment_pass.cpp
    lighting/illumination.cpp
    lighting/light_grid_pass.cpp
    lighting/light_lists.cpp
    lighting/lighting_pass.cpp
    lighting/lights.cpp
    lighting/shadow_pass.cpp
    passes/camera_passes.cpp
    passes/forward_pass.cpp
    passes/illuminator.cpp
    passes/post/bloom_pass.cpp
    passes/post/distortion_pass.cpp
    passes/post/filter.cpp
    passes/post/output_pass.cpp
    passes/post/smoothing_pass.cpp
    passes/simulation/compute_pass.cpp
    passes/simulation/object_course.cpp
    passes/simulation/particle_systems.cpp
    passes/simulation/simulation.cpp
    dry_run.cpp
    particle_bounds.cpp
    renderer.cpp
    scene_renderer.cpp
    stepping.cpp)
target_link_libraries(bulti_renderer
    PUBLIC bulti::effects bulti::gpu bulti::scene
    PRIVATE bulti::gpu_context bulti::shader_compiler)

file(GLOB_RECURSE shaders CONFIGURE_DEPENDS *.hlsl *.hlsli shader_types.h)
bulti_embed_shaders(bulti_renderer renderer_shaders ${shaders}
    ../effects/draw/fog.hlsli ../effects/runtime/exchanged_types.h)
