#pragma once

#include "gpu/context/queue.h"

namespace bulti::gpu {

/// Times the scopes of the frame in one slot of a queue. Scope N has timestamps 2N and 2N + 1;
/// scopes that find no timestamps left go untimed.
class ScopeTimer final : public ScopeObserver {
public:
    ScopeTimer(Queue& queue, std::uint32_t slot) : queue_(queue), slot_(slot) {}

    void scope_began(std::string_view name) override;
    void scope_ended() override;

    /// Replaces `timings` with those of the finished frame, and makes ready for the next.
    [[nodiscard]] Result<void> collect(std::vector<ScopeTiming>& timings);

private:
    Queue& queue_;
    std::uint32_t slot_;
    std::vector<ScopeTiming> scopes_;
    std::vector<std::uint32_t> open_;  ///< The closing timestamp of each open scope.
    std::vector<double> timestamps_;
};

}  // namespace bulti::gpu
