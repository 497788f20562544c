// What particles run into: colliders and kill volumes.
#include "effects/compile/modules.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {
namespace {

/// What one binding of 128 MiB holds.
constexpr std::size_t kMaxGridSamples = std::size_t{32} << 20U;

void add_heights(CompiledCollider& collider, AssetList& assets) {
    const std::shared_ptr<const Image>& image = collider.desc->heights.image;
    const glm::uvec2 size = glm::max(glm::uvec2(image->width, image->height), 2U);
    collider.grid_size = {size.x, 1, size.y};
    collider.shape.half_size.y = 1.0F;
    collider.samples = assets.add(assets.baker().heights(image, size, collider.desc->size.y));
}

void add_distances(CompiledCollider& collider, AssetList& assets) {
    const ColliderDesc& desc = *collider.desc;
    const auto [samples, field] =
        assets.baker().distances(desc.mesh.mesh, desc.size, desc.resolution);
    collider.grid_size = field->size;
    collider.shape.half_size = 0.5F * (field->box.high - field->box.low);
    collider.shape.position =
        rotation_from_degrees(desc.rotation) * (field->box.low + collider.shape.half_size);
    collider.samples = assets.add(samples);
}

bool is_still_primitive(const CompiledCollider& collider) {
    return collider.desc->type <= ColliderType::Capsule && collider.desc->position.is_constant() &&
           collider.desc->radius.is_constant();
}

bool needs_module(const CompiledCollider& collider) {
    return !is_still_primitive(collider) && collider.desc->type != ColliderType::Depth;
}

/// `name` starts the names of its values.
void write_collider(ProgramWriter& program, std::uint32_t address, const CompiledCollider& collider,
                    const std::string& name, std::uint32_t type) {
    const ColliderDesc& desc = *collider.desc;
    const std::uint32_t moves = moves_in_step(program.source.emitter);
    Module module = program.begin_module();
    module.set(hlsl::kColliderPosition, name + "_position", desc.position);
    module.set(hlsl::kColliderRadius, name + "_radius", desc.radius);
    module.set(hlsl::kColliderHalfHeight, 0.5F * desc.height);
    module.type = type;
    if (desc.type == ColliderType::Capsule && !desc.radius.is_constant()) {
        module.type |= hlsl::kColliderKeepsHeight;
    }
    if (collider.grid_size.x != 0) {
        module.type |= hlsl::kColliderIsGrid;
        program.set_grid(address + hlsl::kColliderGridRow, collider.grid_size, collider.samples);
        program.count_loop_turns(std::size_t{hlsl::kMaxMarchSteps + hlsl::kBisections} * moves);
    }
    program.set_rows(address + hlsl::kColliderShapeRow, collider.shape);
    program.write(BULTI_MODULE_KIND(Collider), address, module, 3 * moves);
}

void write_colliders(ProgramWriter& program, std::span<const CompiledCollider> colliders) {
    const std::size_t still = std::ranges::count_if(colliders, is_still_primitive);
    const std::size_t others = std::ranges::count_if(colliders, needs_module);
    std::uint32_t still_address = program.add_rows(still * hlsl::kRowsPerCollider);
    std::uint32_t address = program.add_rows(others * hlsl::kRowsPerColliderModule);
    program.header.still_colliders = {still_address, still};
    program.header.colliders = {address, others};
    program.count_loop_turns(still * moves_in_step(program.source.emitter));
    for (std::size_t index = 0; index < colliders.size(); ++index) {
        const CompiledCollider& collider = colliders[index];
        if (is_still_primitive(collider)) {
            hlsl::Collider placed = collider.shape;
            placed.position += collider.desc->position.first();
            program.set_rows(still_address, placed);
            still_address += hlsl::kRowsPerCollider;
        } else if (needs_module(collider)) {
            write_collider(program, address, collider, fmt::format("collider{}", index), 0);
            address += hlsl::kRowsPerColliderModule;
        } else if ((program.header.features & hlsl::kProgramHitsDepth) == 0) {
            program.enable(hlsl::kProgramHitsDepth);
            program.timing.w = collider.desc->thickness;
        }
    }
}

void write_kill_volumes(ProgramWriter& program, std::span<const KillVolume> volumes) {
    const std::uint32_t first = program.add_rows(volumes.size() * hlsl::kRowsPerColliderModule);
    program.header.kill_volumes = {first, volumes.size()};
    program.enable(hlsl::kProgramHasKillVolumes, !volumes.empty());
    for (std::uint32_t index = 0; index < volumes.size(); ++index) {
        const KillVolume& volume = volumes[index];
        write_collider(program, first + index * hlsl::kRowsPerColliderModule,
                       {&volume.shape, primitive_of(volume.shape)}, fmt::format("kill{}", index),
                       volume.outside ? hlsl::kColliderKillsOutside : 0);
    }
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

Result<std::vector<CompiledCollider>> compile_colliders(const EffectDesc& desc, AssetList& assets) {
    std::vector<CompiledCollider> colliders;
    if (std::ranges::none_of(desc.emitters, [](const EmitterDesc& emitter) {
            return emitter.collision.has_value();
        })) {
        return colliders;
    }
    std::size_t samples = 0;
    for (const ColliderDesc& collider : desc.colliders) {
        CompiledCollider& compiled =
            colliders.emplace_back(CompiledCollider{&collider, primitive_of(collider)});
        if (collider.type == ColliderType::Heightfield) {
            add_heights(compiled, assets);
        } else if (collider.type == ColliderType::Mesh) {
            add_distances(compiled, assets);
        }
        samples += std::size_t{compiled.grid_size.x} * compiled.grid_size.y * compiled.grid_size.z;
        if (samples > kMaxGridSamples) {
            return fail(
                Code::OverLimit,
                fmt::format("the height fields and mesh colliders have more than {} samples",
                            kMaxGridSamples),
                "use smaller height maps, or a lower resolution");
        }
    }
    return colliders;
}

void write_collision(ProgramWriter& program, std::span<const CompiledCollider> colliders) {
    const EmitterDesc& emitter = program.source.emitter;
    const bool steps = (program.header.features & hlsl::kProgramSteps) != 0;
    Module contact = steps ? program.begin_module() : Module();
    contact.set(hlsl::kSpeedScale, "speed_scale", emitter.speed_scale);
    if (const std::optional<CollisionDesc>& collision = emitter.collision) {
        program.enable(hlsl::kProgramCollides);
        program.enable(hlsl::kProgramDiesOnContact, collision->kill);
        contact.set(hlsl::kContactBounce, "bounce", collision->bounce);
        contact.set(hlsl::kContactFriction, "friction", collision->friction);
        contact.set(hlsl::kContactRadius, "radius", collision->radius);
        write_colliders(program, colliders);
    }
    program.write(BULTI_MODULE_KIND(Contact), hlsl::kContactModule, contact,
                  3 * moves_in_step(emitter));
    write_kill_volumes(program, emitter.kill);
}

}  // namespace bulti::effects
