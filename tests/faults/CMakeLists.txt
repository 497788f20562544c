find_package(VulkanHeaders CONFIG REQUIRED)

# Stands in for the Vulkan loader, under its name, in a folder of its own.
find_library(BULTI_VULKAN_LOADER NAMES libvulkan.so.1 REQUIRED)
add_library(failing_loader MODULE failing_loader.cpp)
bulti_configure_target(failing_loader)
target_compile_definitions(failing_loader PRIVATE BULTI_VULKAN_LOADER="${BULTI_VULKAN_LOADER}")
target_link_libraries(failing_loader PRIVATE Vulkan::Headers ${CMAKE_DL_LIBS})
set_target_properties(failing_loader PROPERTIES OUTPUT_NAME vulkan SUFFIX .so.1)

bulti_add_test(faults
    SOURCES allocation_test.cpp long_run_test.cpp tool_faults_test.cpp
            ../cli/process.cpp ../effects/stage.cpp ../renderer/render_test.cpp
    LIBRARIES bulti::io bulti::renderer bulti::gpu_test bulti::twin)
target_compile_definitions(test_faults PRIVATE
    BULTI_TOOL="$<TARGET_FILE:bulti>" BULTI_FAILING_LOADER="$<TARGET_FILE_DIR:failing_loader>")
add_dependencies(test_faults bulti failing_loader)
