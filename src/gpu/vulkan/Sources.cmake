# Only Vulkan's headers are used: its functions come from the host, or from the loader at run time.
find_package(VulkanHeaders CONFIG REQUIRED)

target_sources(bulti_gpu PRIVATE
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
    vulkan/shader_limits.cpp
    vulkan/spirv_module.cpp
    vulkan/stream_output.cpp
    vulkan/wrapped_device.cpp)
target_link_libraries(bulti_gpu PUBLIC Vulkan::Headers)

find_package(Threads REQUIRED)
find_package(SPIRV-Tools CONFIG REQUIRED)
find_package(SPIRV-Tools-opt CONFIG REQUIRED)
find_package(glslang CONFIG REQUIRED)
target_sources(bulti_shader_compiler PRIVATE
    vulkan/compiler/bindings.cpp
    vulkan/compiler/compile.cpp
    vulkan/compiler/front_end.cpp
    vulkan/compiler/tight_layout.cpp)
target_link_libraries(bulti_shader_compiler PRIVATE
    glslang::glslang glslang::SPIRV glslang::glslang-default-resource-limits SPIRV-Tools-opt)

if(BULTI_EFFECTS_ONLY)
    return()
endif()

target_sources(bulti_gpu_context PRIVATE
    vulkan/instance.cpp
    vulkan/loader.cpp
    vulkan/pipeline_cache.cpp
    vulkan/queue.cpp
    vulkan/surface.cpp
    vulkan/swap_chain.cpp)
target_link_libraries(bulti_gpu_context PRIVATE ${CMAKE_DL_LIBS})
