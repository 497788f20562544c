bulti_add_library(renderer
    bloom_pass.cpp
    composite_pass.cpp
    forward_pass.cpp
    frame_view.cpp
    gbuffer_pass.cpp
    gpu_scene.cpp
    lighting_pass.cpp
    lights.cpp
    mesh_drawer.cpp
    output_pass.cpp
    pass_factory.cpp
    renderer.cpp)
target_link_libraries(bulti_renderer  PUBLIC bulti::effects bulti::gpu bulti::scene)

bulti_embed_shaders(bulti_renderer renderer_shaders
    bloom_pass.hlsl
    color.hlsli
    composite_pass.hlsl
    forward_pass.hlsl
    frame_view.hlsli
    fullscreen.hlsl
    gbuffer.hlsli
    gbuffer_pass.hlsl
    lighting_pass.hlsl
    mesh_drawer.hlsli
    output_pass.hlsl
    shader_types.h
    shading.hlsli
    tonemap.hlsli)
