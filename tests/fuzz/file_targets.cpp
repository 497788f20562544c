// Readers that take a path: each input is written to a folder of its own first.
#include "core/assert.h"
#include "fuzz/targets.h"
#include "import/godot/import.h"
#include "io/assets/assets.h"
#include "io/scratch.h"
#include "io/toml/document.h"

#include <algorithm>

namespace bulti::fuzz {
namespace {

const testing::Scratch& project_folder() {
    static const testing::Scratch folder;
    // With this file there, the Godot reader looks for nothing in the folders above.
    [[maybe_unused]] static const io::Path settings = folder.write("project.godot", "");
    return folder;
}

std::vector<std::string> test_files(std::initializer_list<std::string_view> extensions) {
    std::vector<std::string> seeds;
    for (const std::string_view extension : extensions) {
        for (const io::Path& file : project_files("tests", extension)) {
            seeds.push_back(contents_of(file));
        }
    }
    return seeds;
}

void feed_godot(std::string_view bytes) {
    const Result<io::importer::Conversion> conversion =
        io::importer::godot::convert({.input = project_folder().write("in.tscn", bytes),
                                      .output = project_folder() / "out.toml"});
    if (conversion) {
        const Result<io::format::Node> root = io::format::parse_document(conversion->toml, "out");
        BULTI_ASSERT(root.has_value(), "the result is not TOML: " + to_string(root.error()));
    }
}

bool is_sound(const Mesh& mesh) {
    const std::size_t size = mesh.vertices.size();
    const std::size_t corners = static_cast<std::size_t>(mesh.primitive) + 1;
    return !mesh.indices.empty() && mesh.indices.size() % corners == 0 &&
           std::ranges::max(mesh.indices) < size &&
           (mesh.tangents.empty() || mesh.tangents.size() == size) &&
           (mesh.second_uvs.empty() || mesh.second_uvs.size() == size) &&
           std::ranges::all_of(
               mesh.vertices,
               [](const Vertex& vertex) {
                   return std::isfinite(glm::length(vertex.position + vertex.normal));
               });
}

void feed_model(const io::Path& file) {
    const Result<io::ModelPointer> model = io::Assets().model(file);
    if (!model) {
        return;
    }
    for (const ModelPart& part : (*model)->parts) {
        BULTI_ASSERT(is_sound(*part.mesh), "a mesh breaks its promises");
    }
}

void feed_gltf(std::string_view bytes) {
    feed_model(project_folder().write("in.gltf", bytes));
}

/// Each kind of file passes over the other's statements, so the same bytes serve as both.
void feed_obj(std::string_view bytes) {
    [[maybe_unused]] static const io::Path picture =
        project_folder().write("a.png", contents_of(project_files("tests/io", ".png").at(0)));
    project_folder().write("in.mtl", bytes);
    feed_model(project_folder().write("in.obj", bytes));
}

}  // namespace

Target godot_target() {
    return {"godot", feed_godot, [] { return test_files({".tscn", ".tres"}); }};
}

Target gltf_target() {
    return {"gltf", feed_gltf, [] { return test_files({".gltf"}); }};
}

Target obj_target() {
    return {"obj", feed_obj, [] { return test_files({".obj"}); }};
}

}  // namespace bulti::fuzz
