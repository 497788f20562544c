#include "gpu/null_context.h"

#include "gpu/context/queue.h"

namespace bulti::gpu {
namespace {

struct BufferInMainMemory final : BufferObject {
    std::vector<std::byte> bytes;
};

class IdleQueue final : public Queue, private Backend, private Encoder {
public:
    explicit IdleQueue(DeviceInfo info) : info_(std::move(info)) {}

    TrackedDevice& device() override { return device_; }
    Recorder& recorder() override { return recorder_; }

private:
    Result<void> begin(std::uint32_t) override { return {}; }
    Result<void> submit(std::uint32_t) override { return {}; }
    Result<bool> finished(std::uint32_t, bool) override { return true; }
    void write_timestamp(std::uint32_t, std::uint32_t) override {}
    Result<void> read_timestamps(std::uint32_t, std::span<double>) override { return {}; }

    [[nodiscard]] const DeviceInfo& info() const override { return info_; }
    Result<std::unique_ptr<BufferObject>> create_buffer(const BufferDesc& desc) override {
        auto buffer = std::make_unique<BufferInMainMemory>();
        if (desc.memory != Memory::Device) {
            buffer->bytes.resize(static_cast<std::size_t>(desc.size));
            buffer->mapped = buffer->bytes.data();
        }
        return buffer;
    }
    Result<std::unique_ptr<TextureObject>> create_texture(const TextureDesc&) override {
        return std::make_unique<TextureObject>();
    }
    Result<std::unique_ptr<SamplerObject>> create_sampler(const SamplerDesc&) override {
        return std::make_unique<SamplerObject>();
    }
    Result<std::unique_ptr<PipelineObject>> create_pipeline(
        const GraphicsPipelineDesc&, std::span<const ShaderBinding>) override {
        return std::make_unique<PipelineObject>();
    }
    Result<std::unique_ptr<PipelineObject>> create_pipeline(const ComputePipelineDesc&) override {
        return std::make_unique<PipelineObject>();
    }

    void barriers(std::span<const Barrier>) override {}
    void clear(const BufferRange&) override {}
    void copy(const BufferRange&, const BufferRange&) override {}
    void copy(const TexelBox&, const BufferRange&) override {}
    void copy(const BufferRange&, const TexelBox&) override {}
    void copy(const TexelBox&, const TexelBox&) override {}
    Result<void> bind(const PipelineObject&, std::span<const BoundResource>) override { return {}; }
    void dispatch(const glm::uvec3&, const BufferRange&) override {}
    void draw(const Draw&, const DrawBuffers&) override {}
    Result<void> begin_render_pass(const RenderPass&, const PassTargets&) override { return {}; }
    void end_render_pass() override {}
    void set_viewports(std::span<const Rectangle>) override {}
    void set_scissor(const Rectangle&) override {}
    void begin_label(std::string_view) override {}
    void end_label() override {}

    DeviceInfo info_;
    TrackedDevice device_{*this};
    Recorder recorder_{device_, *this};
};

}  // namespace

std::unique_ptr<Context> make_null_context(DeviceInfo info) {
    return make_context(std::make_unique<IdleQueue>(std::move(info)), false);
}

}  // namespace bulti::gpu
