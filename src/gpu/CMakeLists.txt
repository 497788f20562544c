# Only Vulkan's headers are used: its functions come from the host, or from the loader at run time.
find_package(VulkanHeaders CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(SPIRV-Tools CONFIG REQUIRED)
find_package(SPIRV-Tools-opt CONFIG REQUIRED)
find_package(glslang CONFIG REQUIRED)

# Devices and command lists: all that a library inside someone else's engine needs.
bulti_add_library(gpu
    command_checks.cpp
    desc_checks.cpp
    formats.cpp
    range_allocator.cpp
    recorder.cpp
    recorder_transfers.cpp
    staging_ring.cpp
    state_tracker.cpp
    tracked_device.cpp
    upload.cpp
    vulkan/barriers.cpp
    vulkan/descriptors.cpp
    vulkan/encoder.cpp
    vulkan/formats.cpp
    vulkan/functions.cpp
    vulkan/memory.cpp
    vulkan/native_device.cpp
    vulkan/pipeline_state.cpp
    vulkan/pipelines.cpp
    vulkan/point_size.cpp
    vulkan/render_passes.cpp
    vulkan/resources.cpp
    vulkan/spirv_words.cpp
    vulkan/stream_output.cpp
    vulkan/wrapped_device.cpp)
target_link_libraries(bulti_gpu PUBLIC bulti::core Vulkan::Headers)

# A device and a queue of Bulti's own.
bulti_add_library(gpu_context
    context.cpp
    queue.cpp
    readback.cpp
    scope_timer.cpp
    vulkan/instance.cpp
    vulkan/loader.cpp
    vulkan/queue.cpp
    vulkan/surface.cpp
    vulkan/swap_chain.cpp)
target_link_libraries(bulti_gpu_context PUBLIC bulti::gpu PRIVATE ${CMAKE_DL_LIBS})

bulti_add_library(shader_compiler
    shader_compiler.cpp
    vulkan/compiler/bindings.cpp
    vulkan/compiler/compile.cpp
    vulkan/compiler/front_end.cpp
    vulkan/compiler/spirv_module.cpp
    vulkan/compiler/tight_layout.cpp)
target_link_libraries(bulti_shader_compiler
    PUBLIC bulti::core
    PRIVATE glslang::glslang glslang::SPIRV glslang::glslang-default-resource-limits
            SPIRV-Tools-opt)
