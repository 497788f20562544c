#include "io/schema/asset_reader.h"

#include "effects/desc/builtin_textures.h"
#include "io/text.h"
#include "io/toml/syntax_hints.h"
#include "scene/builtin_meshes.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io::format {

bool AssetReader::has_name() const {
    const std::size_t faults = context_.report.count();
    if (values_.text(node_).empty() || context_.report.count() != faults) {
        return false;
    }
    // "textures\fire.png" is valid TOML, with a form feed in it.
    if (node_.text.find_first_of("\b\t\n\f\r") != std::string::npos) {
        values_.refuse(node_, Code::BadValue, "has a control character: " + quote(node_.text),
                       std::string(kBackslashHint));
        return false;
    }
    return true;
}

Path AssetReader::named_file() const {
    return resolve_path(context_.file, node_.text);
}

bool AssetReader::names_model() const {
    const std::string extension = lower_case_extension(named_file());
    return extension == ".gltf" || extension == ".glb" || extension == ".obj";
}

void AssetReader::expect_builtin(std::span<const std::string_view> names,
                                 std::string_view other) const {
    if (std::ranges::find(names, lower_case(node_.text)) == names.end()) {
        values_.refuse(node_, Code::BadValue, "cannot be " + quote(node_.text),
                       fmt::format("use {}, or {}", list_choices(names), other));
    }
}

template <typename Asset>
Asset AssetReader::loaded(const Result<Asset>& asset) const {
    if (asset) {
        return *asset;
    }
    for (const Diagnostic& fault : asset.error()) {
        context_.report.add(node_.position, fault.code, fault_through(field_.key, fault),
                            fault.hint);
    }
    return {};
}

TextureSource AssetReader::texture() const {
    if (!has_name()) {
        return {};
    }
    if (const std::string name = lower_case(node_.text); name.starts_with("builtin:")) {
        expect_builtin(builtin_texture_names(), "an image file");
        return {name};
    }
    return {node_.text, loaded(context_.assets.texture(named_file()))};
}

ImagePointer AssetReader::data_image() const {
    return has_name() ? loaded(context_.assets.data_image(named_file())) : nullptr;
}

MeshSource AssetReader::model() const {
    if (!has_name()) {
        return {};
    }
    if (names_model()) {
        return {node_.text, loaded(context_.assets.model(named_file()))};
    }
    std::string name = lower_case(node_.text);
    if (name != kNoMesh || !std::holds_alternative<MeshSource*>(field_.slot)) {
        expect_builtin(kBuiltinMeshNames, "a .gltf, .glb or .obj file");
    }
    return {std::move(name)};
}

MergedMesh AssetReader::merged_mesh() const {
    const MeshSource source = model();
    MergedMesh merged;
    if (source.model) {
        merged = loaded(context_.assets.merged_model(named_file()));
    } else if (std::optional<Mesh> builtin = make_builtin_mesh(source.name)) {
        merged.mesh = std::make_shared<const Mesh>(std::move(*builtin));
    }
    merged.name = source.name;
    return merged;
}

VectorField AssetReader::vector_field() const {
    VectorField field =
        has_name() ? loaded(context_.assets.vector_field(named_file())) : VectorField{};
    field.name = node_.text;
    return field;
}

}  // namespace bulti::io::format
