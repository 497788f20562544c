// All that an API has to supply. Arguments arrive looked up and checked, and barriers worked out.
#pragma once

#include "gpu/device.h"
#include "gpu/tracking/objects.h"

namespace bulti::gpu {

/// Makes objects. The caller fills in the fields of objects.h, except for a buffer's `mapped`.
class Backend {
public:
    virtual ~Backend() = default;

    [[nodiscard]] virtual const DeviceInfo& info() const = 0;

    [[nodiscard]] virtual Result<std::unique_ptr<BufferObject>> create_buffer(
        const BufferDesc& desc) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<TextureObject>> create_texture(
        const TextureDesc& desc) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<SamplerObject>> create_sampler(
        const SamplerDesc& desc) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<PipelineObject>> create_pipeline(
        const GraphicsPipelineDesc& desc, std::span<const ShaderBinding> bindings) = 0;
    [[nodiscard]] virtual Result<std::unique_ptr<PipelineObject>> create_pipeline(
        const ComputePipelineDesc& desc) = 0;
};

/// Of `buffer`, or of `texture` if that is null. Between two writes, `before` equals `after`.
struct Barrier {
    BufferObject* buffer = nullptr;
    TextureRange texture;
    Access before = Access::Undefined;
    Access after = Access::Undefined;
};

/// What one register holds: the member that suits its BindingKind.
struct BoundResource {
    BufferRange buffer;
    TextureRange texture;
    const SamplerObject* sampler = nullptr;
};

/// The targets of a RenderPass.
struct PassTargets {
    TargetLayout layout;
    glm::uvec3 size{0};  ///< Width, height and layers.
    std::array<TextureRange, kMaxColorTargets> colors{};
    TextureRange depth;
};

/// The buffers of a Draw; those that it does without are null.
struct DrawBuffers {
    BufferRange vertices;
    BufferRange indices;
    BufferRange indirect;
    BufferRange stream;  ///< If set, the draw comes outside any render pass.
    BufferRange stream_counter;
};

/// Writes commands into one of the API's command buffers.
class Encoder {
public:
    virtual ~Encoder() = default;

    /// Follows the last command of each recording.
    virtual void end_recording() {}

    virtual void barriers(std::span<const Barrier> barriers) = 0;

    virtual void clear(const BufferRange& destination) = 0;
    virtual void copy(const BufferRange& destination, const BufferRange& source) = 0;
    /// In both, the buffer's rows are row_pitch() apart.
    virtual void copy(const TexelBox& destination, const BufferRange& source) = 0;
    virtual void copy(const BufferRange& destination, const TexelBox& source) = 0;
    virtual void copy(const TexelBox& destination, const TexelBox& source) = 0;

    /// `resources` are in the order of the pipeline's bindings.
    [[nodiscard]] virtual Result<void> bind(const PipelineObject& pipeline,
                                            std::span<const BoundResource> resources) = 0;
    virtual void dispatch(const glm::uvec3& groups, const BufferRange& indirect) = 0;
    virtual void draw(const Draw& draw, const DrawBuffers& buffers) = 0;

    [[nodiscard]] virtual Result<void> begin_render_pass(const RenderPass& pass,
                                                         const PassTargets& targets) = 0;
    virtual void end_render_pass() = 0;
    /// Sets their scissors too.
    virtual void set_viewports(std::span<const Rectangle> viewports) = 0;
    virtual void set_scissor(const Rectangle& scissor) = 0;

    virtual void begin_label(std::string_view name) = 0;
    virtual void end_label() = 0;
};

}  // namespace bulti::gpu
