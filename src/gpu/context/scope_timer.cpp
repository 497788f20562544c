#include "gpu/context/scope_timer.h"

namespace bulti::gpu {

void ScopeTimer::scope_began(std::string_view name) {
    const auto opening = static_cast<std::uint32_t>(2 * scopes_.size());
    if (opening < kMaxTimestamps) {
        queue_.write_timestamp(slot_, opening);
        scopes_.push_back({name, static_cast<std::uint32_t>(open_.size())});
    }
    open_.push_back(opening + 1);
}

void ScopeTimer::scope_ended() {
    if (open_.back() < kMaxTimestamps) {
        queue_.write_timestamp(slot_, open_.back());
    }
    open_.pop_back();
}

Result<void> ScopeTimer::collect(std::vector<ScopeTiming>& timings) {
    timings = scopes_;
    scopes_.clear();
    if (timings.empty()) {
        return {};
    }
    timestamps_.resize(2 * timings.size());
    BULTI_TRY(queue_.read_timestamps(slot_, timestamps_));
    for (std::size_t scope = 0; scope < timings.size(); ++scope) {
        timings[scope].milliseconds = timestamps_[2 * scope + 1] - timestamps_[2 * scope];
    }
    return {};
}

}  // namespace bulti::gpu
