#include "renderer/geometry/surface_drawer.h"

#include "renderer/frame/light_slots.h"

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

constexpr std::uint32_t kInstancesSlot = 6;
constexpr std::uint32_t kInViewSlot = 7;

/// A run of the entries that `shared` binds.
struct ItemRun {
    std::uint32_t first = 0;
    std::uint32_t count = 1;
};

Result<void> draw_run(const Frame& frame, const Batch& batch, const SurfaceTargets& targets,
                      const gpu::Bindings& shared, ItemRun run,
                      const gpu::StreamTarget& stream = {}) {
    hlsl::BatchConstants constants = batch.constants;
    constants.first = run.first;
    constants.view_count = targets.views;

    gpu::Bindings bindings = batch.bindings;
    bindings.constants[0] = shared.constants[0];
    bindings.constants[1] = shared.constants[1];
    bindings.constants[2] = frame.commands.stage_constants(constants);
    std::copy_n(shared.reads.begin(), kFirstMapSlot, bindings.reads.begin());
    bindings.reads[kListedLightsSlot] = shared.reads[kListedLightsSlot];
    bindings.samplers[kEnvironmentSampler] = shared.samplers[kEnvironmentSampler];
    bindings.samplers[kShadowSampler] = shared.samplers[kShadowSampler];

    BULTI_TRY_ASSIGN(gpu::Draw draw, plan_draw(frame, batch, targets, run.count, bindings));
    draw.stream = stream;
    frame.commands.draw(draw, bindings);
    return {};
}

void bind_items(const Frame& frame, const DrawList& list, std::span<const FrameView> views,
                std::span<const std::uint32_t> entries, gpu::Bindings& shared) {
    shared.constants[0] = stage_views(frame.commands, views);
    shared.reads[kInstancesSlot] = list.staged_instances;
    shared.reads[kInViewSlot] = frame.commands.stage_array(entries);
}

}  // namespace

std::vector<std::uint32_t> entries_in_view(const DrawList& list, const SurfaceJob& job) {
    std::vector<bool> wanted;
    wanted.reserve(list.batches.size());
    for (const Batch& batch : list.batches) {
        wanted.push_back(job.wanted(batch));
    }
    struct Sighting {
        double rank = 0.0;
        std::uint32_t item = 0;
        std::uint32_t views = 0;
    };
    std::vector<Sighting> sightings;
    for (std::uint32_t index = 0; index < list.items.size(); ++index) {
        const DrawItem& item = list.items[index];
        const bool casts_enough = item.casts_shadows || job.targets.pass != SurfacePass::Shadow;
        if (!wanted[item.batch] || !item.shown || !casts_enough) {
            continue;
        }
        Sighting sighting{.rank = static_cast<double>(item.batch), .item = index};
        for (std::uint32_t slot = 0; slot < job.views.size(); ++slot) {
            const FrameView& view = job.views[slot];
            const bool seen = view.hidden != item.object && view.sees(item.layer) &&
                              (!item.cullable || view.sees(item.bounds));
            sighting.views |= seen ? 1U << slot : 0U;
        }
        if (job.back_to_front) {
            // A transform that has overflowed gives NaN, which has no order.
            const float distance =
                job.views[0].distance_to(0.5F * (item.bounds.low + item.bounds.high));
            sighting.rank = std::isnan(distance) ? 0.0F : -distance;
        }
        if (sighting.views != 0) {
            sightings.push_back(sighting);
        }
    }
    std::ranges::sort(sightings, {},
                      [](const Sighting& seen) { return std::pair(seen.rank, seen.item); });
    std::vector<std::uint32_t> entries;
    entries.reserve(sightings.size());
    for (const Sighting& sighting : sightings) {
        entries.push_back(sighting.item | sighting.views << hlsl::kViewBitsShift);
    }
    return entries;
}

Result<void> draw_surfaces(const Frame& frame, const DrawList& list, const SurfaceJob& job) {
    return draw_entries(frame, list, job, entries_in_view(list, job));
}

Result<void> draw_entries(const Frame& frame, const DrawList& list, SurfaceJob job,
                          std::span<const std::uint32_t> entries) {
    if (entries.empty()) {
        return {};
    }
    std::vector<gpu::Rectangle> viewports;
    for (const FrameView& view :
         job.targets.sharing == Sharing::Viewports ? job.views : job.views.first(1)) {
        viewports.push_back(view.viewport);
    }
    frame.commands.set_viewports(viewports);
    job.targets.views = static_cast<std::uint32_t>(job.views.size());
    bind_items(frame, list, job.views, entries, job.shared);

    const auto batch_at = [&](std::size_t index) {
        return list.items[item_of(entries[index])].batch;
    };
    for (ItemRun run; run.first < entries.size(); run = {run.first + run.count}) {
        while (run.first + run.count < entries.size() &&
               batch_at(run.first + run.count) == batch_at(run.first)) {
            ++run.count;
        }
        BULTI_TRY(draw_run(frame, list.batches[batch_at(run.first)], job.targets, job.shared, run));
    }
    return {};
}

Result<void> capture_surface(const Frame& frame, const DrawList& list, std::uint32_t item,
                             const FrameView& view, const gpu::StreamTarget& target) {
    gpu::Bindings shared;
    bind_items(frame, list, {&view, 1}, {&item, 1}, shared);
    return draw_run(frame, list.batches[list.items[item].batch], {.pass = SurfacePass::Capture},
                    shared, {}, target);
}

}  // namespace bulti::renderer
