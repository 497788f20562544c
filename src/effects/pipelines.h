// Builds pipelines when they are first needed, so an effect compiles only the paths that it takes.
#pragma once

#include "effects/shader_table.h"
#include "gpu/command_list.h"
#include "gpu/device.h"

#include <map>

namespace bulti::effects {

struct DrawState {
    ShaderId vertex = ShaderId::PoolQuad;
    bool expand_points = false;
    ShaderId pixel = ShaderId::Blended;
    QuadFeatures features;
    gpu::Cull cull = gpu::Cull::None;
    gpu::Blend blend = gpu::Blend::Premultiplied;
    bool depth_test = true;
    bool depth_write = false;
    bool reversed_depth = false;
    gpu::TargetLayout targets;

    bool operator==(const DrawState&) const = default;
};

/// The pipelines of one emitter's code, or, with no code, those that are the same for all.
class Pipelines {
public:
    Pipelines(gpu::Device& device, gpu::ShaderProvider& shaders, std::string code);

    /// Records `work`, with the kernel's pipeline in it.
    [[nodiscard]] Result<void> dispatch(gpu::CommandList& commands, ShaderId kernel,
                                        gpu::Dispatch work, const gpu::Bindings& bindings,
                                        const QuadFeatures& features = {});

    [[nodiscard]] Result<gpu::Pipeline> graphics(const DrawState& state);

private:
    [[nodiscard]] Result<gpu::Owned<gpu::Pipeline>> build(const DrawState& state);

    gpu::Device& device_;
    gpu::ShaderProvider& shaders_;
    std::string code_;
    /// Each in four variants: with and without the atlas, and the depth test.
    std::array<std::array<gpu::Owned<gpu::Pipeline>, 4>, kShaderCount> kernels_;
    std::vector<std::pair<DrawState, gpu::Owned<gpu::Pipeline>>> graphics_;
};

/// Finds pipelines by the content of their code, for as long as some emitter uses them.
class PipelineCache {
public:
    PipelineCache(gpu::Device& device, gpu::ShaderProvider& shaders);

    [[nodiscard]] Pipelines& common() { return common_; }
    [[nodiscard]] std::shared_ptr<Pipelines> for_code(const std::string& code);

private:
    gpu::Device& device_;
    gpu::ShaderProvider& shaders_;
    Pipelines common_;
    std::map<std::string, std::weak_ptr<Pipelines>> by_code_;
};

}  // namespace bulti::effects
