// Buffers whose lengths only the GPU knows, and commands that go over them.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/pipelines.h"

#include <algorithm>
#include <cstddef>

namespace bulti::effects {

using OwnedBuffer = gpu::Owned<gpu::Buffer>;

/// A structured buffer that kernels write.
template <typename Element>
[[nodiscard]] Result<OwnedBuffer> create_array(gpu::Device& device, std::string_view name,
                                               std::uint64_t count) {
    return device.create_buffer({.name = name,
                                 .size = count * sizeof(Element),
                                 .stride = sizeof(Element),
                                 .shader_writable = true});
}

/// With room to spare, or each new instance would bring a new set of buffers.
[[nodiscard]] inline std::uint32_t grown_capacity(std::uint32_t capacity, std::uint32_t needed,
                                                  std::uint32_t limit) {
    return std::min(std::max(needed, capacity + capacity / 2), limit);
}

/// Scratch space that is kept from frame to frame. Growing loses its contents.
template <typename Element>
class GrowingArray {
public:
    explicit GrowingArray(std::string_view name) : name_(name) {}

    [[nodiscard]] Result<void> reserve(gpu::Device& device, std::uint64_t count) {
        if (count > capacity_) {
            BULTI_TRY_ASSIGN(buffer_, create_array<Element>(device, name_, count));
            capacity_ = count;
        }
        return {};
    }

    [[nodiscard]] gpu::Buffer operator*() const { return *buffer_; }

private:
    std::string_view name_;
    OwnedBuffer buffer_;
    std::uint64_t capacity_ = 0;
};

/// Its words must be cleared before use.
[[nodiscard]] inline Result<OwnedBuffer> create_slot_set(gpu::Device& device, std::string_view name,
                                                         std::uint32_t blocks) {
    return create_array<std::uint32_t>(device, name, std::uint64_t{blocks} * hlsl::kBlockWords);
}

/// Each takes a buffer that holds one hlsl::ListArguments.
[[nodiscard]] inline gpu::Dispatch over_items(gpu::Buffer list) {
    return {.indirect = {list, offsetof(hlsl::ListArguments, groups)}};
}

[[nodiscard]] inline gpu::Dispatch over_blocks(gpu::Buffer list) {
    return {.indirect = {list, offsetof(hlsl::ListArguments, block_groups)}};
}

/// Room for the arguments of one indexed draw.
[[nodiscard]] inline Result<OwnedBuffer> create_draw_arguments(gpu::Device& device) {
    constexpr std::uint32_t kWords = 5;
    return create_array<std::uint32_t>(device, "mesh draw", kWords);
}

/// Sets `arguments` to draw `mesh` once for each item of `list`, and leaves them readable.
[[nodiscard]] Result<void> count_meshes(gpu::CommandList& commands, Pipelines& common,
                                        const CompiledMesh& mesh, gpu::Buffer list,
                                        gpu::Buffer arguments);

/// A subset of a pool's slots. A kernel marks them in any order, and they are listed in theirs.
struct SlotList {
    OwnedBuffer marked;
    OwnedBuffer slots;
    OwnedBuffer list;
    std::uint32_t capacity = 0;
    std::uint32_t blocks = 0;

    [[nodiscard]] Result<void> reserve(gpu::Device& device, gpu::CommandList& commands,
                                       std::uint32_t pool_slots, std::uint32_t pool_blocks);

    /// Lists the marked slots and unmarks them. `bindings` has those of pool.hlsli.
    [[nodiscard]] Result<void> build(gpu::CommandList& commands, Pipelines& common,
                                     gpu::Bindings bindings) const;
};

}  // namespace bulti::effects
