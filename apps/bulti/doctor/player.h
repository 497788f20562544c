// One instance of one effect, in a system of its own.
#pragma once

#include "doctor/check.h"
#include "twin/harness.h"

namespace bulti::doctor {

using Particles = std::vector<effects::ParticleRecord>;

class Player {
public:
    explicit Player(const Patient& patient)
        : context_(patient.context), system_(patient.context.device(), patient.shaders) {}

    [[nodiscard]] Result<void> start(const EffectDesc& desc,
                                     const effects::PlayOptions& options = {});
    /// Plays on in frames of 1 / `fps`.
    [[nodiscard]] Result<Particles> run_to(double seconds, effects::Flicks fps = 60);
    [[nodiscard]] Result<twin::Drawing> draw(const twin::Shot& shot) {
        return twin::draw(context_, system_, shot);
    }

private:
    gpu::Context& context_;
    effects::EffectSystem system_;
    effects::Instance instance_;
    effects::Flicks now_ = 0;
};

}  // namespace bulti::doctor
