// Bookkeeping for placing many resources in one block of GPU memory.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace bulti::gpu {

/// A resource larger than this has memory of its own.
constexpr std::uint64_t kLargestInBlock = std::uint64_t{8} << 20U;

/// The size of a new block that must hold `needed` bytes, when those of its kind have `held` in
/// all. Blocks start small and double, so that a program with little to hold takes little.
[[nodiscard]] std::uint64_t next_block_size(std::uint64_t held, std::uint64_t needed);

/// First fit over a sorted list of gaps. It suits resources, which are few and live long.
class RangeAllocator {
public:
    explicit RangeAllocator(std::uint64_t capacity) : capacity_(capacity), gaps_{{0, capacity}} {}

    /// The offset of the new range, if there is room.
    [[nodiscard]] std::optional<std::uint64_t> allocate(std::uint64_t size,
                                                        std::uint64_t alignment);
    void release(std::uint64_t offset, std::uint64_t size);

    [[nodiscard]] bool unused() const;
    [[nodiscard]] std::uint64_t capacity() const { return capacity_; }

private:
    struct Gap {
        std::uint64_t begin = 0;
        std::uint64_t end = 0;
    };

    std::uint64_t capacity_;
    std::vector<Gap> gaps_;  ///< None is empty, and no two touch.
};

}  // namespace bulti::gpu
