target_sources(bulti_gpu PRIVATE
    d3d12/barrier_writer.cpp
    d3d12/barriers.cpp
    d3d12/com.cpp
    d3d12/descriptor_ring.cpp
    d3d12/descriptors.cpp
    d3d12/encoder.cpp
    d3d12/encoder_transfers.cpp
    d3d12/formats.cpp
    d3d12/memory.cpp
    d3d12/native_device.cpp
    d3d12/pipeline_state.cpp
    d3d12/pipelines.cpp
    d3d12/pix_events.cpp
    d3d12/resources.cpp
    d3d12/root_signature.cpp
    d3d12/state_validator.cpp
    d3d12/states.cpp
    d3d12/stream_output.cpp
    d3d12/views.cpp
    d3d12/wrapped_device.cpp)
target_link_libraries(bulti_gpu PRIVATE d3d12 dxgi)

target_sources(bulti_shader_compiler PRIVATE
    d3d12/compiler/bindings.cpp
    d3d12/compiler/compile.cpp
    d3d12/compiler/front_end.cpp)
target_link_libraries(bulti_shader_compiler PRIVATE d3dcompiler)

if(BULTI_EFFECTS_ONLY)
    return()
endif()

target_sources(bulti_gpu_context PRIVATE
    d3d12/instance.cpp
    d3d12/queue.cpp
    d3d12/swap_chain.cpp
    d3d12/timeline.cpp)
