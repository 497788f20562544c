bulti_add_test(io
    SOURCES effect_assets_test.cpp effect_errors_test.cpp effect_file_test.cpp files_test.cpp
            gltf_draco_test.cpp gltf_errors_test.cpp gltf_material_test.cpp gltf_test.cpp
            reference_test.cpp scene_errors_test.cpp scene_file_test.cpp scene_links_test.cpp
            look_defaults_test.cpp toml_edit_test.cpp
            image_kinds_test.cpp variants_test.cpp
            color_space_test.cpp image_formats_test.cpp names_test.cpp obj_test.cpp
            texture_files_test.cpp
    LIBRARIES bulti::effects bulti::io)

find_package(draco QUIET)
if(TARGET draco::draco)
    target_compile_definitions(test_io PRIVATE BULTI_HAS_DRACO)
    # The library comes through bulti::io, in the order that it must have.
    target_include_directories(test_io SYSTEM PRIVATE
        $<TARGET_PROPERTY:draco::draco,INTERFACE_INCLUDE_DIRECTORIES>)
endif()
