find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(tinyexr REQUIRED)
# stb has no CMake package.
find_path(BULTI_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(BULTI_STB_LIBRARY stb REQUIRED)

bulti_add_library(io
    binary.cpp composition.cpp encoding.cpp file_search.cpp file_set.cpp files.cpp
    generated_scene.cpp scene_file.cpp text.cpp
    toml/document.cpp toml/syntax_hints.cpp toml/text_position.cpp toml/toml_edit.cpp
    toml/toml_layout.cpp toml/toml_text.cpp
    schema/asset_reader.cpp schema/birth_fields.cpp schema/collision_fields.cpp
    schema/effect_fields.cpp schema/effect_rules.cpp schema/fields.cpp schema/hierarchy_rules.cpp
    schema/look_fields.cpp schema/material_fields.cpp schema/motion_fields.cpp
    schema/object_fields.cpp schema/reference.cpp schema/report.cpp schema/scene_fields.cpp
    schema/scene_links.cpp schema/scene_rules.cpp schema/table_reader.cpp schema/value_reader.cpp
    schema/varying_reader.cpp schema/view_fields.cpp
    assets/asset_cache.cpp assets/assets.cpp assets/exr.cpp assets/image_file.cpp
    assets/image_stamp.cpp assets/merged_mesh.cpp assets/shader_file.cpp assets/vector_field.cpp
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
