find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(tinyexr REQUIRED)
# stb has no CMake package.
find_path(BULTI_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(BULTI_STB_LIBRARY stb REQUIRED)

bulti_add_library(io
    assets.cpp exr.cpp files.cpp image_file.cpp merged_mesh.cpp scene_file.cpp text.cpp
    file_set.cpp generated_scene.cpp image_stamp.cpp
    binary.cpp composition.cpp encoding.cpp file_search.cpp vector_field.cpp
    format/asset_reader.cpp format/document.cpp format/fields.cpp format/reference.cpp
    format/report.cpp format/table_reader.cpp format/text_position.cpp format/value_reader.cpp
    format/toml_edit.cpp format/toml_layout.cpp format/toml_text.cpp format/varying_reader.cpp
    format/syntax_hints.cpp
    format/birth_fields.cpp format/collision_fields.cpp format/effect_fields.cpp
    format/effect_rules.cpp format/look_fields.cpp format/motion_fields.cpp
    format/hierarchy_rules.cpp format/material_fields.cpp format/object_fields.cpp
    format/scene_fields.cpp format/scene_links.cpp format/scene_rules.cpp format/view_fields.cpp
    asset_cache.cpp shader_file.cpp
    gltf/accessor.cpp gltf/container.cpp gltf/draco.cpp gltf/file.cpp gltf/json.cpp
    gltf/lights_and_cameras.cpp gltf/material.cpp gltf/mesh.cpp gltf/model.cpp gltf/nodes.cpp
    gltf/topology.cpp gltf/vertices.cpp)
target_include_directories(bulti_io SYSTEM PRIVATE ${BULTI_STB_INCLUDE_DIR})
target_link_libraries(bulti_io
    PUBLIC bulti::core bulti::scene
    PRIVATE nlohmann_json::nlohmann_json
            tomlplusplus::tomlplusplus TinyGLTF::TinyGLTF tinyexr::tinyexr ${BULTI_STB_LIBRARY})

# Without Draco, a model that needs it is refused by name.
find_package(draco QUIET)
if(TARGET draco::draco)
    target_compile_definitions(bulti_io PRIVATE BULTI_HAS_DRACO)
    # Debian's Draco exports a tinygltf of its own, which crashes on compressed models. The real one
    # must come first on every link line.
    target_link_libraries(bulti_io PRIVATE draco::draco)
else()
    message(STATUS "Draco was not found: Bulti will not read Draco-compressed glTF models")
endif()
