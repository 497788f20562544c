// Runs a scene's Compute components.
#pragma once

#include "renderer/frame/frame.h"

namespace bulti::renderer {

class ComputePass {
public:
    /// Runs those that are to run once and have not yet, and with `tick_length` above 0 the others.
    [[nodiscard]] Result<void> record(const Frame& frame, const Scene& scene,
                                      std::span<const PlacedObject> objects, float tick_length);

private:
    using Run = std::pair<Object, std::shared_ptr<const ShaderSource>>;

    std::vector<Run> done_once_;
};

}  // namespace bulti::renderer
