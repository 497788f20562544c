// Runs the geometry stages of some objects into buffers, through stream output.
#pragma once

#include "renderer/frame/scratch.h"
#include "renderer/geometry/draw_list.h"

#include <map>

namespace bulti::renderer {

/// Triangles for an emitter to give birth on, as EffectSystem::set_surface() takes them.
struct BirthSurface {
    std::string_view emitter;
    gpu::Buffer triangles;
};

class CapturePass {
public:
    struct Inputs {
        DrawList& list;  ///< Its captured batches are given what they draw.
        const FrameView& view;
        bool for_births = false;
    };

    [[nodiscard]] Result<std::vector<BirthSurface>> record(const Frame& frame,
                                                           const Inputs& inputs);

    /// Whether a capture has been seen to lose triangles, in a frame that has completed.
    [[nodiscard]] bool has_overflowed(const gpu::Device& device);

private:
    struct Store {
        ScratchBuffer vertices;
        ScratchBuffer counter;
        ScratchBuffer arguments;
        ScratchBuffer triangles;
        gpu::Owned<gpu::Buffer> readback;  ///< Of the counter.
        std::uint64_t read_in_frame = 0;   ///< 0 while no copy is on its way.
        std::uint64_t room = 0;            ///< Bytes that the user asked for.
        bool used = false;
    };

    [[nodiscard]] static Result<gpu::Bindings> capture(const Frame& frame, const Inputs& inputs,
                                                       const CaptureRequest& request, Store& store);

    std::map<std::array<std::uint32_t, 3>, Store> stores_;  ///< By object and part.
    bool overflowed_ = false;
};

}  // namespace bulti::renderer
