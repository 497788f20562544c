// The shared half of the device layer with no API beneath it, so that tests can watch and fail it.
#pragma once

#include "gpu/context/queue.h"

namespace bulti::gpu {

class NullQueue final : public Queue, private Backend, private Encoder {
public:
    DeviceInfo offered{.timestamps = true, .max_texture_size = 1024, .max_binding_size = 1U << 27};
    bool out_of_memory = false;
    bool lost = false;
    bool slow = false;  ///< A frame finishes only when it is waited for.
    int live_buffers = 0;
    int pipelines_built = 0;
    int waits = 0;
    int barrier_calls = 0;
    int barrier_count = 0;
    int commands = 0;

    TrackedDevice& device() override { return device_; }
    Recorder& recorder() override { return recorder_; }

private:
    struct CountedBuffer final : BufferObject {
        CountedBuffer(int& counter, std::size_t size) : live(++counter), bytes(size) {
            mapped = bytes.data();
        }
        ~CountedBuffer() override { --live; }

        int& live;
        std::vector<std::byte> bytes;
    };

    template <typename Made, typename... Arguments>
    Result<std::unique_ptr<Made>> make(Arguments&... arguments) {
        BULTI_TRY(memory());
        return std::make_unique<Made>(arguments...);
    }

    [[nodiscard]] Result<void> memory() const {
        return out_of_memory ? fail(Code::OutOfMemory, "no memory") : Result<void>();
    }

    Result<void> begin(std::uint32_t) override { return {}; }
    Result<void> submit(std::uint32_t) override { return {}; }
    Result<bool> finished(std::uint32_t, bool wait) override {
        waits += wait ? 1 : 0;
        return lost ? fail(Code::DeviceLost, "lost") : Result<bool>(wait || !slow);
    }
    void write_timestamp(std::uint32_t, std::uint32_t) override {}
    Result<void> read_timestamps(std::uint32_t, std::span<double>) override { return {}; }

    [[nodiscard]] const DeviceInfo& info() const override { return offered; }
    Result<std::unique_ptr<BufferObject>> create_buffer(const BufferDesc& desc) override {
        return make<CountedBuffer>(live_buffers, desc.size);
    }
    Result<std::unique_ptr<TextureObject>> create_texture(const TextureDesc&) override {
        return make<TextureObject>();
    }
    Result<std::unique_ptr<SamplerObject>> create_sampler(const SamplerDesc&) override {
        return make<SamplerObject>();
    }
    Result<std::unique_ptr<PipelineObject>> create_pipeline(
        const GraphicsPipelineDesc&, std::span<const ShaderBinding>) override {
        ++pipelines_built;
        return make<PipelineObject>();
    }
    Result<std::unique_ptr<PipelineObject>> create_pipeline(const ComputePipelineDesc&) override {
        ++pipelines_built;
        return make<PipelineObject>();
    }

    void barriers(std::span<const Barrier> barriers) override {
        ++barrier_calls;
        barrier_count += static_cast<int>(barriers.size());
    }
    void clear(const BufferRange&) override { ++commands; }
    void copy(const BufferRange&, const BufferRange&) override { ++commands; }
    void copy(const TexelBox&, const BufferRange&) override { ++commands; }
    void copy(const BufferRange&, const TexelBox&) override { ++commands; }
    void copy(const TexelBox&, const TexelBox&) override { ++commands; }
    Result<void> bind(const PipelineObject&, std::span<const BoundResource>) override {
        return memory();
    }
    void dispatch(const glm::uvec3&, const BufferRange&) override { ++commands; }
    void draw(const Draw&, const DrawBuffers&) override { ++commands; }
    Result<void> begin_render_pass(const RenderPass&, const PassTargets&) override {
        return memory();
    }
    void end_render_pass() override {}
    void set_viewports(std::span<const Rectangle>) override {}
    void set_scissor(const Rectangle&) override {}
    void begin_label(std::string_view) override {}
    void end_label() override {}

    TrackedDevice device_{*this};
    Recorder recorder_{device_, *this};
};

}  // namespace bulti::gpu
