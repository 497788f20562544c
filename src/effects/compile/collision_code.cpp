#include "effects/compile/collision_code.h"

#include "effects/compile/distance_field.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bulti::effects {
namespace {

/// What one binding of 128 MiB holds.
constexpr std::size_t kMaxGridSamples = std::size_t{32} << 20U;

void add_heights(CompiledCollider& collider, std::vector<float>& grids) {
    const Image& image = *collider.desc->heights.image;
    collider.grid_size = {std::max(image.width, 2U), 1, std::max(image.height, 2U)};
    collider.shape.half_size.y = 1.0F;
    for (std::uint32_t z = 0; z < collider.grid_size.z; ++z) {
        for (std::uint32_t x = 0; x < collider.grid_size.x; ++x) {
            grids.push_back(image.get(x % image.width, z % image.height).r * collider.desc->size.y);
        }
    }
}

void add_distances(CompiledCollider& collider, std::vector<float>& grids) {
    const ColliderDesc& desc = *collider.desc;
    const DistanceField field = bake_distance_field(*desc.mesh.mesh, desc.size, desc.resolution);
    collider.grid_size = field.size;
    collider.shape.half_size = 0.5F * (field.box.high - field.box.low);
    collider.shape.position =
        rotation_from_degrees(desc.rotation) * (field.box.low + collider.shape.half_size);
    grids.insert(grids.end(), field.distances.begin(), field.distances.end());
}

/// The rows that collider_at() reads.
std::size_t add_rows(CodeWriter& code, const hlsl::Collider& shape, const glm::vec3& position) {
    const std::array<glm::vec4, hlsl::kRowsPerCollider> rows{
        glm::vec4(shape.position + position, shape.shape), glm::vec4(shape.half_size, shape.radius),
        shape.x, shape.y, shape.z};
    return code.rows(rows);
}

/// Statements that set `collider`, and `shift` to how far it has moved since the state `start`.
std::string place_collider(CodeWriter& code, const CompiledCollider& collider,
                           const std::string& name) {
    const ColliderDesc& desc = *collider.desc;
    const std::size_t row = add_rows(code, collider.shape, glm::vec3(0.0F));
    const std::string position = code.define(name + "_position", desc.position);
    const std::string radius = code.define(name + "_radius", desc.radius);
    std::string text = fmt::format(
        "Collider collider = collider_at({});\n"
        "collider.position += {};\n"
        "collider.radius = {};\n"
        "const float3 shift = {} - emitter_{}_position(start);\n",
        row, position, radius, position, name);
    if (desc.type == ColliderType::Capsule && !desc.radius.is_constant()) {
        text += fmt::format("collider.half_size.y = max({} - collider.radius, 0);\n",
                            code.value(0.5F * desc.height));
    }
    return text;
}

bool is_plain(const CompiledCollider& collider) {
    return collider.desc->type <= ColliderType::Capsule && collider.desc->position.is_constant() &&
           collider.desc->radius.is_constant();
}

void write_sweep(CodeWriter& code, std::span<const CompiledCollider> colliders) {
    // Still primitives are data, in one loop, however many there are.
    std::size_t end = code.rows({});
    const std::size_t first = end;
    for (const CompiledCollider& collider : colliders) {
        if (is_plain(collider)) {
            end = add_rows(code, collider.shape, collider.desc->position.first()) +
                  hlsl::kRowsPerCollider;
        }
    }
    std::string body = "Hit hit = no_hit();\n";
    if (end > first) {
        body += fmt::format(
            "[loop] for (uint row = {}; row < {}; row += kRowsPerCollider) {{\n"
            "keep_earlier(hit, sweep_collider(collider_at(row), sweep));\n}}\n",
            first, end);
    }
    for (std::size_t index = 0; index < colliders.size(); ++index) {
        const CompiledCollider& collider = colliders[index];
        if (is_plain(collider) || collider.desc->type == ColliderType::Depth) {
            continue;
        }
        const glm::uvec3& size = collider.grid_size;
        body += "{\n" + place_collider(code, collider, fmt::format("collider{}", index));
        body += size.x == 0
                    ? "const Hit own = sweep_collider(collider, relative_to(sweep, shift));\n"
                    : fmt::format(
                          "const Grid grid = {{collider, uint3({}, {}, {}), {}}};\n"
                          "const Hit own = sweep_grid(grid, relative_to(sweep, shift));\n",
                          size.x, size.y, size.z, collider.first_sample);
        body += "keep_earlier(hit, moving_at(own, sweep, shift));\n}\n";
    }
    code.function("Hit emitter_sweep(Particle start, Particle particle, Sweep sweep)",
                  body + "return hit;");
}

void write_kill_volumes(CodeWriter& code, std::span<const KillVolume> volumes) {
    std::string body = "float part = kNoHit;\n";
    for (std::size_t index = 0; index < volumes.size(); ++index) {
        const KillVolume& volume = volumes[index];
        const std::string place = place_collider(code, {&volume.shape, primitive_of(volume.shape)},
                                                 fmt::format("kill{}", index));
        body += fmt::format(
            "{{\n{}part = min(part, {}_volume(collider, relative_to(sweep, shift)));\n}}\n", place,
            volume.outside ? "leave" : "enter");
    }
    code.flag("kHasKillVolumes", !volumes.empty());
    code.function("float emitter_kill(Particle start, Particle particle, Sweep sweep)",
                  body + "return part;");
}

}  // namespace

hlsl::Collider primitive_of(const ColliderDesc& desc) {
    glm::mat3 axes = rotation_from_degrees(desc.type == ColliderType::Heightfield ? glm::vec3(0.0F)
                                                                                  : desc.rotation);
    hlsl::Collider shape{.position = glm::vec3(0.0F),
                         .shape = hlsl::kShapeBox,
                         .half_size = 0.5F * desc.size,
                         .radius = desc.radius.first()};
    if (desc.type == ColliderType::Plane) {
        const glm::mat3 frame = frame_around(glm::normalize(desc.normal));
        axes = {frame[1], frame[2], frame[0]};
        shape.shape = hlsl::kShapePlane;
    } else if (desc.type == ColliderType::Sphere || desc.type == ColliderType::Capsule) {
        const float half_height =
            desc.type == ColliderType::Capsule ? 0.5F * desc.height - shape.radius : 0.0F;
        shape.half_size = {0.0F, std::max(half_height, 0.0F), 0.0F};
        shape.shape = hlsl::kShapeCapsule;
    }
    shape.x = {axes[0], 0.0F};
    shape.y = {axes[1], 0.0F};
    shape.z = {axes[2], 0.0F};
    return shape;
}

Result<std::vector<CompiledCollider>> compile_colliders(const EffectDesc& desc,
                                                        std::vector<float>& grids) {
    std::vector<CompiledCollider> colliders;
    if (std::ranges::none_of(desc.emitters, [](const EmitterDesc& emitter) {
            return emitter.collision.has_value();
        })) {
        return colliders;
    }
    for (const ColliderDesc& collider : desc.colliders) {
        colliders.push_back(
            {.desc = &collider, .shape = primitive_of(collider), .first_sample = grids.size()});
        if (collider.type == ColliderType::Heightfield) {
            add_heights(colliders.back(), grids);
        } else if (collider.type == ColliderType::Mesh) {
            add_distances(colliders.back(), grids);
        }
        if (grids.size() > kMaxGridSamples) {
            return fail(
                Code::OverLimit,
                fmt::format("the height fields and mesh colliders have more than {} samples",
                            kMaxGridSamples),
                "use smaller height maps, or a lower resolution");
        }
    }
    return colliders;
}

void write_collision(CodeWriter& code, const EmitterDesc& emitter,
                     std::span<const CompiledCollider> colliders, CompiledEmitter& compiled) {
    const CollisionDesc collision = emitter.collision.value_or(CollisionDesc{});
    colliders = emitter.collision ? colliders : std::span<const CompiledCollider>();
    code.flag("kCollides", emitter.collision.has_value());
    code.flag("kDiesOnContact", collision.kill);
    code.define("bounce", collision.bounce);
    code.define("friction", collision.friction);
    code.define("radius", collision.radius);

    const auto depth =
        std::ranges::find(colliders, ColliderType::Depth,
                          [](const CompiledCollider& collider) { return collider.desc->type; });
    compiled.hits_depth = depth != colliders.end();
    code.flag("kHitsDepth", compiled.hits_depth);
    code.number("depth_thickness", compiled.hits_depth ? depth->desc->thickness : 0.0F);

    code.function(
        "Collider collider_at(uint row)",
        "const Collider collider = {parameters[row].xyz, uint(parameters[row].w), parameters[row + "
        "1].xyz, parameters[row + 1].w,\n"
        "parameters[row + 2], parameters[row + 3], parameters[row + 4]};\nreturn collider;");
    write_sweep(code, colliders);
    write_kill_volumes(code, emitter.kill);
}

}  // namespace bulti::effects
