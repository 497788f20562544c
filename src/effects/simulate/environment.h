// The host's world, as particles collide with it.
#pragma once

#include "effects/shared_resources.h"
#include "effects/simulate/particle_pool.h"
#include "effects/view.h"

namespace bulti::effects {

class Environment {
public:
    void set_colliders(std::span<const hlsl::Collider> colliders) {
        colliders_.assign(colliders.begin(), colliders.end());
    }

    [[nodiscard]] SimulationInputs inputs(gpu::CommandList& commands, const SharedResources& shared,
                                          const View* depth_view) const;

private:
    std::vector<hlsl::Collider> colliders_;
};

}  // namespace bulti::effects
