// Moves a scene through time: its scripts, its compute shaders and its particles.
//
// Particles alone repeat exactly however time is cut into frames. Where they depend on something
// that moves (their object, a captured mesh, or the depth buffer), or there are compute shaders,
// the whole scene moves in whole ticks, which keeps that true.
#pragma once

#include "renderer/geometry/capture_pass.h"
#include "renderer/passes/simulation/compute_pass.h"
#include "renderer/passes/simulation/particle_systems.h"

namespace bulti::renderer {

class Simulation {
public:
    /// `effects` must outlive this.
    explicit Simulation(effects::EffectSystem& effects) : effects_(effects), particles_(effects) {}

    /// `time` is not before the last. The frame's own time is ignored. It stops short of `time` if
    /// the effects reach their bound on a frame's work; the next call goes on from there.
    [[nodiscard]] Result<void> advance(Frame frame, Scene& scene, effects::Flicks time);

    [[nodiscard]] Result<void> rewind(GpuAssets& assets);

    [[nodiscard]] bool is_catching_up() const { return stopped_short_; }
    [[nodiscard]] bool has_started() const { return started_; }
    [[nodiscard]] const ParticleSystems& particles() const { return particles_; }

private:
    [[nodiscard]] bool moves_in_ticks(const Scene& scene) const;
    [[nodiscard]] Result<void> step(Frame& frame, Scene& scene, effects::Flicks time,
                                    float tick_length);
    [[nodiscard]] Result<void> simulate_particles(const Frame& frame, Scene& scene);
    [[nodiscard]] Result<std::optional<effects::View>> show_scene_to_particles(const Frame& frame,
                                                                               const Scene& scene);

    effects::EffectSystem& effects_;
    ParticleSystems particles_;
    ComputePass computes_;
    CapturePass captures_;
    ScratchTexture depth_;
    std::vector<std::string> lent_to_;  ///< The emitters that give birth on captures.
    bool started_ = false;
    bool stopped_short_ = false;
    effects::Flicks now_ = 0;
};

}  // namespace bulti::renderer
