#include "effects/runtime/replaceable.h"

#include <algorithm>

namespace bulti::effects {
namespace {

Result<gpu::Owned<gpu::Buffer>> create_object(gpu::Device& device, const gpu::BufferDesc& desc) {
    return device.create_buffer(desc);
}

Result<gpu::Owned<gpu::Texture>> create_object(gpu::Device& device, const gpu::TextureDesc& desc) {
    return device.create_texture(desc);
}

}  // namespace

template <typename Object, typename Desc>
Result<void> Replaceable<Object, Desc>::replace(gpu::Device& device, const Desc& desc) {
    // No command has used it, so this frees its memory at once.
    const bool had_replacement = static_cast<bool>(std::exchange(next_, {}));
    Result<gpu::Owned<Object>> made = create_object(device, desc);
    if (!made) {
        if (had_replacement && desc_) {
            next_ = create_object(device, *desc_).value_or(gpu::Owned<Object>());
        }
        return Failure(std::move(made.error()));
    }
    next_ = std::move(*made);
    desc_ = desc;
    is_pending_ = true;
    return {};
}

template <typename Object, typename Desc>
void Replaceable<Object, Desc>::drop(gpu::Device& device) {
    if (current_) {
        device.refund(*current_);
    }
    next_ = {};
    desc_.reset();
    is_pending_ = true;
}

template <typename Object, typename Desc>
Result<gpu::Owned<Object>> Replaceable<Object, Desc>::commit(gpu::Device& device) {
    if (!is_pending_) {
        return gpu::Owned<Object>();
    }
    // The device could not make it again after a failed replace().
    if (desc_ && !next_) {
        BULTI_TRY_ASSIGN(next_, create_object(device, *desc_));
    }
    is_pending_ = false;
    return std::exchange(current_, std::exchange(next_, {}));
}

template class Replaceable<gpu::Buffer, gpu::BufferDesc>;
template class Replaceable<gpu::Texture, gpu::TextureDesc>;

Result<void> ResizableBuffer::grow(gpu::Device& device, std::uint64_t needed, std::uint64_t limit,
                                   std::uint64_t unit) {
    if (needed <= size()) {
        return {};
    }
    const std::uint64_t roomy = std::min(round_up(size() + size() / 2, unit), limit);
    return roomy > needed && resize(device, roomy) ? Result<void>() : resize(device, needed);
}

Result<void> ResizableBuffer::resize(gpu::Device& device, std::uint64_t size) {
    gpu::BufferDesc desc = desc_;
    desc.size = size;
    BULTI_TRY(buffer_.replace(device, desc));
    desc_.size = size;
    return {};
}

Result<void> ResizableBuffer::commit(gpu::Device& device, gpu::CommandList& commands) {
    if (!buffer_.is_being_replaced()) {
        return {};
    }
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Buffer> old, buffer_.commit(device));
    if (old) {
        commands.copy(gpu::BufferView{*buffer_},
                      gpu::BufferView{*old, 0, std::min(committed_size_, size())});
    }
    commands.make_readable(*buffer_);
    committed_size_ = size();
    return {};
}

}  // namespace bulti::effects
