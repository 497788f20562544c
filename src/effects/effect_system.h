// Plays effects. It only records commands: it never submits, waits or opens a file.
//
// A frame is: advance(), simulate(), and then for each view draw_opaque() in the pass that writes
// depth, prepare() outside any pass, and draw_transparent() in the pass that blends.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/draw/view.h"
#include "effects/runtime/flicks.h"
#include "effects/runtime/runtime.h"
#include "effects/simulate/move.h"
#include "gpu/command_list.h"
#include "gpu/device.h"

#include <mutex>

namespace bulti::effects {

using fx::Drop;
using fx::Effect;
using fx::Instance;
using fx::Needs;
using fx::Statistics;

struct PlayOptions {
    glm::mat4 world_from_effect{1.0F};
    /// Mixed with the effect's seed. If absent, the instances of an effect are numbered from 0.
    std::optional<std::uint32_t> seed;
};

/// A live particle, in world space.
struct ParticleRecord {
    std::uint32_t emitter = 0;  ///< An index into EffectDesc::emitters.
    std::uint32_t firing = 0;   ///< Among those of the instance that are playing, oldest first.
    std::uint32_t id = 0;
    std::optional<std::uint32_t> parent;
    float age = 0.0F;
    float lifetime = 0.0F;
    glm::vec3 position{0.0F};
    glm::vec3 velocity{0.0F};
    float size = 0.0F;
    glm::vec4 color{0.0F};

    bool operator==(const ParticleRecord&) const = default;
};

/// Particles on their way from the GPU.
struct Snapshot;

/// A call with a stale handle fails with Code::StaleHandle.
class EffectSystem {
public:
    /// Both must outlive the system. `shaders` makes those that are not built in, which are the
    /// specialised ones of large emitters.
    EffectSystem(gpu::Device& device, gpu::ShaderProvider& shaders, const Budgets& budgets = {},
                 Pace pace = Pace::RealTime);
    ~EffectSystem();

    [[nodiscard]] Result<Effect> load(const EffectDesc& desc);
    /// Its assets' bytes are made within the call, if at all.
    [[nodiscard]] Result<Effect> load(CompiledEffect compiled);
    /// Destroys its instances too.
    [[nodiscard]] Result<void> unload(Effect effect);

    [[nodiscard]] Result<Instance> play(Effect effect, const PlayOptions& options = {});
    /// Starts again, while the particles already born play out.
    [[nodiscard]] Result<void> retrigger(Instance instance);
    /// Ends births; the particles already born play out.
    [[nodiscard]] Result<void> stop(Instance instance);
    /// The next simulate() spreads its births along the way there, which is `course` if the
    /// caller knows it, and otherwise a Move.
    [[nodiscard]] Result<void> move(Instance instance, const glm::mat4& world_from_effect,
                                    const std::shared_ptr<const Course>& course = {});
    [[nodiscard]] Result<void> teleport(Instance instance, const glm::mat4& world_from_effect);
    [[nodiscard]] Result<void> set_paused(Instance instance, bool paused);
    /// Replays from the start to `time`.
    [[nodiscard]] Result<void> seek(Instance instance, Flicks time);
    /// One number, or three or four for a vector or a colour.
    [[nodiscard]] Result<void> set_property(Instance instance, std::string_view name,
                                            std::span<const float> value);
    [[nodiscard]] Result<void> destroy(Instance instance);

    /// In world space, for every emitter that collides.
    void set_colliders(std::span<const hlsl::Collider> colliders);
    /// Has an emitter with a mesh shape give birth on a buffer of hlsl::SurfaceTriangle instead.
    [[nodiscard]] Result<void> set_surface(Effect effect, std::string_view emitter,
                                           gpu::Buffer triangles);

    [[nodiscard]] Needs needs();

    /// Makes every pipeline that these passes can need, with those of large emitters that are
    /// loaded now or later. With no passes, it makes those that need none: the kernels of
    /// simulation. If `lock` is given, it is what keeps other calls out, and is let go while the
    /// driver works.
    [[nodiscard]] Result<void> warm_up(std::span<const WarmPass> passes,
                                       std::unique_lock<std::mutex>* lock = nullptr);

    /// Moves every instance's clock on. How time is divided among calls changes no result.
    void advance(Flicks elapsed);

    /// Records the ticks and births that the clocks have passed. Outside any render pass.
    /// Depth colliders use `depth_view`: a camera and what it saw, usually in the last frame.
    [[nodiscard]] Result<void> simulate(gpu::CommandList& commands,
                                        const View* depth_view = nullptr);

    /// Whether the last simulate() reached its bound on work, and left ticks for later ones.
    [[nodiscard]] bool is_catching_up() const;

    /// The instances that came to their end in the last simulate(), by index.
    [[nodiscard]] std::span<const Instance> finished() const;

    /// Outside any render pass. `host_axes` are those of the positions; see hlsl::kHostZUp.
    [[nodiscard]] Result<ParticleLights> gather_lights(gpu::CommandList& commands,
                                                       std::uint32_t host_axes = 0);

    /// Outside any render pass. Of hlsl::kLitDepthSteps from `view.lighting.near_depth` to its
    /// `far_depth`, it sets a bit in `steps` for each where particles will look up their light.
    /// `pass` is the one that will draw the opaque ones.
    [[nodiscard]] Result<void> mark_lit_depths(gpu::CommandList& commands, const View& view,
                                               OpaquePass pass, gpu::Buffer steps);

    [[nodiscard]] Result<void> draw_opaque(gpu::CommandList& commands, const View& view,
                                           OpaquePass pass = OpaquePass::Forward);
    /// Sorts, and runs the compute rasteriser. `view.depth` must hold everything opaque by now.
    /// `objects` are in the order of their drawing.
    [[nodiscard]] Result<PreparedView> prepare(gpu::CommandList& commands, const View& view,
                                               std::span<const SeeThrough> objects = {});
    /// It calls `draw_objects` for each of those, in its place among the particles.
    [[nodiscard]] Result<void> draw_transparent(gpu::CommandList& commands, PreparedView view,
                                                const SeeThroughDrawer& draw_objects = {});
    /// Makes every prepared view stale, so that the next prepare() reuses their buffers.
    void release_views();
    /// Whether draw_distortion() would draw anything.
    [[nodiscard]] bool has_distortion() const;
    /// Adds to red and green how far to shift the finished picture, in viewport widths and heights.
    /// It adds a weight to alpha, and that times its depth along the view's axis to blue.
    [[nodiscard]] Result<void> draw_distortion(gpu::CommandList& commands, const View& view);

    [[nodiscard]] Statistics statistics();
    /// Good until the next call.
    [[nodiscard]] std::span<const Drop> drops();

    /// Records a copy of the instance's particles as simulate() left them.
    [[nodiscard]] Result<std::shared_ptr<Snapshot>> take_snapshot(gpu::CommandList& commands,
                                                                  Instance instance);
    /// By emitter, firing and id. The frame that took the snapshot must have completed.
    [[nodiscard]] std::vector<ParticleRecord> read(const Snapshot& snapshot) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace bulti::effects
