// Turns particles into one buffer of point lights, without leaving the GPU. lights.hlsl says how
// they are chosen.
#pragma once

#include "effects/draw/record_list.h"

namespace bulti::effects {

class LightGatherer {
public:
    /// Some pool gives light.
    [[nodiscard]] Result<ParticleLights> gather(const PassContext& context,
                                                std::uint32_t host_axes);

private:
    RecordList records_;
    WorkList jobs_;
    ScratchArray<std::uint32_t> chosen_{"set of chosen lights"};
    ScratchArray<std::uint32_t> owners_{"sums of lights"};
    ScratchArray<hlsl::ParticleLight> lights_{"particle lights"};
    ScratchArray<std::uint32_t> count_{"count of particle lights"};
};

}  // namespace bulti::effects
