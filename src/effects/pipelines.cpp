#include "effects/pipelines.h"

#include "effects/shaders/draw/types.h"

namespace bulti::effects {

Pipelines::Pipelines(gpu::Device& device, gpu::ShaderProvider& shaders, std::string code)
    : device_(device), shaders_(shaders), code_(std::move(code)) {}

Result<void> Pipelines::dispatch(gpu::CommandList& commands, ShaderId kernel, gpu::Dispatch work,
                                 const gpu::Bindings& bindings, const QuadFeatures& features) {
    const std::size_t variant = (features.atlas ? 2 : 0) + (features.depth_test ? 1 : 0);
    gpu::Owned<gpu::Pipeline>& pipeline = kernels_.at(static_cast<std::size_t>(kernel))[variant];
    if (!pipeline) {
        const ShaderSource source(kernel, features, code_);
        const gpu::ShaderRequest request = source.request();
        BULTI_TRY_ASSIGN(const gpu::ShaderPointer shader, shaders_.get(request));
        BULTI_TRY_ASSIGN(pipeline, device_.create_pipeline(gpu::ComputePipelineDesc{
                                       .name = request.entry, .shader = shader}));
    }
    work.pipeline = *pipeline;
    commands.dispatch(work, bindings);
    return {};
}

Result<gpu::Pipeline> Pipelines::graphics(const DrawState& state) {
    for (const auto& [known, pipeline] : graphics_) {
        if (known == state) {
            return *pipeline;
        }
    }
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Pipeline> pipeline, build(state));
    return *graphics_.emplace_back(state, std::move(pipeline)).second;
}

Result<gpu::Owned<gpu::Pipeline>> Pipelines::build(const DrawState& state) {
    std::vector<ShaderId> ids{state.vertex, state.pixel};
    if (state.expand_points) {
        ids.push_back(ShaderId::Expand);
    }
    // Quads of several packs can meet in a draw whose looks no one pack was made for.
    QuadFeatures features = state.features;
    if (features.looks != 0 &&
        !shaders_.offers(ShaderSource(state.pixel, features, code_).request())) {
        features.looks = hlsl::kMaterialAllLooks;
    }
    std::vector<gpu::ShaderPointer> stages;
    for (const ShaderId id : ids) {
        BULTI_TRY_ASSIGN(stages.emplace_back(),
                         shaders_.get(ShaderSource(id, features, code_).request()));
    }
    const bool has_depth = state.targets.depth != gpu::Format::None;
    return device_.create_pipeline(gpu::GraphicsPipelineDesc{
        .name = "particles",
        .shaders = stages,
        .topology = state.expand_points ? gpu::Topology::Points : gpu::Topology::Triangles,
        .cull = state.cull,
        .depth = {.test = has_depth && state.depth_test,
                  .write = has_depth && state.depth_write,
                  .compare = state.reversed_depth ? gpu::Compare::GreaterOrEqual
                                                  : gpu::Compare::LessOrEqual},
        .blend = state.blend,
        .targets = state.targets});
}

PipelineCache::PipelineCache(gpu::Device& device, gpu::ShaderProvider& shaders)
    : device_(device), shaders_(shaders), common_(device, shaders, {}) {}

std::shared_ptr<Pipelines> PipelineCache::for_code(const std::string& code) {
    std::erase_if(by_code_, [](const auto& entry) { return entry.second.expired(); });
    std::weak_ptr<Pipelines>& entry = by_code_[code];
    std::shared_ptr<Pipelines> pipelines = entry.lock();
    if (!pipelines) {
        pipelines = std::make_shared<Pipelines>(device_, shaders_, code);
        entry = pipelines;
    }
    return pipelines;
}

}  // namespace bulti::effects
