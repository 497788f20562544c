// Plays and draws effects for tests, as a host would.
#pragma once

#include "effects/effect_system.h"
#include "support/gpu_test.h"

namespace bulti::testing {

using Particles = std::vector<effects::ParticleRecord>;

constexpr effects::Flicks kFrame = effects::kFlicksPerSecond / 60;

/// `count` particles at time 0 that stay still and live for 10 s.
EmitterDesc burst_of(std::uint32_t count, std::string name = "burst");

/// One still, solid square.
EmitterDesc square(std::string name, glm::vec3 position, float size, glm::vec4 color);

glm::mat4 at(const glm::vec3& position);

template <typename Value = float>
Varying<Value> expr(std::string_view text, std::span<const PropertyDesc> properties = {}) {
    const ValueType type = std::is_same_v<Value, float> ? ValueType::Number
                           : sizeof(Value) == 12        ? ValueType::Vector
                                                        : ValueType::Color;
    return Varying<Value>::computed(must(parse_expression(text, type, Moment::Life, properties)));
}

/// A cube, 1 across.
MergedMesh cube();

/// The particles of one emitter.
Particles only(Particles particles, std::uint32_t emitter);

struct Shot {
    glm::uvec2 size{64, 64};
    glm::vec3 eye{0, 0, 10};
    glm::vec3 target{0, 0, 0};
    float ortho_height = 0;  ///< 0 for a 60 degree perspective.
    bool reversed_depth = true;
    std::optional<float> wall_distance;  ///< Fills the depth buffer with a wall this far away.
    effects::DrawMethod method = effects::DrawMethod::Quads;
    effects::ViewLighting lighting;
    bool distortion = false;  ///< Draws the offsets, in place of the colours.

    [[nodiscard]] effects::View view() const;
};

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
