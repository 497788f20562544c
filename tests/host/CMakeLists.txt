# The public API, driven by an engine that is written against a raw graphics API; and the examples.
bulti_add_test(host
    SOURCES
        budget_test.cpp
        c_api_test.cpp
        carried_effects_test.cpp
        control_test.cpp
        examples_test.cpp
        game.cpp
        misuse_test.cpp
        stored_pack_test.cpp
        view_test.cpp
        warm_up_test.cpp
        world_test.cpp
    LIBRARIES bulti::c bulti::effects bulti::gpu_test bulti::io bulti::packer bulti::tool_core)

if(BULTI_D3D12)
    set(engine d3d12_engine.cpp)
    set(examples d3d12)
    target_link_libraries(test_host PRIVATE d3d12)
else()
    find_package(Vulkan REQUIRED)
    set(engine vulkan_canvas.cpp vulkan_engine.cpp vulkan_test.cpp)
    set(examples c vulkan)
    target_link_libraries(test_host PRIVATE Vulkan::Vulkan)
endif()
# A batch of their own: bulti_c.h has to come after the header of the API.
target_sources(test_host PRIVATE ${engine})
get_target_property(sources test_host SOURCES)
set_target_properties(test_host PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP tests)
set_source_files_properties(${engine} PROPERTIES UNITY_GROUP engine)

# In no batch, since it includes windows.h.
target_sources(test_host PRIVATE ../cli/process.cpp)

add_dependencies(test_host bulti)
target_compile_definitions(test_host PRIVATE BULTI_TOOL="$<TARGET_FILE:bulti>")
foreach(example IN LISTS examples)
    string(TOUPPER ${example} name)
    add_dependencies(test_host example_${example})
    target_compile_definitions(test_host PRIVATE BULTI_EXAMPLE_${name}="$<TARGET_FILE:example_${example}>")
endforeach()
