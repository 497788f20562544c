// Plays effects. It only records commands: it never submits, waits or opens a file.
//
// A frame is: advance(), simulate(), and then for each view draw_opaque() in the pass that writes
// depth, prepare() outside any pass, and draw_transparent() in the pass that blends.
#pragma once

#include "effects/effect_desc.h"
#include "effects/view.h"
#include "gpu/command_list.h"
#include "gpu/device.h"

namespace bulti::effects {

using Effect = Handle<struct EffectTag>;
using Instance = Handle<struct InstanceTag>;

/// Time in 1/705,600,000 s. Every common frame rate divides it, so sums of frames do not drift.
using Flicks = std::int64_t;
constexpr Flicks kFlicksPerSecond = 705'600'000;

[[nodiscard]] Flicks flicks_from_seconds(double seconds);

struct PlayOptions {
    glm::mat4 world_from_effect{1.0F};
    /// Mixed with the effect's seed. If absent, the instances of an effect are numbered from 0.
    std::optional<std::uint32_t> seed;
};

/// As of the last frame that the GPU has completed.
struct Statistics {
    std::uint64_t live_particles = 0;
    std::uint64_t dropped_particles = 0;  ///< Births that found no free slot, since loading.
};

/// A live particle, in world space.
struct ParticleRecord {
    std::uint32_t emitter = 0;  ///< An index into EffectDesc::emitters.
    std::uint32_t id = 0;
    float age = 0.0F;
    float lifetime = 0.0F;
    glm::vec3 position{0.0F};
    glm::vec3 velocity{0.0F};
    float size = 0.0F;
    glm::vec4 color{0.0F};
};

/// Particles on their way from the GPU.
struct Snapshot;

struct PreparedView {
    std::uint32_t index = 0;
};

class EffectSystem {
public:
    /// Both must outlive the system.
    EffectSystem(gpu::Device& device, gpu::ShaderProvider& shaders);
    ~EffectSystem();

    [[nodiscard]] Result<Effect> load(const EffectDesc& desc);
    [[nodiscard]] Result<Instance> play(Effect effect, const PlayOptions& options = {});

    /// Moves every instance's clock on. How time is divided among calls changes no result.
    void advance(Flicks elapsed);

    /// Records the ticks and births that the clocks have passed. Outside any render pass.
    [[nodiscard]] Result<void> simulate(gpu::CommandList& commands);

    [[nodiscard]] Result<void> draw_opaque(gpu::CommandList& commands, const View& view);
    /// Sorts, and runs the compute rasteriser. `view.depth` must hold everything opaque by now.
    [[nodiscard]] Result<PreparedView> prepare(gpu::CommandList& commands, const View& view);
    [[nodiscard]] Result<void> draw_transparent(gpu::CommandList& commands, PreparedView view);

    [[nodiscard]] Statistics statistics();

    /// Records a copy of the instance's particles as simulate() left them.
    [[nodiscard]] Result<std::shared_ptr<Snapshot>> take_snapshot(gpu::CommandList& commands,
                                                                  Instance instance);
    /// By emitter and id. The frame that took the snapshot must have completed.
    [[nodiscard]] std::vector<ParticleRecord> read(const Snapshot& snapshot) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace bulti::effects
