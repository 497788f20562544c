#include "io/gltf/model.h"

#include "io/gltf/accessor.h"
#include "io/gltf/mesh.h"

#include <glm/gtc/quaternion.hpp>

#include <optional>

namespace bulti::io::gltf {
namespace {

constexpr std::size_t kMaxParts = 1'000'000;

/// The transform of each node; nothing for one outside the scene.
using Placements = std::vector<std::optional<glm::mat4>>;

Result<glm::mat4> parent_from_node(const tinygltf::Node& node) {
    glm::mat4 matrix(1.0F);
    if (!node.matrix.empty()) {
        BULTI_TRY(read_numbers(node.matrix, {&matrix[0][0], 16}, "a node's matrix"));
        return matrix;
    }
    glm::vec4 rotation(0.0F, 0.0F, 0.0F, 1.0F);
    glm::vec3 scale(1.0F);
    glm::vec3 translation(0.0F);
    BULTI_TRY(read_numbers(node.rotation, {&rotation[0], 4}, "a node's rotation"));
    BULTI_TRY(read_numbers(node.scale, {&scale[0], 3}, "a node's scale"));
    BULTI_TRY(read_numbers(node.translation, {&translation[0], 3}, "a node's translation"));
    matrix = glm::mat4_cast(glm::normalize(glm::quat(rotation.w, glm::vec3(rotation))));
    for (int axis = 0; axis < 3; ++axis) {
        matrix[axis] *= scale[axis];
    }
    matrix[3] = glm::vec4(translation, 1.0F);
    return matrix;
}

/// Those of the default scene; in a file with no scenes, every node that has no parent.
Result<std::vector<int>> root_nodes(const File& file) {
    if (!file.scenes.empty()) {
        BULTI_TRY_ASSIGN(const tinygltf::Scene* scene,
                         item_at(file.scenes, std::max(file.defaultScene, 0), "scene"));
        return scene->nodes;
    }
    std::vector<bool> is_child(file.nodes.size());
    for (const tinygltf::Node& node : file.nodes) {
        for (const int child : node.children) {
            BULTI_TRY(item_at(file.nodes, child, "node"));
            is_child[child] = true;
        }
    }
    std::vector<int> roots;
    for (std::size_t index = 0; index < file.nodes.size(); ++index) {
        if (!is_child[index]) {
            roots.push_back(static_cast<int>(index));
        }
    }
    return roots;
}

bool is_moderate(const glm::mat4& matrix) {
    constexpr float kLongestColumn = 1e9F;
    bool moderate = true;
    for (int column = 0; column < 4; ++column) {
        moderate = moderate && glm::length(matrix[column]) < kLongestColumn;
    }
    return moderate;
}

Result<Placements> place_nodes(const File& file) {
    BULTI_TRY_ASSIGN(const std::vector<int> roots, root_nodes(file));
    std::vector<std::pair<int, glm::mat4>> pending;
    pending.reserve(roots.size());
    for (const int root : roots) {
        pending.emplace_back(root, glm::mat4(1.0F));
    }
    Placements placements(file.nodes.size());
    while (!pending.empty()) {
        const auto [index, model_from_parent] = pending.back();
        pending.pop_back();
        BULTI_TRY_ASSIGN(const tinygltf::Node* node, item_at(file.nodes, index, "node"));
        if (placements[index]) {
            return damaged(fmt::format("node {} has two parents, or is its own ancestor", index));
        }
        BULTI_TRY_ASSIGN(const glm::mat4 own, parent_from_node(*node));
        const glm::mat4 model_from_node = model_from_parent * own;
        if (!is_moderate(model_from_node)) {
            return damaged(fmt::format("node {} is absurdly large or far away", index));
        }
        placements[index] = model_from_node;
        for (const int child : node->children) {
            pending.emplace_back(child, model_from_node);
        }
    }
    return placements;
}

/// For each joint of a skin, the matrix from the mesh as bound to the model as its nodes stand.
Result<std::vector<glm::mat4>> rest_pose(const File& file, int index,
                                         const Placements& placements) {
    BULTI_TRY_ASSIGN(const tinygltf::Skin* skin, item_at(file.skins, index, "skin"));
    std::vector<glm::mat4> pose;
    for (const int joint : skin->joints) {
        BULTI_TRY_ASSIGN(const std::optional<glm::mat4>* placement,
                         item_at(placements, joint, "node"));
        pose.push_back(placement->value_or(glm::mat4(1.0F)));
    }
    if (skin->inverseBindMatrices == -1) {
        return pose;
    }
    BULTI_TRY_ASSIGN(const Accessor matrices,
                     Accessor::open(file, skin->inverseBindMatrices, 16, 16));
    if (matrices.size() < pose.size()) {
        return damaged(fmt::format("skin {} has fewer matrices than joints", index));
    }
    for (std::size_t joint = 0; joint < pose.size(); ++joint) {
        glm::mat4 joint_from_bind(1.0F);
        for (int entry = 0; entry < 16; ++entry) {
            joint_from_bind[entry / 4][entry % 4] =
                static_cast<float>(matrices.component(joint, entry));
        }
        pose[joint] *= joint_from_bind;
    }
    return pose;
}

class ModelReader {
public:
    ModelReader(const File& file, Assets& assets) : file_(file), materials_(file, assets) {}

    Result<Model> read() {
        BULTI_TRY_ASSIGN(placements_, place_nodes(file_));
        for (std::size_t index = 0; index < file_.nodes.size(); ++index) {
            const std::optional<glm::mat4>& placement = placements_[index];
            if (placement && file_.nodes[index].mesh != -1) {
                BULTI_TRY(add_node(file_.nodes[index], *placement));
            }
        }
        if (model_.parts.empty()) {
            return fail(Code::BadValue, "the model has nothing to draw",
                        "export it with its meshes in the scene");
        }
        return std::move(model_);
    }

private:
    Result<void> add_node(const tinygltf::Node& node, const glm::mat4& model_from_node) {
        const auto [entry, is_new] = meshes_.try_emplace({node.mesh, node.skin});
        if (is_new) {
            BULTI_TRY_ASSIGN(entry->second, read_parts(node));
        }
        for (ModelPart part : entry->second) {
            // Its joints alone place a skinned mesh.
            part.model_from_mesh = node.skin == -1 ? model_from_node : glm::mat4(1.0F);
            model_.parts.push_back(std::move(part));
        }
        return check_size();
    }

    Result<std::vector<ModelPart>> read_parts(const tinygltf::Node& node) {
        BULTI_TRY_ASSIGN(const tinygltf::Mesh* source, item_at(file_.meshes, node.mesh, "mesh"));
        std::vector<glm::mat4> pose;
        if (node.skin != -1) {
            BULTI_TRY_ASSIGN(pose, rest_pose(file_, node.skin, placements_));
        }
        std::vector<ModelPart> parts;
        for (const tinygltf::Primitive& primitive : source->primitives) {
            BULTI_TRY_ASSIGN(MappedMaterial mapped, materials_.material(primitive.material));
            BULTI_TRY_ASSIGN(Mesh mesh, read_mesh(file_, primitive, mapped.mapping, pose));
            vertex_count_ += mesh.vertices.size();
            BULTI_TRY(check_size());
            // Points and lines have no faces to take normals from.
            if (mesh.primitive != Primitive::Triangles &&
                !primitive.attributes.contains("NORMAL")) {
                mapped.material.unlit = true;
            }
            if (!mesh.indices.empty()) {
                parts.push_back({std::make_shared<const Mesh>(std::move(mesh)), mapped.material});
            }
        }
        return parts;
    }

    [[nodiscard]] Result<void> check_size() const {
        if (vertex_count_ > kMaxVertices || model_.parts.size() > kMaxParts) {
            return fail(
                Code::OverLimit,
                fmt::format("the model has over {} vertices or {} parts", kMaxVertices, kMaxParts),
                "simplify the model");
        }
        return {};
    }

    const File& file_;
    MaterialReader materials_;
    Placements placements_;
    std::map<std::pair<int, int>, std::vector<ModelPart>> meshes_;  ///< By mesh and skin.
    std::size_t vertex_count_ = 0;
    Model model_;
};

}  // namespace

Result<Model> load_model(const Path& path, Assets& assets) {
    BULTI_TRY_ASSIGN(const File file, in_file(path, read_gltf(path)));
    return in_file(path, ModelReader(file, assets).read());
}

}  // namespace bulti::io::gltf
