find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(tinyexr REQUIRED)
find_package(tinyobjloader REQUIRED)
# UTF8-CPP is all headers, and its CMake target has changed its name.
find_path(BULTI_UTF8CPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
# stb has no CMake package.
find_path(BULTI_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(BULTI_STB_LIBRARY stb REQUIRED)

bulti_add_library(io
    binary.cpp encoding.cpp file_search.cpp file_set.cpp files.cpp
    generated_scene.cpp scene_file.cpp text.cpp unicode.cpp
    toml/document.cpp toml/syntax_hints.cpp toml/text_position.cpp toml/toml_edit.cpp
    toml/toml_layout.cpp toml/toml_text.cpp
    schema/asset_reader.cpp schema/birth_fields.cpp schema/collision_fields.cpp
    schema/effect_fields.cpp schema/effect_links.cpp schema/effect_rules.cpp schema/fields.cpp
    schema/hierarchy_rules.cpp
    schema/look_defaults.cpp schema/look_fields.cpp schema/material_fields.cpp schema/motion_fields.cpp
    schema/object_fields.cpp schema/reference.cpp schema/report.cpp schema/scene_fields.cpp
    schema/scene_links.cpp schema/scene_rules.cpp schema/spellings.cpp schema/table_reader.cpp
    schema/value_reader.cpp schema/varying_reader.cpp schema/view_fields.cpp
    assets/asset_cache.cpp assets/assets.cpp assets/exr.cpp assets/image_file.cpp
    assets/image_stamp.cpp assets/merged_mesh.cpp assets/shader_file.cpp assets/vector_field.cpp
    gltf/accessor.cpp gltf/container.cpp gltf/draco.cpp gltf/file.cpp gltf/json.cpp
    gltf/lights_and_cameras.cpp gltf/material.cpp gltf/mesh.cpp gltf/model.cpp gltf/nodes.cpp
    gltf/topology.cpp gltf/uri.cpp gltf/vertices.cpp
    images/bc6h.cpp images/bc7.cpp images/bmp.cpp images/bptc.cpp images/color_space.cpp
    images/dds.cpp images/decoding.cpp images/icc_transform.cpp images/ktx2.cpp images/metadata.cpp
    images/orientation.cpp images/s3tc.cpp images/stb_formats.cpp images/texel_format.cpp
    images/webp.cpp
    obj/ear_clipping.cpp obj/geometry.cpp obj/material.cpp obj/model.cpp obj/mtl_file.cpp
    obj/words.cpp)
target_include_directories(bulti_io SYSTEM PRIVATE
    ${BULTI_STB_INCLUDE_DIR} ${BULTI_UTF8CPP_INCLUDE_DIR})
# MSVC gives an old year for __cplusplus, which would hide the calls that take strings.
target_compile_definitions(bulti_io PRIVATE $<$<CXX_COMPILER_ID:MSVC>:UTF_CPP_CPLUSPLUS=202002L>)
target_link_libraries(bulti_io
    PUBLIC bulti::core bulti::scene
    PRIVATE nlohmann_json::nlohmann_json
            tomlplusplus::tomlplusplus TinyGLTF::TinyGLTF tinyexr::tinyexr ${BULTI_STB_LIBRARY}
            tinyobjloader::tinyobjloader)

# Links a C library that has no CMake package everywhere, and defines BULTI_HAS_<name>. Only MinGW
# may do without one: see docs/windows.md.
function(bulti_io_link name header)
    set(required REQUIRED)
    if(MINGW)
        set(required "")
    endif()
    find_path(BULTI_${name}_INCLUDE_DIR ${header} ${required})
    find_library(BULTI_${name}_LIBRARY NAMES ${ARGN} ${required})
    if(BULTI_${name}_INCLUDE_DIR AND BULTI_${name}_LIBRARY)
        target_compile_definitions(bulti_io PRIVATE BULTI_HAS_${name})
        target_include_directories(bulti_io SYSTEM PRIVATE ${BULTI_${name}_INCLUDE_DIR})
        target_link_libraries(bulti_io PRIVATE ${BULTI_${name}_LIBRARY})
    endif()
endfunction()

bulti_io_link(LCMS lcms2.h lcms2)
bulti_io_link(WEBP webp/decode.h webp libwebp)
bulti_io_link(ZSTD zstd.h zstd)
if(WIN32)
    target_link_libraries(bulti_io PRIVATE mscms normaliz shlwapi)
    # The macros of windows.h would reach the other files of their batches.
    set_source_files_properties(gltf/uri.cpp images/icc_transform.cpp unicode.cpp PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -DNOMINMAX=1)
else()
    bulti_io_link(URIPARSER uriparser/Uri.h uriparser)
    bulti_io_link(UTF8PROC utf8proc.h utf8proc)
endif()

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
