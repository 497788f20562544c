# Devices and command lists: all that a library inside someone else's engine needs.
bulti_add_library(gpu
    formats.cpp
    upload.cpp
    tracking/command_checks.cpp
    tracking/desc_checks.cpp
    tracking/range_allocator.cpp
    tracking/recorder.cpp
    tracking/recorder_transfers.cpp
    tracking/refusals.cpp
    tracking/spare_pipelines.cpp
    tracking/staging_ring.cpp
    tracking/state_tracker.cpp
    tracking/tracked_device.cpp)
target_link_libraries(bulti_gpu PUBLIC bulti::core)

if(NOT BULTI_EFFECTS_ONLY)
    # A device and a queue of Bulti's own.
    bulti_add_library(gpu_context
        context/context.cpp context/null_context.cpp context/queue.cpp context/readback.cpp
        context/scope_timer.cpp)
    target_link_libraries(bulti_gpu_context PUBLIC bulti::gpu)
endif()

# Every build runs it, on the shaders of effects. A host does not link it.
bulti_add_library(shader_compiler
    compiler/binding_rules.cpp compiler/shader_cache.cpp compiler/shader_compiler.cpp)
target_link_libraries(bulti_shader_compiler PUBLIC bulti::gpu)

# A back end is a folder with a Sources.cmake, which adds its half to the three libraries. The
# option BULTI_<FOLDER> turns it on.
file(GLOB back_ends CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */Sources.cmake)
set(built "/")
foreach(sources IN LISTS back_ends)
    get_filename_component(folder ${sources} DIRECTORY)
    string(TOUPPER ${folder} api)
    if(BULTI_${api})
        include(${sources})
        string(APPEND built "${folder}/")
        target_compile_definitions(bulti_gpu PUBLIC $<BUILD_INTERFACE:BULTI_HAS_${api}>)
    endif()
endforeach()
target_compile_definitions(bulti_gpu PUBLIC $<BUILD_INTERFACE:BULTI_BACK_ENDS="${built}">)
