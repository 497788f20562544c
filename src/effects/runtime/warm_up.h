// Makes pipelines before any frame needs them.
#pragma once

#include "effects/runtime/runtime.h"

#include <mutex>

namespace bulti::effects {

class WarmUp {
public:
    explicit WarmUp(Runtime& runtime) : runtime_(runtime) {}

    [[nodiscard]] bool has_run() const { return !passes_.empty(); }

    /// Each of these adds to the pipelines that are due. With no passes, only the kernels that run
    /// programs are.
    void add_passes(std::span<const WarmPass> passes);
    void add_emitters(std::span<const LoadedEmitter> emitters);

    /// Makes those that are due. If `lock` is given, it is let go while the driver works.
    [[nodiscard]] Result<void> make_pipelines(std::unique_lock<std::mutex>* lock);

private:
    struct Due {
        std::shared_ptr<Pipelines> specialised;  ///< Null for a general pipeline.
        PipelineKey key;
    };

    Runtime& runtime_;
    std::vector<WarmPass> passes_;
    std::vector<Due> due_;
};

}  // namespace bulti::effects
