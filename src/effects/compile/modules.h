// The parts of an emitter's program, one for each part of its description.
#pragma once

#include "effects/compile/program_writer.h"

namespace bulti::effects {

struct CompiledCollider {
    const ColliderDesc* desc = nullptr;
    hlsl::Collider shape{};     ///< With the description's position at the origin.
    glm::uvec3 grid_size{0};    ///< Of a height field or a distance field,
    std::uint32_t samples = 0;  ///< and its asset.
};

/// A plane, sphere, box or capsule, at the origin.
[[nodiscard]] hlsl::Collider primitive_of(const ColliderDesc& desc);

/// The effect's colliders, if any emitter collides.
[[nodiscard]] Result<std::vector<CompiledCollider>> compile_colliders(const EffectDesc& desc,
                                                                      AssetList& assets);

/// How often a step can move a particle: once, or once for each contact.
[[nodiscard]] inline std::uint32_t moves_in_step(const EmitterDesc& emitter) {
    return emitter.collision ? hlsl::kMaxContacts + 1 : 1;
}

void write_birth(ProgramWriter& program, CompiledEmitter& compiled);
void write_events(ProgramWriter& program, CompiledEmitter& compiled);
void write_motion(ProgramWriter& program);
void write_collision(ProgramWriter& program, std::span<const CompiledCollider> colliders);
[[nodiscard]] Result<void> write_look(ProgramWriter& program, CompiledLook& look);

}  // namespace bulti::effects
