// The Device of every API: handles, checks and lifetimes, over a Backend that makes the objects.
#pragma once

#include "gpu/tracking/backend.h"
#include "gpu/tracking/spare_pipelines.h"

namespace bulti::gpu {

class TrackedDevice final : public Device {
public:
    /// A host's texture, and the access in which the host hands it over and expects it back.
    struct Borrowed {
        TextureObject* texture = nullptr;
        Access home = Access::Readable;
        bool destroyed = false;
    };

    /// The GPU must be idle when the device goes, and `backend` must outlive it.
    explicit TrackedDevice(Backend& backend) : backend_(backend) {}

    /// Neither number may fall. Frees what was destroyed in the frames up to `completed`.
    void set_frames(std::uint64_t current, std::uint64_t completed);

    /// Not for a host's device: a pipeline must not outlive the render pass that it was made for.
    void keep_spare_pipelines(std::size_t count) { spares_.make_room_for(count); }

    [[nodiscard]] Result<Owned<Texture>> borrow(std::unique_ptr<TextureObject> texture,
                                                const TextureDesc& desc, Access home);
    [[nodiscard]] std::span<const Borrowed> borrowed() const { return borrowed_; }
    /// A destroyed texture stays in borrowed() until this, so that its recording can still hand it
    /// back.
    void forget_destroyed_borrowings();

    /// Each asserts that the handle is live and that the view lies within its object.
    [[nodiscard]] BufferRange resolve(const BufferView& view) const;
    [[nodiscard]] TextureRange resolve(const TextureView& view) const;
    [[nodiscard]] TextureRange resolve(const Subresource& subresource) const;
    [[nodiscard]] const PipelineObject& resolve(Pipeline pipeline) const;
    [[nodiscard]] const SamplerObject& resolve(Sampler sampler) const;

    [[nodiscard]] const DeviceInfo& info() const override { return backend_.info(); }
    [[nodiscard]] MemoryUse memory_use() const override { return memory_use_; }
    [[nodiscard]] CreationCounts creation_counts() const override { return creation_counts_; }
    [[nodiscard]] std::uint64_t current_frame() const override { return current_frame_; }
    [[nodiscard]] std::uint64_t completed_frame() const override { return completed_frame_; }

    [[nodiscard]] Result<Owned<Buffer>> create_buffer(const BufferDesc& desc) override;
    [[nodiscard]] Result<Owned<Texture>> create_texture(const TextureDesc& desc) override;
    [[nodiscard]] Result<Owned<Pipeline>> create_pipeline(
        const GraphicsPipelineDesc& desc) override;
    [[nodiscard]] Result<Owned<Pipeline>> create_pipeline(const ComputePipelineDesc& desc) override;
    [[nodiscard]] Result<std::unique_ptr<PipelineObject>> build_pipeline(
        const GraphicsPipelineDesc& desc) override;
    [[nodiscard]] Result<std::unique_ptr<PipelineObject>> build_pipeline(
        const ComputePipelineDesc& desc) override;
    [[nodiscard]] Owned<Pipeline> adopt(std::unique_ptr<PipelineObject> pipeline) override;
    [[nodiscard]] Result<Sampler> sampler(const SamplerDesc& desc) override;

    [[nodiscard]] TextureDesc describe(Texture texture) const override;
    [[nodiscard]] std::span<const std::byte> contents(Buffer buffer) const override;

    void refund(Buffer buffer) override;
    void refund(Texture texture) override;
    void destroy(Buffer buffer) override;
    void destroy(Texture texture) override;
    void destroy(Pipeline pipeline) override;

private:
    template <typename Key, typename Item>
    using Pool = HandlePool<Key, std::unique_ptr<Item>>;

    struct Retired {
        std::uint64_t frame = 0;
        std::unique_ptr<Object> object;
    };

    Owned<Texture> add(std::unique_ptr<TextureObject> texture, const TextureDesc& desc,
                       Access access);
    template <typename Desc>
    [[nodiscard]] Result<Owned<Pipeline>> reuse_or_build(const Desc& desc);
    std::uint64_t& memory_counter(const BufferDesc& desc);

    template <typename Key, typename Item>
    void retire(Pool<Key, Item>& pool, Key key, bool is_in_use);

    Backend& backend_;
    std::uint64_t current_frame_ = 1;
    std::uint64_t completed_frame_ = 0;
    MemoryUse memory_use_;
    CreationCounts creation_counts_;
    Pool<Buffer, BufferObject> buffers_;
    Pool<Texture, TextureObject> textures_;
    Pool<Pipeline, PipelineObject> pipelines_;
    Pool<Sampler, SamplerObject> samplers_;
    std::vector<Borrowed> borrowed_;
    std::vector<Retired> retired_;
    SparePipelines spares_;
};

}  // namespace bulti::gpu
