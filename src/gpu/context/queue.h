// All that an API has to supply for a Context: a device of its own, and a way to run frames on it.
#pragma once

#include "gpu/context.h"
#include "gpu/tracking/recorder.h"

namespace bulti::gpu {

constexpr std::uint32_t kFramesInFlight = 2;
constexpr std::uint32_t kMaxTimestamps = 2048;  ///< In one frame.

/// Each frame in flight has a slot: a command buffer, a fence and room for timestamps.
/// The destructor waits for the GPU.
class Queue {
public:
    virtual ~Queue() = default;

    [[nodiscard]] virtual TrackedDevice& device() = 0;
    [[nodiscard]] virtual Recorder& recorder() = 0;

    /// Points the recorder's encoder at the slot's command buffer, whose last frame has finished.
    [[nodiscard]] virtual Result<void> begin(std::uint32_t slot) = 0;
    [[nodiscard]] virtual Result<void> submit(std::uint32_t slot) = 0;
    /// Whether the slot's frame has finished. With `wait`, it has.
    [[nodiscard]] virtual Result<bool> finished(std::uint32_t slot, bool wait) = 0;

    virtual void write_timestamp(std::uint32_t slot, std::uint32_t index) = 0;
    /// The first timestamps of a finished frame, in milliseconds since its timestamp 0.
    [[nodiscard]] virtual Result<void> read_timestamps(std::uint32_t slot,
                                                       std::span<double> milliseconds) = 0;

    /// From then on, submit() also presents the texture that its frame has acquired, if any.
    [[nodiscard]] virtual Result<std::unique_ptr<SwapChain>> create_swap_chain(
        const NativeWindow& /*window*/) {
        return fail(Code::Unsupported, "this device cannot show pictures in a window");
    }
};

/// The Context that runs its frames on `queue`.
[[nodiscard]] std::unique_ptr<Context> make_context(std::unique_ptr<Queue> queue, bool timings);

}  // namespace bulti::gpu
