#include "gpu/context/queue.h"

#include "core/assert.h"
#include "gpu/context/scope_timer.h"

namespace bulti::gpu {
namespace {

class QueueContext final : public Context {
public:
    QueueContext(std::unique_ptr<Queue> queue, bool timings) : queue_(std::move(queue)) {
        if (timings && queue_->device().info().timestamps) {
            for (std::uint32_t slot = 0; slot < kFramesInFlight; ++slot) {
                timers_[slot] = std::make_unique<ScopeTimer>(*queue_, slot);
            }
        }
    }

    Device& device() override { return queue_->device(); }

    Result<CommandList*> begin_frame() override {
        BULTI_TRY(health_);
        if (recording_) {
            // Whoever gave up on that frame has had its error already.
            (void)submit();
            BULTI_TRY(health_);
        }
        const std::uint64_t frame = device().current_frame();
        BULTI_TRY(watch(catch_up(frame > kFramesInFlight ? frame - kFramesInFlight : 0)));
        BULTI_TRY(watch(queue_->begin(slot_of(frame))));
        queue_->recorder().begin({.observer = timers_[slot_of(frame)].get()});
        recording_ = true;
        return &queue_->recorder();
    }

    Result<void> submit() override {
        BULTI_TRY(health_);
        BULTI_ASSERT(recording_, "a frame is submitted that has not begun");
        recording_ = false;
        // Even a failed recording runs: the tracked states count on its barriers.
        Result<void> recorded = queue_->recorder().end();
        const std::uint64_t frame = device().current_frame();
        BULTI_TRY(watch(queue_->submit(slot_of(frame))));
        queue_->device().set_frames(frame + 1, device().completed_frame());
        return recorded;
    }

    Result<void> wait_idle() override {
        BULTI_TRY(health_);
        return watch(catch_up(device().current_frame() - 1));
    }

    [[nodiscard]] std::span<const ScopeTiming> timings() const override { return timings_; }

    Result<std::unique_ptr<SwapChain>> create_swap_chain(const NativeWindow& window) override {
        BULTI_TRY(health_);
        return queue_->create_swap_chain(window);
    }

private:
    static std::uint32_t slot_of(std::uint64_t frame) {
        return static_cast<std::uint32_t>(frame % kFramesInFlight);
    }

    /// Waits for the frames up to `needed`, and takes note of any later ones that have finished.
    Result<void> catch_up(std::uint64_t needed) {
        TrackedDevice& tracked = queue_->device();
        const std::uint64_t current = tracked.current_frame();
        for (std::uint64_t frame = tracked.completed_frame() + 1; frame < current; ++frame) {
            BULTI_TRY_ASSIGN(const bool finished,
                             queue_->finished(slot_of(frame), frame <= needed));
            if (!finished) {
                break;
            }
            if (const std::unique_ptr<ScopeTimer>& timer = timers_[slot_of(frame)]) {
                BULTI_TRY(timer->collect(timings_));
            }
            tracked.set_frames(current, frame);
        }
        return {};
    }

    /// Once the queue has failed, nothing is known of the GPU's state, so every later call fails.
    Result<void> watch(Result<void> result) {
        health_ = std::move(result);
        return health_;
    }

    std::unique_ptr<Queue> queue_;
    std::array<std::unique_ptr<ScopeTimer>, kFramesInFlight> timers_;
    std::vector<ScopeTiming> timings_;
    Result<void> health_;
    bool recording_ = false;
};

}  // namespace

std::unique_ptr<Context> make_context(std::unique_ptr<Queue> queue, bool timings) {
    return std::make_unique<QueueContext>(std::move(queue), timings);
}

}  // namespace bulti::gpu
