// Passes every call on to the tests' device, so that a test can change a few.
#pragma once

#include "gpu/tracking/objects.h"
#include "support/gpu_test.h"

namespace bulti::testing {

class ForwardingDevice : public gpu::Device {
public:
    [[nodiscard]] const gpu::DeviceInfo& info() const override { return real_.info(); }
    [[nodiscard]] gpu::MemoryUse memory_use() const override { return real_.memory_use(); }
    [[nodiscard]] std::uint64_t current_frame() const override { return real_.current_frame(); }
    [[nodiscard]] std::uint64_t completed_frame() const override { return real_.completed_frame(); }
    Result<gpu::Owned<gpu::Buffer>> create_buffer(const gpu::BufferDesc& desc) override {
        return real_.create_buffer(desc);
    }
    Result<gpu::Owned<gpu::Texture>> create_texture(const gpu::TextureDesc& desc) override {
        return real_.create_texture(desc);
    }
    Result<gpu::Owned<gpu::Pipeline>> create_pipeline(
        const gpu::GraphicsPipelineDesc& desc) override {
        return real_.create_pipeline(desc);
    }
    Result<gpu::Owned<gpu::Pipeline>> create_pipeline(
        const gpu::ComputePipelineDesc& desc) override {
        return real_.create_pipeline(desc);
    }
    Result<std::unique_ptr<gpu::PipelineObject>> build_pipeline(
        const gpu::GraphicsPipelineDesc& desc) override {
        return real_.build_pipeline(desc);
    }
    Result<std::unique_ptr<gpu::PipelineObject>> build_pipeline(
        const gpu::ComputePipelineDesc& desc) override {
        return real_.build_pipeline(desc);
    }
    gpu::Owned<gpu::Pipeline> adopt(std::unique_ptr<gpu::PipelineObject> pipeline) override {
        return real_.adopt(std::move(pipeline));
    }
    [[nodiscard]] gpu::CreationCounts creation_counts() const override {
        return real_.creation_counts();
    }
    Result<gpu::Sampler> sampler(const gpu::SamplerDesc& desc) override {
        return real_.sampler(desc);
    }
    [[nodiscard]] gpu::TextureDesc describe(gpu::Texture texture) const override {
        return real_.describe(texture);
    }
    [[nodiscard]] std::span<const std::byte> contents(gpu::Buffer buffer) const override {
        return real_.contents(buffer);
    }
    void refund(gpu::Buffer buffer) override { real_.refund(buffer); }
    void refund(gpu::Texture texture) override { real_.refund(texture); }
    void destroy(gpu::Buffer buffer) override { real_.destroy(buffer); }
    void destroy(gpu::Texture texture) override { real_.destroy(texture); }
    void destroy(gpu::Pipeline pipeline) override { real_.destroy(pipeline); }

private:
    gpu::Device& real_ = GpuTest::device();
};

}  // namespace bulti::testing
