# Devices and command lists: all that a library inside someone else's engine needs.
bulti_add_library(gpu
    command_checks.cpp
    desc_checks.cpp
    formats.cpp
    range_allocator.cpp
    recorder.cpp
    recorder_transfers.cpp
    refusals.cpp
    spare_pipelines.cpp
    staging_ring.cpp
    state_tracker.cpp
    tracked_device.cpp
    upload.cpp)
target_link_libraries(bulti_gpu PUBLIC bulti::core)

if(NOT BULTI_EFFECTS_ONLY)
    # A device and a queue of Bulti's own.
    bulti_add_library(gpu_context context.cpp queue.cpp readback.cpp scope_timer.cpp)
    target_link_libraries(bulti_gpu_context PUBLIC bulti::gpu)

    bulti_add_library(shader_compiler binding_rules.cpp shader_cache.cpp shader_compiler.cpp)
    target_link_libraries(bulti_shader_compiler PUBLIC bulti::core)
endif()

# Each back end adds its half to the three libraries.
foreach(api IN ITEMS VULKAN D3D12)
    if(BULTI_${api})
        string(TOLOWER ${api} folder)
        include(${folder}/Sources.cmake)
        target_compile_definitions(bulti_gpu PUBLIC $<BUILD_INTERFACE:BULTI_HAS_${api}>)
        if(NOT BULTI_EFFECTS_ONLY)
            target_compile_definitions(bulti_shader_compiler PUBLIC $<BUILD_INTERFACE:BULTI_HAS_${api}>)
        endif()
    endif()
endforeach()
