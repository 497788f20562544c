#include "io/obj/model.h"

#include "io/assets/merged_mesh.h"
#include "io/encoding.h"
#include "io/file_search.h"
#include "io/obj/geometry.h"
#include "io/obj/material.h"
#include "io/obj/words.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io::obj {
namespace {

bool is_there(const Path& file) {
    std::error_code ignored;
    return is_regular_file(find_file(file), ignored);
}

/// An `mtllib` lists files with spaces between them, or names one that has spaces.
std::vector<Path> library_files(const Path& model, std::string_view names) {
    const Path whole = named_file(model, names);
    if (is_there(whole)) {
        return {whole};
    }
    std::vector<Path> files;
    while (!names.empty()) {
        files.push_back(named_file(model, take_word(names)));
    }
    return std::ranges::any_of(files, is_there) ? files : std::vector{whole};
}

/// Converts those that `materials` has a place for, and that no earlier library had.
Result<void> read_library(const Path& file, Assets& assets,
                          std::map<std::string, std::optional<Material>>& materials,
                          std::set<std::string>& notes) {
    const Result<std::string> bytes = assets.bytes(file, kMaxMtlFileBytes);
    // A model is often passed on without the library that its exporter named.
    if (!is_there(file)) {
        notes.insert(fmt::format("its material library {} is missing",
                                 quote(utf8_from_path(file.filename()))));
        return {};
    }
    BULTI_TRY_ASSIGN(const std::vector<tinyobj::material_t> sources,
                     in_file(file, bytes.and_then(parse_mtl)));
    for (const tinyobj::material_t& source : sources) {
        if (const auto place = materials.find(source.name);
            !source.name.empty() && place != materials.end() && !place->second) {
            BULTI_TRY_ASSIGN(place->second, convert_material(source, file, assets, notes));
        }
    }
    return {};
}

}  // namespace

Result<Model> load_model(const Path& path, Assets& assets) {
    BULTI_TRY_ASSIGN(Geometry geometry, read_geometry(path));
    std::map<std::string, std::optional<Material>> materials;
    for (const Surface& surface : geometry.surfaces) {
        materials.try_emplace(surface.material);
    }
    std::set<std::string> notes;
    std::set<Path> opened;
    for (const std::string& names : geometry.libraries) {
        for (const Path& file : library_files(path, names)) {
            if (opened.insert(file).second) {
                BULTI_TRY(read_library(file, assets, materials, notes));
            }
        }
    }

    Model model;
    std::vector<std::string_view> unknown;
    for (Surface& surface : geometry.surfaces) {
        const std::optional<Material>& material = materials.at(surface.material);
        // Blender names no material in these two ways.
        if (!material && !surface.material.empty() && surface.material != "(null)" &&
            surface.material != "None") {
            unknown.emplace_back(surface.material);
        }
        model.parts.push_back({.mesh = std::make_shared<const Mesh>(std::move(surface.mesh)),
                               .material = material.value_or(Material{})});
    }
    if (!unknown.empty()) {
        notes.insert(fmt::format("no library has the material {}{}, so those faces are white",
                                 quote(valid_utf8(unknown[0])),
                                 unknown.size() > 1 ? " and others" : ""));
    }
    model.notes.assign(notes.begin(), notes.end());
    return model;
}

Result<Mesh> load_mesh(const Path& path) {
    BULTI_TRY_ASSIGN(Geometry geometry, read_geometry(path));
    Model model;
    for (Surface& surface : geometry.surfaces) {
        model.parts.push_back({.mesh = std::make_shared<const Mesh>(std::move(surface.mesh))});
    }
    BULTI_TRY_ASSIGN(const MergedMesh merged, in_file(path, merge_parts(model)));
    return *merged.mesh;
}

}  // namespace bulti::io::obj
