# The public API, driven by an engine that is written against a raw graphics API.
if(NOT WIN32)
    find_package(Vulkan REQUIRED)
    bulti_add_test(host
        SOURCES
            budget_test.cpp
            control_test.cpp
            game.cpp
            misuse_test.cpp
            stored_pack_test.cpp
            view_test.cpp
            vulkan_canvas.cpp
            vulkan_engine.cpp
            vulkan_test.cpp
            world_test.cpp
        LIBRARIES bulti::effects bulti::packer bulti::io bulti::gpu_test Vulkan::Vulkan)
endif()
