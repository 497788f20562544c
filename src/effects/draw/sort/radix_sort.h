// A stable sort of (key, value) pairs by their 32-bit keys.
#pragma once

#include "effects/draw/scratch.h"
#include "effects/draw/sort/types.h"

#include <optional>

namespace bulti::effects {

/// What goes through one tile of the keys.
enum class SortWorker : std::uint8_t { Group, Thread };

class RadixSort {
public:
    /// Makes room for so many items. What was in items() may be lost.
    [[nodiscard]] Result<void> reserve(Runtime& runtime, std::uint32_t capacity);

    /// The pairs, before sort() and after it.
    [[nodiscard]] gpu::Buffer items() const { return *items_[0]; }
    /// Their hlsl::ListArguments. The sort leaves out the items whose key is hlsl::kSortSkipKey.
    [[nodiscard]] gpu::Buffer list() const { return *lists_[0]; }

    struct Options {
        /// If the CPU does not know it, a kernel has put make_sort_arguments() in list().
        std::optional<std::uint32_t> count;
        std::uint32_t key_bits = 32;       ///< It sorts by the low 16 or 32.
        std::optional<SortWorker> worker;  ///< If absent, the one that suits the device.
    };

    /// Leaves items() and list() readable.
    [[nodiscard]] Result<void> sort(Runtime& runtime, gpu::CommandList& commands,
                                    const Options& options) const;

private:
    std::array<ScratchArray<glm::uvec2>, 2> items_{ScratchArray<glm::uvec2>("sort items"),
                                                   ScratchArray<glm::uvec2>("sort items")};
    std::array<ScratchArray<hlsl::ListArguments>, 2> lists_{
        ScratchArray<hlsl::ListArguments>("sort list"),
        ScratchArray<hlsl::ListArguments>("sort list")};
    ScratchArray<std::uint32_t> offsets_{"sort offsets"};
};

}  // namespace bulti::effects
