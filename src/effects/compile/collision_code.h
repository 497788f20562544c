// What particles run into: colliders and kill volumes.
#pragma once

#include "effects/compile/code_writer.h"

namespace bulti::effects {

struct CompiledCollider {
    const ColliderDesc* desc = nullptr;
    hlsl::Collider shape{};   ///< With the description's position at the origin.
    glm::uvec3 grid_size{0};  ///< Of a height field or a distance field.
    std::size_t first_sample = 0;
};

/// A plane, sphere, box or capsule, at the origin.
[[nodiscard]] hlsl::Collider primitive_of(const ColliderDesc& desc);

/// The effect's colliders, if any emitter collides. Their samples are added to `grids`.
[[nodiscard]] Result<std::vector<CompiledCollider>> compile_colliders(const EffectDesc& desc,
                                                                      std::vector<float>& grids);

void write_collision(CodeWriter& code, const EmitterDesc& emitter,
                     std::span<const CompiledCollider> colliders, CompiledEmitter& compiled);

}  // namespace bulti::effects
