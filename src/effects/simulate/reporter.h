// Brings every pool's counts back from the GPU in one copy, a few frames late, and so never waits.
#pragma once

#include "effects/simulate/loaded_effect.h"

#include <functional>

namespace bulti::effects {

/// Whose counts a row of a report has.
struct ReportedPool {
    fx::Effect effect;
    std::uint32_t run = 0;
    std::uint32_t emitter = 0;
    Pool::Mark mark;
    bool is_shown = false;  ///< If not, its particles have all died.
};

class Reporter {
public:
    explicit Reporter(Runtime& runtime) : runtime_(runtime) {}

    /// Starts this frame's report.
    void begin();
    void add(fx::Effect effect, std::uint32_t run, std::uint32_t emitter, const Pool& pool,
             bool is_shown);
    [[nodiscard]] Result<void> record(gpu::CommandList& commands);

    /// Takes in the reports that have arrived. `find` gives an effect, or null if it has gone.
    void collect(const std::function<LoadedEffect*(fx::Effect)>& find);

    [[nodiscard]] std::uint64_t alive() const { return alive_; }

    /// Then there is no report, and drops wait in their pools for a later one.
    [[nodiscard]] bool is_full() const { return pending_ == kMostPending; }

private:
    /// A host has a few frames in flight, and the renderer simulates many times in each.
    static constexpr std::size_t kMostPending = 256;

    struct Report {
        std::vector<ReportedPool> pools;
        gpu::Owned<gpu::Buffer> copy;
        std::size_t room = 0;
        std::uint64_t frame = 0;
    };

    Runtime& runtime_;
    std::vector<Report> reports_;  ///< The pending ones, oldest first, and then spare ones.
    std::size_t pending_ = 0;
    std::vector<ReportedPool> pools_;
    gpu::Owned<gpu::Buffer> counts_;
    std::size_t room_ = 0;
    Tables tables_;
    Batches batches_;
    std::uint64_t alive_ = 0;
};

}  // namespace bulti::effects
