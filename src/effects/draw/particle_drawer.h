// Draws the shown pools from any number of views.
#pragma once

#include "effects/draw/lights/light_gatherer.h"
#include "effects/draw/lights/lit_depths.h"
#include "effects/draw/transparent_view.h"
#include "effects/draw/unprepared_particles.h"
#include "effects/simulate/loaded_effect.h"

namespace bulti::effects {

class ParticleDrawer {
public:
    ParticleDrawer(Runtime& runtime, ShownPools& shown) : runtime_(runtime), shown_(shown) {}

    /// After each simulation, outside any render pass.
    void begin_frame(gpu::CommandList& commands);
    /// Before the effect is destroyed.
    void forget(const LoadedEffect& effect);
    /// Makes the images that frames would, so that none does.
    [[nodiscard]] Result<void> warm_up() { return (*rasterisers_.screen).fix_size(runtime_); }

    [[nodiscard]] Result<ParticleLights> gather_lights(gpu::CommandList& commands,
                                                       std::uint32_t host_axes);
    [[nodiscard]] Result<void> mark_lit_depths(gpu::CommandList& commands, const View& view,
                                               OpaquePass pass, gpu::Buffer steps);
    [[nodiscard]] bool has_distortion() const { return unprepared_.has_distortion(); }
    [[nodiscard]] Result<void> draw_opaque(gpu::CommandList& commands, const View& view,
                                           OpaquePass pass);
    [[nodiscard]] Result<void> draw_distortion(gpu::CommandList& commands, const View& view);
    [[nodiscard]] Result<PreparedView> prepare(gpu::CommandList& commands, const View& view,
                                               std::span<const SeeThrough> objects);
    [[nodiscard]] Result<void> draw_transparent(gpu::CommandList& commands, PreparedView prepared,
                                                const SeeThroughDrawer& draw_objects);
    void release_views();

private:
    struct ViewSlot {
        View view;
        TransparentView transparent;
    };

    [[nodiscard]] PassContext pass_for(gpu::CommandList& commands) {
        return {runtime_, commands, shown_, job_tables_};
    }
    [[nodiscard]] Result<void> check(const View& view) const;

    Runtime& runtime_;
    ShownPools& shown_;
    Tables job_tables_;
    UnpreparedParticles unprepared_;
    FreedWhenIdle<LightGatherer> lights_;
    FreedWhenIdle<LitDepths> lit_depths_;
    SharedRasterisers rasterisers_;
    std::vector<ViewSlot> views_;  ///< A frame's Nth view reuses the buffers of the last frame's.
    std::uint32_t views_in_use_ = 0;
    std::uint32_t generation_ = 1;
    std::uint64_t frame_of_views_ = 0;
    std::uint64_t aged_in_frame_ = 0;
};

}  // namespace bulti::effects
