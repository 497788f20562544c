// Brings a pool's counts back from the GPU a few frames late, and so never waits for it.
#pragma once

#include "effects/gpu_lists.h"
#include "gpu/command_list.h"

namespace bulti::effects {

class TallyReader {
public:
    [[nodiscard]] static Result<TallyReader> create(gpu::Device& device);

    /// Records a copy of the tallies. Returns false if too many are still on their way.
    [[nodiscard]] bool request(const gpu::Device& device, gpu::CommandList& commands,
                               gpu::Buffer tallies);

    /// Takes in the copies that have arrived.
    void collect(const gpu::Device& device);

    [[nodiscard]] std::uint32_t alive() const { return alive_; }
    [[nodiscard]] std::uint64_t dropped() const { return dropped_; }

private:
    static constexpr std::size_t kCopies = 8;  ///< More frames than a host keeps in flight.

    OwnedBuffer copies_;
    std::array<std::uint64_t, kCopies> frames_{};
    std::uint64_t requested_ = 0;
    std::uint64_t collected_ = 0;
    std::uint32_t alive_ = 0;
    std::uint64_t dropped_ = 0;
};

}  // namespace bulti::effects
