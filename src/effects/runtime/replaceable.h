// Buffers and textures that are replaced by larger or smaller ones. The new one is made at once,
// where its failure can be reported and no frame pays for it. It takes over in the next simulate(),
// and until then draws go on using the old.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"

namespace bulti::effects {

/// `Desc` is gpu::BufferDesc or gpu::TextureDesc, with a name that outlives this.
template <typename Object, typename Desc>
class Replaceable {
public:
    /// If it fails, the last description that succeeded stands.
    [[nodiscard]] Result<void> replace(gpu::Device& device, const Desc& desc);
    /// The next commit() leaves nothing. The budget has its bytes back at once.
    void drop(gpu::Device& device);

    /// Puts the replacement, if there is one, in place. Returns the object that it replaced, from
    /// which to copy what is worth keeping.
    [[nodiscard]] Result<gpu::Owned<Object>> commit(gpu::Device& device);

    [[nodiscard]] Object operator*() const { return *current_; }
    [[nodiscard]] bool is_being_replaced() const { return is_pending_; }
    /// Of the replacement if there is one, and otherwise of the object in place.
    [[nodiscard]] const std::optional<Desc>& desc() const { return desc_; }

private:
    gpu::Owned<Object> current_;
    gpu::Owned<Object> next_;
    std::optional<Desc> desc_;
    bool is_pending_ = false;
};

using ReplaceableTexture = Replaceable<gpu::Texture, gpu::TextureDesc>;

/// A buffer that keeps its contents, as far as they fit, when its size changes.
class ResizableBuffer {
public:
    /// All of `desc` but its size is kept.
    explicit ResizableBuffer(gpu::BufferDesc desc) : desc_(std::move(desc)) {}

    /// Grows to at least `needed` bytes: by half, up to `limit`, if the budget allows. Each is a
    /// multiple of `unit`.
    [[nodiscard]] Result<void> grow(gpu::Device& device, std::uint64_t needed, std::uint64_t limit,
                                    std::uint64_t unit);
    [[nodiscard]] Result<void> resize(gpu::Device& device, std::uint64_t size);
    [[nodiscard]] Result<void> commit(gpu::Device& device, gpu::CommandList& commands);
    /// Draws may go on using it, but it must be destroyed before the next commit().
    void drop(gpu::Device& device) { buffer_.drop(device); }

    [[nodiscard]] gpu::Buffer operator*() const { return *buffer_; }
    [[nodiscard]] std::uint64_t size() const { return desc_.size; }

private:
    gpu::BufferDesc desc_;
    Replaceable<gpu::Buffer, gpu::BufferDesc> buffer_;
    std::uint64_t committed_size_ = 0;
};

}  // namespace bulti::effects
