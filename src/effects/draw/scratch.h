// Buffers that drawing keeps from frame to frame, and whose contents it does not.
#pragma once

#include "effects/runtime/runtime.h"

#include <algorithm>

namespace bulti::effects {

/// A structured buffer that kernels write, under the drawing budget. It follows what is asked of
/// it, up and down.
template <typename Element>
class ScratchArray {
public:
    explicit ScratchArray(std::string_view name) : name_(name) {}

    /// Returns whether the buffer is a new one.
    [[nodiscard]] Result<bool> reserve(Runtime& runtime, std::uint64_t count) {
        constexpr std::uint64_t kWorthFreeing = (std::uint64_t{64} << 10U) / sizeof(Element);
        if (buffer_ && count <= capacity_ &&
            (4 * count >= capacity_ || capacity_ <= kWorthFreeing)) {
            return false;
        }
        // With room to spare once it has had to grow, or each frame of a rising count would make
        // another.
        const std::uint64_t roomy =
            std::min(count > capacity_ && buffer_ ? count + count / 4 : count,
                     runtime.device.info().max_binding_size / sizeof(Element));
        buffer_ = {};
        capacity_ = roomy > count && roomy * sizeof(Element) <= runtime.drawing_account->left()
                        ? roomy
                        : count;
        BULTI_TRY_ASSIGN(buffer_,
                         runtime.device.create_buffer({.name = name_,
                                                       .size = capacity_ * sizeof(Element),
                                                       .stride = sizeof(Element),
                                                       .shader_writable = true,
                                                       .account = runtime.drawing_account}));
        return true;
    }

    [[nodiscard]] gpu::Buffer operator*() const { return *buffer_; }

private:
    std::string_view name_;
    gpu::Owned<gpu::Buffer> buffer_;
    std::uint64_t capacity_ = 0;
};

/// Holds something that has scratch buffers, and frees them once it has fallen out of use.
template <typename Part>
class FreedWhenIdle {
public:
    [[nodiscard]] Part& use() {
        idle_frames_ = 0;
        return part_;
    }

    [[nodiscard]] const Part& operator*() const { return part_; }
    [[nodiscard]] Part& operator*() { return part_; }

    /// Once a frame.
    void age() {
        constexpr std::uint32_t kFramesKept = 4;
        if (idle_frames_ == kFramesKept) {
            part_ = {};
        }
        idle_frames_ = std::min(idle_frames_, kFramesKept) + 1;
    }

private:
    Part part_;
    std::uint32_t idle_frames_ = 0;
};

}  // namespace bulti::effects
