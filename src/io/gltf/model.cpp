#include "io/gltf/model.h"

#include "io/gltf/lights_and_cameras.h"
#include "io/gltf/material.h"
#include "io/gltf/mesh.h"
#include "io/gltf/nodes.h"
#include "io/text.h"

#include <algorithm>
#include <tuple>

namespace bulti::io::gltf {
namespace {

constexpr std::size_t kMaxParts = 1'000'000;

Failure too_large(std::size_t limit, std::string_view what) {
    return fail(Code::OverLimit, fmt::format("the model has over {} {}", limit, what),
                "simplify the model");
}

/// All that decides a mesh's contents. Primitives that agree in it share one Mesh, even if they
/// differ in material.
struct Recipe {
    const tinygltf::Primitive* primitive = nullptr;
    UvSets uv_sets{};
    int skin = -1;
    const std::vector<double>* morph_weights = nullptr;

    [[nodiscard]] auto key() const {
        return std::tie(primitive->indices, primitive->mode, primitive->attributes,
                        primitive->targets, uv_sets, skin, *morph_weights);
    }
    bool operator<(const Recipe& other) const { return key() < other.key(); }
};

/// A node with a mesh, in the default scene.
struct MeshNode {
    const tinygltf::Node* node = nullptr;
    const tinygltf::Mesh* mesh = nullptr;
    glm::mat4 model_from_node{1.0F};
    Instances instances;
};

/// Sizes are added up, and an outsize model refused, before any vertex is read.
class ModelReader {
public:
    ModelReader(const File& file, Assets& assets)
        : file_(file), materials_(file, assets, notes_), mesh_reader_(file) {}

    Result<Model> read() {
        BULTI_TRY_ASSIGN(placements_, place_nodes(file_));
        for (std::size_t index = 0; index < file_.nodes.size(); ++index) {
            if (const std::optional<glm::mat4>& placement = placements_[index]) {
                BULTI_TRY(visit(file_.nodes[index], *placement));
            }
        }
        BULTI_TRY(for_each_primitive(&ModelReader::plan));
        if (!materials_.image_faults().empty()) {
            return Failure(materials_.image_faults());
        }
        model_.parts.reserve(part_count_);
        BULTI_TRY(for_each_primitive(&ModelReader::add_parts));
        if (model_.parts.empty() && model_.lights.empty() && model_.cameras.empty()) {
            return fail(Code::BadValue, "the model has nothing to draw",
                        "export it with its meshes in the scene");
        }
        note_what_is_passed_over();
        model_.notes.assign(notes_.begin(), notes_.end());
        return std::move(model_);
    }

private:
    using Step = Result<void> (ModelReader::*)(const MeshNode&, const Recipe&, const Material&);

    Result<void> visit(const tinygltf::Node& node, const glm::mat4& model_from_node) {
        if (const tinygltf::Value* light = find_extension(node.extensions, "KHR_lights_punctual")) {
            BULTI_TRY_ASSIGN(
                model_.lights.emplace_back(),
                read_light(file_, light->Get("light").GetNumberAsInt(), model_from_node));
        }
        if (node.camera != -1) {
            BULTI_TRY_ASSIGN(model_.cameras.emplace_back(),
                             read_camera(file_, node.camera, model_from_node));
        }
        if (node.mesh == -1) {
            return {};
        }
        BULTI_TRY_ASSIGN(const tinygltf::Mesh* mesh, item_at(file_.meshes, node.mesh, "mesh"));
        BULTI_TRY_ASSIGN(Instances instances, Instances::open(file_, node));
        part_count_ += std::max<std::size_t>(instances.size(), 1) * mesh->primitives.size();
        if (part_count_ > kMaxParts) {
            return too_large(kMaxParts, "parts");
        }
        // Its joints alone place a skinned mesh.
        mesh_nodes_.push_back({&node, mesh, node.skin == -1 ? model_from_node : glm::mat4(1.0F),
                               std::move(instances)});
        return {};
    }

    Result<void> for_each_primitive(Step step) {
        for (const MeshNode& owner : mesh_nodes_) {
            const std::vector<double>& weights =
                owner.node->weights.empty() ? owner.mesh->weights : owner.node->weights;
            for (const tinygltf::Primitive& primitive : owner.mesh->primitives) {
                if (!primitive.attributes.contains("POSITION")) {
                    continue;
                }
                BULTI_TRY_ASSIGN(const MappedMaterial mapped,
                                 materials_.material(primitive.material));
                const Recipe recipe{&primitive, mapped.uv_sets, owner.node->skin, &weights};
                BULTI_TRY((this->*step)(owner, recipe, mapped.material));
            }
        }
        return {};
    }

    Result<void> plan(const MeshNode& /*owner*/, const Recipe& recipe,
                      const Material& /*material*/) {
        if (!meshes_.try_emplace(recipe).second) {
            return {};
        }
        BULTI_TRY_ASSIGN(const MeshCost cost,
                         mesh_reader_.cost(*recipe.primitive, *recipe.morph_weights));
        cost_.vertices += cost.vertices;
        cost_.corners += cost.corners;
        if (cost_.vertices > kMaxVertices) {
            return too_large(kMaxVertices, "vertices");
        }
        return cost_.corners > kMaxCorners ? too_large(kMaxCorners, "indices") : Result<void>();
    }

    Result<void> add_parts(const MeshNode& owner, const Recipe& recipe, const Material& material) {
        std::shared_ptr<const Mesh>& mesh = meshes_[recipe];
        if (!mesh) {
            BULTI_TRY_ASSIGN(mesh, read_mesh(recipe));
        }
        if (mesh->indices.empty()) {
            return {};
        }
        ModelPart part{.mesh = mesh, .material = material};
        // Points and lines have no faces to take normals from.
        part.material.unlit = material.unlit || mesh->vertices[0].normal == glm::vec3(0.0F);
        for (std::size_t index = 0; index < owner.instances.size(); ++index) {
            BULTI_TRY_ASSIGN(part.model_from_mesh,
                             owner.instances.place(index, owner.model_from_node));
            model_.parts.push_back(part);
        }
        return {};
    }

    Result<std::shared_ptr<const Mesh>> read_mesh(const Recipe& recipe) {
        Pose pose{.morph_weights = *recipe.morph_weights};
        if (recipe.skin != -1) {
            const auto [entry, is_new] = skins_.try_emplace(recipe.skin);
            if (is_new) {
                BULTI_TRY_ASSIGN(entry->second, rest_pose(file_, recipe.skin, placements_));
            }
            pose.model_from_bind = entry->second;
            notes_.insert("skinned meshes are shown at rest");
        }
        if (!recipe.primitive->targets.empty()) {
            notes_.insert("morphed meshes are shown at rest, with their default weights");
        }
        BULTI_TRY_ASSIGN(Mesh mesh, mesh_reader_.read(*recipe.primitive, recipe.uv_sets, pose));
        return std::make_shared<const Mesh>(std::move(mesh));
    }

    void note_what_is_passed_over() {
        if (file_.is_animated) {
            notes_.insert("animations are not played");
        }
        for (const std::string& extension : file_.extensionsUsed) {
            if (!is_supported_extension(extension)) {
                notes_.insert(fmt::format("the extension {} is passed over", quote(extension)));
            }
        }
    }

    const File& file_;
    Notes notes_;
    MaterialReader materials_;
    MeshReader mesh_reader_;
    Placements placements_;
    std::vector<MeshNode> mesh_nodes_;
    std::map<Recipe, std::shared_ptr<const Mesh>> meshes_;  ///< Null from planning to reading.
    std::map<int, std::vector<glm::mat4>> skins_;
    std::size_t part_count_ = 0;
    MeshCost cost_;
    Model model_;
};

}  // namespace

Result<Model> load_model(const Path& path, Assets& assets) {
    BULTI_TRY_ASSIGN(const File file, in_file(path, read_gltf(path, assets)));
    return in_file(path, ModelReader(file, assets).read());
}

}  // namespace bulti::io::gltf
