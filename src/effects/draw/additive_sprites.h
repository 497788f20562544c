// Additive sprites that need no order. Small ones are splatted if there are many, and the rest are
// drawn as quads. Those of a large emitter come straight from its pools, and others from records.
#pragma once

#include "effects/draw/record_list.h"
#include "effects/draw/splat/splat_rasteriser.h"

namespace bulti::effects {

class AdditiveSprites {
public:
    /// Each pool has sprites.
    [[nodiscard]] Result<void> prepare(const DrawContext& context,
                                       std::span<const ShownPool* const> pools);
    [[nodiscard]] Result<void> draw(const DrawContext& context) const;
    /// Once a frame.
    void age() { splats_.age(); }

private:
    /// The sprites of one draw.
    struct Group {
        const RecordChunk* chunk = nullptr;  ///< Null if they come from pools.
        Batch pools;                         ///< Its jobs have a unit for each slot.
        std::uint32_t first = 0;
        std::uint32_t count = 0;
        LookSet looks;
        bool is_splatted = false;
        bool has_colors = false;
        WorkList splat_jobs;
        WorkTable splat_work;
    };

    [[nodiscard]] Group& add_group(bool is_splatted);
    void group_records(const DrawContext& context, Tables& tables, bool splats);
    void group_pools(const DrawContext& context, Tables& tables,
                     std::span<const ShownPool* const> pools, bool splats);
    /// Returns the pipelines that read the group's sprites.
    [[nodiscard]] Pipelines& bind(const DrawContext& context, const Group& group,
                                  gpu::Bindings& bindings) const;

    RecordList records_;
    std::vector<Group> groups_;
    std::size_t used_groups_ = 0;
    gpu::BufferView tables_;
    FreedWhenIdle<SplatRasteriser> splats_;
    bool uses_splats_ = false;
};

}  // namespace bulti::effects
