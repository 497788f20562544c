// Plays and draws effects for tests, as a host would.
#pragma once

#include "effects/effect_system.h"
#include "support/gpu_test.h"
#include "twin/harness.h"
#include "twin/samples.h"

namespace bulti::testing {

using Particles = std::vector<effects::ParticleRecord>;

constexpr effects::Flicks kFrame = effects::kFlicksPerSecond / 60;

using bulti::twin::burst_of;
using bulti::twin::expr;
using bulti::twin::Shot;

/// One still, solid square.
EmitterDesc square(std::string name, glm::vec3 position, float size, glm::vec4 color);

glm::mat4 at(const glm::vec3& position);

/// A cube, 1 across.
MergedMesh cube();

/// The particles of one emitter.
Particles only(Particles particles, std::uint32_t emitter);

class Stage {
public:
    explicit Stage(gpu::ShaderProvider& shaders = GpuTest::shaders(),
                   const effects::Budgets& budgets = {});
    explicit Stage(const EffectDesc& desc);
    explicit Stage(const EmitterDesc& emitter) : Stage(EffectDesc{.emitters = {emitter}}) {}

    /// Plays on to `seconds` in frames of 1 / `fps`; with no `fps`, in as few as it takes.
    Stage& run_to(double seconds, double fps = 0);
    /// One frame of `elapsed`. Returns what its simulation recorded.
    gpu::CommandCounts step(effects::Flicks elapsed);

    Particles particles() { return particles_of(instance); }
    Particles particles_of(effects::Instance of);

    /// Linear, premultiplied, on transparent black.
    Image draw(const Shot& shot);

    std::vector<hlsl::ParticleLight> lights();

    effects::EffectSystem system;
    effects::Effect effect;
    effects::Instance instance;
    std::optional<effects::View> depth_view;
    gpu::CommandCounts drawn;  ///< What the last draw() recorded.

private:
    effects::Flicks now_ = 0;
};

/// Kolmogorov and Smirnov's test, at one false alarm in ten thousand, that `measure` is uniform.
::testing::AssertionResult is_uniform(
    const Particles& particles,
    const std::function<double(const effects::ParticleRecord&)>& measure);

glm::vec4 sum_of(const Image& image);
/// The sum of all differences over the sum of all of `expected`, for colour.
float relative_difference(const Image& actual, const Image& expected);

}  // namespace bulti::testing
