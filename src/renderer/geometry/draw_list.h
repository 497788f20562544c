// Every surface of a scene, sorted into batches once for all the views of a frame.
#pragma once

#include "effects/draw/view.h"
#include "renderer/frame/frame_view.h"
#include "renderer/geometry/batch.h"

namespace bulti::renderer {

/// One instance of a batch.
struct DrawItem {
    std::uint32_t batch = 0;
    Bounds bounds;  ///< In world space.
    std::string_view layer;
    Object object;
    bool casts_shadows = true;
    bool cullable = true;
    bool shown = true;  ///< False if it is drawn only into a capture.
};

/// An item whose triangles are to be kept, and the batch that draws them.
struct CaptureRequest {
    const Capture* capture = nullptr;
    Object object;
    std::uint32_t part = 0;
    std::uint32_t item = 0;
    std::uint32_t batch = 0;
};

/// It points into the scene, which must stay as it is while the list is used.
struct DrawList {
    std::vector<Batch> batches;
    std::vector<DrawItem> items;
    std::vector<hlsl::SurfaceInstance> instances;  ///< One for each item.
    gpu::BufferView staged_instances;
    std::vector<CaptureRequest> captures;
    Bounds bounds;

    /// Records uploads, outside any render pass. Terrain is refined for `main_view`.
    [[nodiscard]] static Result<DrawList> build(const Frame& frame, const Scene& scene,
                                                std::span<const PlacedObject> objects,
                                                const FrameView& main_view);

    /// An item, as particles are put in order round it.
    [[nodiscard]] effects::SeeThrough see_through(std::uint32_t item) const;
    [[nodiscard]] bool has(Queue queue) const;
    [[nodiscard]] bool has_lit(Queue queue) const;
    /// Whether a user's shader may put geometry outside `bounds`.
    [[nodiscard]] bool has_moved_geometry() const;
};

}  // namespace bulti::renderer
