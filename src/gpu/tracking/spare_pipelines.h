// Pipelines that were destroyed, kept for whoever next asks for the same one. Building a pipeline
// takes milliseconds at best, and a replayed or edited scene asks for most of them again.
#pragma once

#include "gpu/tracking/objects.h"

#include <memory>

namespace bulti::gpu {

/// For PipelineObject::content. It differs whenever the pipeline would, but for its name.
[[nodiscard]] std::string content_of(const GraphicsPipelineDesc& desc);
[[nodiscard]] std::string content_of(const ComputePipelineDesc& desc);

class SparePipelines {
public:
    /// It starts with room for none.
    void make_room_for(std::size_t count) { room_ = count; }

    /// Returns the one that has been spare for longest, if there is no room for them all.
    [[nodiscard]] std::unique_ptr<PipelineObject> keep(std::unique_ptr<PipelineObject> pipeline);

    /// Null if there is no such one.
    [[nodiscard]] std::unique_ptr<PipelineObject> take(std::string_view content);

private:
    std::size_t room_ = 0;
    std::vector<std::unique_ptr<PipelineObject>> oldest_first_;
};

}  // namespace bulti::gpu
