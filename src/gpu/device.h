// Makes and owns GPU objects. A device never submits or waits: its frames belong to a Context
// (gpu/context.h) or to a host engine.
#pragma once

#include "gpu/pipeline.h"

#include <utility>

namespace bulti::gpu {

enum class DeviceType : std::uint8_t { Discrete, Integrated, Virtual, Software };

struct DeviceInfo {
    Api api = Api::Vulkan;
    DeviceType type = DeviceType::Software;
    std::string name;
    std::string driver;
    bool geometry_shaders = false;
    bool adjacency = false;  ///< The topologies with adjacency.
    bool stream_output = false;
    bool tessellation = false;
    bool wireframe = false;
    bool depth_clamp = false;
    bool timestamps = false;
    bool texture_writes = true;         ///< By shaders, in any storable format.
    bool rgba16_targets = true;         ///< Drawing to Format::Rgba16.
    bool rgba32_float_blending = true;  ///< And filtering.
    std::uint32_t max_viewports = 1;    ///< At most kMaxViewports.
    std::uint32_t max_texture_size = 0;
    std::uint64_t max_binding_size = 0;  ///< Bytes in one structured-buffer binding.
};

/// Bytes in the objects that are alive, without the padding that a driver adds.
struct MemoryUse {
    std::uint64_t buffers = 0;
    std::uint64_t textures = 0;
    /// For uploads and readbacks. Unlike the others, it depends on how far behind the GPU runs.
    std::uint64_t staging = 0;
};

/// How many of each the device has made since it was opened.
struct CreationCounts {
    std::uint64_t pipelines = 0;
    std::uint64_t textures = 0;
};

class Device;
struct PipelineObject;

/// Destroys its object when it goes out of scope. The device must outlive it.
template <typename Object>
class Owned {
public:
    Owned() = default;
    Owned(Device& device, Object object) : device_(&device), object_(object) {}
    Owned(Owned&& other) noexcept { swap(other); }
    Owned& operator=(Owned&& other) noexcept {
        Owned(std::move(other)).swap(*this);
        return *this;
    }
    ~Owned();

    [[nodiscard]] Object operator*() const { return object_; }
    explicit operator bool() const { return static_cast<bool>(object_); }

private:
    void swap(Owned& other) noexcept {
        std::swap(device_, other.device_);
        std::swap(object_, other.object_);
    }

    Device* device_ = nullptr;
    Object object_;
};

class Device {
public:
    virtual ~Device() = default;

    [[nodiscard]] virtual const DeviceInfo& info() const = 0;
    [[nodiscard]] virtual MemoryUse memory_use() const = 0;
    [[nodiscard]] virtual CreationCounts creation_counts() const = 0;

    /// The frame being recorded, counted from 1, and the last that the GPU has finished.
    [[nodiscard]] virtual std::uint64_t current_frame() const = 0;
    [[nodiscard]] virtual std::uint64_t completed_frame() const = 0;

    [[nodiscard]] virtual Result<Owned<Buffer>> create_buffer(const BufferDesc& desc) = 0;
    [[nodiscard]] virtual Result<Owned<Texture>> create_texture(const TextureDesc& desc) = 0;
    [[nodiscard]] virtual Result<Owned<Pipeline>> create_pipeline(
        const GraphicsPipelineDesc& desc) = 0;
    [[nodiscard]] virtual Result<Owned<Pipeline>> create_pipeline(
        const ComputePipelineDesc& desc) = 0;
    /// create_pipeline() in two halves. The slow one touches nothing that other calls do, so it
    /// may run on any thread, for a compute pipeline or for the targets of a host's pass.
    [[nodiscard]] virtual Result<std::unique_ptr<PipelineObject>> build_pipeline(
        const GraphicsPipelineDesc& desc) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<PipelineObject>> build_pipeline(
        const ComputePipelineDesc& desc) = 0;
    [[nodiscard]] virtual Owned<Pipeline> adopt(std::unique_ptr<PipelineObject> pipeline) = 0;
    /// Equal descriptions share one sampler, which lasts as long as the device.
    [[nodiscard]] virtual Result<Sampler> sampler(const SamplerDesc& desc) = 0;

    [[nodiscard]] virtual TextureDesc describe(Texture texture) const = 0;

    /// The bytes of a Memory::Readback buffer.
    [[nodiscard]] virtual std::span<const std::byte> contents(Buffer buffer) const = 0;

    /// Gives its bytes back to its account now, and not when it is freed.
    virtual void refund(Buffer buffer) = 0;
    virtual void refund(Texture texture) = 0;

    /// The handle goes stale at once. The object is freed when the current frame has completed,
    /// or at once if it is a buffer or a texture that no command has used.
    virtual void destroy(Buffer buffer) = 0;
    virtual void destroy(Texture texture) = 0;
    virtual void destroy(Pipeline pipeline) = 0;
};

template <typename Object>
Owned<Object>::~Owned() {
    if (device_ != nullptr) {
        device_->destroy(object_);
    }
}

}  // namespace bulti::gpu
