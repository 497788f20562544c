#include "io/gltf/vertices.h"

#include "scene/placement.h"

#include <glm/vector_relational.hpp>

#include <algorithm>
#include <cmath>

namespace bulti::io::gltf {
namespace {

bool is_moderate(const glm::vec4& value) {
    // Beyond any real model, even in millimetres, and safe to square.
    constexpr float kMaxMagnitude = 1e12F;
    return glm::all(glm::lessThan(glm::abs(value), glm::vec4(kMaxMagnitude)));
}

glm::vec4 value_or(const std::optional<Accessor>& accessor, std::size_t index, float absent) {
    return accessor ? accessor->vector(index) : glm::vec4(absent);
}

}  // namespace

Result<VertexSource> VertexSource::open(const File& file, const tinygltf::Primitive& primitive,
                                        const UvSets& uv_sets, const Pose& pose) {
    const Names& names = primitive.attributes;
    VertexSource source;
    BULTI_TRY_ASSIGN(source.position_, Accessor::open(file, names.at("POSITION"), 3, 3));
    BULTI_TRY_ASSIGN(source.normal_, source.open_named(file, names, "NORMAL", 3, 3));
    // The standard has tangents passed over when there are no normals.
    if (source.normal_) {
        BULTI_TRY_ASSIGN(source.tangent_, source.open_named(file, names, "TANGENT", 3, 4));
    }
    BULTI_TRY_ASSIGN(source.uv_,
                     source.open_named(file, names, fmt::format("TEXCOORD_{}", uv_sets[0]), 2, 2));
    BULTI_TRY_ASSIGN(source.second_uv_,
                     source.open_named(file, names, fmt::format("TEXCOORD_{}", uv_sets[1]), 2, 2));
    BULTI_TRY_ASSIGN(source.color_, source.open_named(file, names, "COLOR_0", 3, 4));
    BULTI_TRY(source.open_morphs(file, primitive, pose.morph_weights));
    source.model_from_bind_ = pose.model_from_bind;
    if (!pose.model_from_bind.empty()) {
        BULTI_TRY(source.open_influences(file, names));
    }
    return source;
}

Result<std::optional<Accessor>> VertexSource::open_named(const File& file, const Names& names,
                                                         const std::string& name, int fewest,
                                                         int most) const {
    const auto found = names.find(name);
    if (found == names.end()) {
        return std::nullopt;
    }
    BULTI_TRY_ASSIGN(Accessor accessor, Accessor::open(file, found->second, fewest, most));
    if (accessor.size() != size()) {
        return damaged(fmt::format("a mesh's {} and its positions differ in length", name));
    }
    return accessor;
}

Result<void> VertexSource::open_morphs(const File& file, const tinygltf::Primitive& primitive,
                                       std::span<const double> weights) {
    for (std::size_t target = 0; target < std::min(weights.size(), primitive.targets.size());
         ++target) {
        float weight = 0.0F;
        BULTI_TRY(read_numbers(weights.subspan(target, 1), {&weight, 1}, "a morph's weight"));
        if (weight == 0.0F) {
            continue;
        }
        for (const auto& [name, member] :
             {std::pair("POSITION", &Frame::position), std::pair("NORMAL", &Frame::normal),
              std::pair("TANGENT", &Frame::tangent)}) {
            BULTI_TRY_ASSIGN(std::optional<Accessor> offsets,
                             open_named(file, primitive.targets[target], name, 3, 4));
            if (offsets) {
                morphs_.push_back({weight, member, std::move(*offsets)});
            }
        }
    }
    return {};
}

Result<void> VertexSource::open_influences(const File& file, const Names& names) {
    constexpr int kMaxSets = 16;  // Of four joints each.
    for (int set = 0; set < kMaxSets; ++set) {
        BULTI_TRY_ASSIGN(std::optional<Accessor> joints,
                         open_named(file, names, fmt::format("JOINTS_{}", set), 4, 4));
        BULTI_TRY_ASSIGN(std::optional<Accessor> weights,
                         open_named(file, names, fmt::format("WEIGHTS_{}", set), 4, 4));
        if (!joints || !weights) {
            break;
        }
        influences_.push_back({std::move(*joints), std::move(*weights)});
    }
    return {};
}

Result<void> VertexSource::skin(std::size_t index, Frame& frame) const {
    glm::mat4 blend(0.0F);
    float total = 0.0F;
    for (const Influences& set : influences_) {
        const glm::vec4 joints = set.joints.vector(index);
        const glm::vec4 weights = set.weights.vector(index);
        for (int slot = 0; slot < 4; ++slot) {
            if (weights[slot] == 0.0F) {
                continue;
            }
            const bool is_joint =
                joints[slot] >= 0.0F && joints[slot] < static_cast<float>(model_from_bind_.size());
            if (!is_joint) {
                return damaged(fmt::format("a skin has no joint {}", joints[slot]));
            }
            blend += model_from_bind_[static_cast<std::size_t>(joints[slot])] * weights[slot];
            total += weights[slot];
        }
    }
    if (total != 0.0F) {
        blend /= total;
        frame.position = blend * glm::vec4(frame.position, 1.0F);
        frame.normal = normal_transform(blend) * frame.normal;
        frame.tangent = glm::mat3(blend) * frame.tangent;
        frame.handedness *= mirrors(blend) ? -1.0F : 1.0F;
    }
    return {};
}

Result<void> VertexSource::append(std::size_t index, Mesh& mesh) const {
    const glm::vec4 tangent = value_or(tangent_, index, 0.0F);
    Frame frame{.position = position_.vector(index),
                .normal = value_or(normal_, index, 0.0F),
                .tangent = tangent,
                .handedness = tangent.w < 0.0F ? -1.0F : 1.0F};
    for (const Morph& morph : morphs_) {
        frame.*morph.member += morph.weight * glm::vec3(morph.offsets.vector(index));
    }
    BULTI_TRY(skin(index, frame));

    const glm::vec2 uv = value_or(uv_, index, 0.0F);
    const glm::vec2 second_uv = value_or(second_uv_, index, 0.0F);
    const glm::vec4 color = value_or(color_, index, 1.0F);
    if (!is_moderate(glm::vec4(frame.position, 0.0F)) || !is_moderate(glm::vec4(uv, second_uv)) ||
        !is_moderate(color)) {
        return damaged(fmt::format("vertex {} is not finite, or is absurdly large", index));
    }
    mesh.vertices.push_back(
        {.position = frame.position,
         .normal = normal_ ? unit_or(frame.normal, Vertex().normal) : glm::vec3(0.0F),
         .uv = uv,
         .color = glm::clamp(color, 0.0F, 1.0F)});
    if (tangent_) {
        mesh.tangents.emplace_back(unit_or(frame.tangent, {1.0F, 0.0F, 0.0F}), frame.handedness);
    }
    if (second_uv_) {
        mesh.second_uvs.push_back(second_uv);
    }
    return {};
}

glm::vec3 unit_or(const glm::dvec3& vector, const glm::vec3& otherwise) {
    const double length = glm::length(vector);
    return length > 0.0 && std::isfinite(length) ? glm::vec3(vector / length) : otherwise;
}

}  // namespace bulti::io::gltf
