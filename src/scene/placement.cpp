#include "scene/placement.h"

#include "effects/framing.h"
#include "scene/builtin_meshes.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace bulti {
namespace {

constexpr std::size_t kNoParent = std::numeric_limits<std::size_t>::max();

glm::mat4 parent_from_object(const ObjectDesc& object) {
    glm::mat4 transform(rotation_from_degrees(object.rotation));
    for (glm::length_t axis = 0; axis < 3; ++axis) {
        transform[axis] *= object.scale[axis];
    }
    transform[3] = glm::vec4(object.position, 1.0F);
    return transform;
}

Result<std::vector<std::size_t>> find_parents(std::span<const ObjectDesc> objects) {
    std::unordered_map<std::string_view, std::size_t> by_name;
    for (std::size_t index = 0; index < objects.size(); ++index) {
        by_name.try_emplace(objects[index].name, index);
    }
    std::vector<std::size_t> parents;
    for (const ObjectDesc& object : objects) {
        if (!object.parent.empty() && !by_name.contains(object.parent)) {
            return fail(Code::BadValue, fmt::format("no object is named '{}'", object.parent),
                        "a parent is the name of another object");
        }
        parents.push_back(object.parent.empty() ? kNoParent : by_name[object.parent]);
    }
    return parents;
}

Material overridden(Material material, const ObjectDesc& object) {
    material.base_color *= glm::vec4(glm::vec3(object.color), 1.0F);
    material.roughness = object.roughness.value_or(material.roughness);
    material.metallic = object.metallic.value_or(material.metallic);
    material.emission += object.emission;
    material.unlit = material.unlit || object.unlit;
    return material;
}

/// Builds and measures each mesh once, however many objects use it.
class MeshCache {
public:
    Result<const Model*> model_of(const MeshSource& source) {
        if (source.model) {
            return source.model.get();
        }
        if (!builtins_.contains(source.name)) {
            std::optional<Mesh> mesh = make_builtin_mesh(source.name);
            if (!mesh) {
                return fail(Code::BadValue,
                            fmt::format("no built-in mesh is named '{}'", source.name),
                            "name a built-in mesh, or load the model");
            }
            builtins_[source.name].parts.push_back({std::make_shared<Mesh>(std::move(*mesh))});
        }
        return &builtins_[source.name];
    }

    Bounds world_bounds(const Mesh& mesh, const glm::mat4& world_from_mesh) {
        Bounds& local = bounds_[&mesh];
        if (local.empty()) {
            for (const std::uint32_t index : mesh.indices) {
                local.include(mesh.vertices[index].position);
            }
        }
        Bounds world;
        for (const glm::vec3& corner : corners_of(local)) {
            world.include(glm::vec3(world_from_mesh * glm::vec4(corner, 1.0F)));
        }
        return world;
    }

private:
    std::unordered_map<std::string, Model> builtins_;
    std::unordered_map<const Mesh*, Bounds> bounds_;
};

}  // namespace

Result<std::vector<glm::mat4>> world_transforms(std::span<const ObjectDesc> objects) {
    BULTI_TRY_ASSIGN(const std::vector<std::size_t> parents, find_parents(objects));
    std::vector<glm::mat4> transforms(objects.size());
    std::vector<bool> known(objects.size(), false);
    std::vector<std::size_t> chain;  // In place of recursion: a hierarchy may be of any depth.
    for (std::size_t start = 0; start < objects.size(); ++start) {
        std::size_t ancestor = start;
        for (; ancestor != kNoParent && !known[ancestor]; ancestor = parents[ancestor]) {
            if (chain.size() == objects.size()) {
                return fail(Code::BadValue,
                            fmt::format("object '{}' is its own ancestor", objects[ancestor].name),
                            "remove one parent from the cycle");
            }
            chain.push_back(ancestor);
        }
        glm::mat4 transform = ancestor == kNoParent ? glm::mat4(1.0F) : transforms[ancestor];
        for (; !chain.empty(); chain.pop_back()) {
            transform *= parent_from_object(objects[chain.back()]);
            transforms[chain.back()] = transform;
            known[chain.back()] = true;
        }
    }
    return transforms;
}

Result<std::vector<PlacedPart>> place_objects(std::span<const ObjectDesc> objects) {
    BULTI_TRY_ASSIGN(const std::vector<glm::mat4> transforms, world_transforms(objects));
    MeshCache meshes;
    std::vector<PlacedPart> parts;
    for (std::size_t index = 0; index < objects.size(); ++index) {
        const ObjectDesc& object = objects[index];
        BULTI_TRY_ASSIGN(const Model* model, meshes.model_of(object.mesh));
        for (const ModelPart& part : model->parts) {
            const glm::mat4 world_from_mesh = transforms[index] * part.model_from_mesh;
            parts.push_back({.mesh = part.mesh,
                             .material = overridden(part.material, object),
                             .opacity = std::clamp(object.color.a, 0.0F, 1.0F),
                             .world_from_mesh = world_from_mesh,
                             .bounds = meshes.world_bounds(*part.mesh, world_from_mesh)});
        }
    }
    return parts;
}

Bounds scene_bounds(std::span<const PlacedPart> parts, const EffectDesc& effect) {
    Bounds bounds;
    for (const PlacedPart& part : parts) {
        bounds.include(part.bounds);
    }
    bounds.include(estimate_bounds(effect));
    return bounds;
}

std::array<glm::vec3, 8> corners_of(const Bounds& bounds) {
    std::array<glm::vec3, 8> corners{};
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const glm::bvec3 high((index & 1) != 0, (index & 2) != 0, (index & 4) != 0);
        corners[index] = glm::mix(bounds.low, bounds.high, high);
    }
    return corners;
}

bool mirrors(const glm::mat4& transform) {
    // A flattening transform has no volume, and rounding must not decide which way it faces.
    constexpr double kRounding = 1e-6;
    const glm::dmat3 axes{glm::mat3(transform)};
    const double volume = glm::dot(glm::cross(axes[0], axes[1]), axes[2]);
    return volume < -kRounding * glm::length(axes[0]) * glm::length(axes[1]) * glm::length(axes[2]);
}

glm::mat3 normal_transform(const glm::mat4& transform) {
    const glm::dmat3 axes{glm::mat3(transform)};
    const glm::dmat3 cofactors(glm::cross(axes[1], axes[2]), glm::cross(axes[2], axes[0]),
                               glm::cross(axes[0], axes[1]));
    const double longest =
        std::max({glm::length(cofactors[0]), glm::length(cofactors[1]), glm::length(cofactors[2]),
                  std::numeric_limits<double>::min()});
    return glm::mat3(cofactors / (mirrors(transform) ? -longest : longest));
}

}  // namespace bulti
