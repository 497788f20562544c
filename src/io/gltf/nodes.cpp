#include "io/gltf/nodes.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace bulti::io::gltf {
namespace {

glm::mat4 compose(const glm::vec3& translation, const glm::vec4& rotation, const glm::vec3& scale) {
    glm::mat4 matrix = glm::mat4_cast(glm::normalize(glm::quat(rotation.w, glm::vec3(rotation))));
    for (int axis = 0; axis < 3; ++axis) {
        matrix[axis] *= scale[axis];
    }
    matrix[3] = glm::vec4(translation, 1.0F);
    return matrix;
}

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
    return compose(translation, rotation, scale);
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

}  // namespace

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

Result<Instances> Instances::open(const File& file, const tinygltf::Node& node) {
    Instances instances;
    const tinygltf::Value* extension = find_extension(node.extensions, "EXT_mesh_gpu_instancing");
    if (extension == nullptr || !extension->Has("attributes")) {
        return instances;
    }
    const tinygltf::Value& attributes = extension->Get("attributes");
    std::optional<std::size_t> count;
    const auto open = [&](const std::string& name, int size) -> Result<std::optional<Accessor>> {
        if (!attributes.Has(name)) {
            return std::nullopt;
        }
        BULTI_TRY_ASSIGN(Accessor accessor,
                         Accessor::open(file, attributes.Get(name).GetNumberAsInt(), size, size));
        if (count.value_or(accessor.size()) != accessor.size()) {
            return damaged("the attributes of a node's instances differ in length");
        }
        count = accessor.size();
        return accessor;
    };
    BULTI_TRY_ASSIGN(instances.translations_, open("TRANSLATION", 3));
    BULTI_TRY_ASSIGN(instances.rotations_, open("ROTATION", 4));
    BULTI_TRY_ASSIGN(instances.scales_, open("SCALE", 3));
    instances.size_ = count.value_or(1);
    return instances;
}

Result<glm::mat4> Instances::place(std::size_t index, const glm::mat4& model_from_node) const {
    const glm::mat4 model_from_instance =
        model_from_node *
        compose(translations_ ? translations_->vector(index) : glm::vec4(0.0F),
                rotations_ ? rotations_->vector(index) : glm::vec4(0.0F, 0.0F, 0.0F, 1.0F),
                scales_ ? scales_->vector(index) : glm::vec4(1.0F));
    if (!is_moderate(model_from_instance)) {
        return damaged(fmt::format("instance {} is not finite, or is absurdly large", index));
    }
    return model_from_instance;
}

}  // namespace bulti::io::gltf
