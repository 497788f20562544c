// Draws the items that some views can see, with one call for each batch.
#pragma once

#include "renderer/geometry/draw_list.h"
#include "renderer/geometry/surface_program.h"

#include <functional>

namespace bulti::renderer {

struct SurfaceJob {
    std::span<const FrameView> views;  ///< More than one only with `targets.sharing`.
    SurfaceTargets targets;
    std::function<bool(const Batch&)> wanted;
    bool back_to_front = false;
    gpu::Bindings shared;  ///< From Illumination::bind().
};

/// Inside a render pass. It sets the viewports.
[[nodiscard]] Result<void> draw_surfaces(const Frame& frame, const DrawList& list,
                                         const SurfaceJob& job);

/// Items with the views that see them, as the shaders read them, in the order of drawing.
[[nodiscard]] std::vector<std::uint32_t> entries_in_view(const DrawList& list,
                                                         const SurfaceJob& job);

[[nodiscard]] constexpr std::uint32_t item_of(std::uint32_t entry) {
    return entry & ((1U << hlsl::kViewBitsShift) - 1);
}

/// As draw_surfaces(), for some of those.
[[nodiscard]] Result<void> draw_entries(const Frame& frame, const DrawList& list, SurfaceJob job,
                                        std::span<const std::uint32_t> entries);

/// Outside any render pass.
[[nodiscard]] Result<void> capture_surface(const Frame& frame, const DrawList& list,
                                           std::uint32_t item, const FrameView& view,
                                           const gpu::StreamTarget& target);

}  // namespace bulti::renderer
