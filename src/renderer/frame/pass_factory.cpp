#include "renderer/frame/pass_factory.h"

#include <fmt/format.h>

#include <iterator>

namespace bulti {

std::span<const gpu::SourceFile> renderer_shaders();  // Defined by bulti_embed_shaders().

namespace renderer {
namespace {

/// Differs whenever the pipeline would.
std::string pipeline_key(std::span<const ShaderEntry> stages,
                         const gpu::GraphicsPipelineDesc& state) {
    std::string key;
    for (const ShaderEntry& entry : stages) {
        fmt::format_to(std::back_inserter(key), "{}|{}|{}|{}|{}|", static_cast<int>(entry.stage),
                       entry.path, entry.name, entry.defines,
                       entry.user == nullptr ? 0 : entry.user->hash);
    }
    const auto add = [&key](auto... values) { ((key += static_cast<char>(values)), ...); };
    add(state.attributes.size(), state.topology, state.patch_size, state.cull,
        state.front_is_clockwise, state.wireframe, state.depth.test, state.depth.write,
        state.depth.compare, state.depth_bias.slope != 0.0F, state.blend, state.viewports,
        state.stream_output, state.targets.depth);
    for (const gpu::Format format : state.targets.colors) {
        add(format);
    }
    return key;
}

}  // namespace

Result<gpu::ShaderPointer> PassFactory::compile(const ShaderEntry& entry) const {
    gpu::ShaderRequest request{.files = renderer_shaders(),
                               .path = entry.path,
                               .entry = entry.name,
                               .stage = entry.stage,
                               .defines = entry.defines};
    if (entry.user == nullptr) {
        return shaders_.get(request);
    }
    std::vector<gpu::SourceFile> files(request.files.begin(), request.files.end());
    files.push_back({kUserFile, entry.user->source->text});
    // glslang calls every entry point "main", so another function cannot have that name.
    const std::string defines = define_if(true, "USER_CODE") +
                                define_if(entry.name != "main", "main", "users_main") +
                                entry.defines;
    request.files = files;
    request.defines = defines;
    request.generated = entry.user->declarations;
    return shaders_.get(request).map_error(
        [&entry](Error error) { return entry.user->blame(std::move(error)); });
}

Result<const BuiltPipeline*> PassFactory::build(std::span<const ShaderEntry> stages,
                                                gpu::GraphicsPipelineDesc state) {
    BuiltPipeline& built = pipelines_[pipeline_key(stages, state)];
    if (built.pipeline) {
        return &built;
    }
    std::vector<gpu::ShaderPointer> shaders;
    built.bindings.clear();
    for (const ShaderEntry& entry : stages) {
        BULTI_TRY_ASSIGN(const gpu::ShaderPointer shader, compile(entry));
        shaders.push_back(shader);
        built.bindings.insert(built.bindings.end(), shader->bindings.begin(),
                              shader->bindings.end());
    }
    state.shaders = shaders;
    BULTI_TRY_ASSIGN(built.pipeline,
                     stages.front().stage == gpu::Stage::Compute
                         ? device_.create_pipeline(gpu::ComputePipelineDesc{state.name, shaders[0]})
                         : device_.create_pipeline(state));
    return &built;
}

Result<gpu::Pipeline> PassFactory::fullscreen(std::string_view path, std::string_view entry,
                                              std::string defines,
                                              gpu::GraphicsPipelineDesc state) {
    const std::array<ShaderEntry, 2> stages{
        {{gpu::Stage::Vertex, "renderer/frame/fullscreen.hlsl", "cover_screen"},
         {gpu::Stage::Pixel, path, entry, std::move(defines)}}};
    state.name = entry;
    BULTI_TRY_ASSIGN(const BuiltPipeline* built, build(stages, state));
    return *built->pipeline;
}

Result<gpu::Pipeline> PassFactory::compute(std::string_view path, std::string_view entry,
                                           std::string defines) {
    const ShaderEntry stage{gpu::Stage::Compute, path, entry, std::move(defines)};
    BULTI_TRY_ASSIGN(const BuiltPipeline* built, build({&stage, 1}, {.name = entry}));
    return *built->pipeline;
}

std::string define_if(bool wanted, std::string_view name, std::string_view value) {
    return wanted ? fmt::format("#define {} {}\n", name, value) : std::string();
}

void draw_fullscreen(gpu::CommandList& commands, gpu::Pipeline pipeline,
                     const gpu::Bindings& bindings) {
    commands.draw({.pipeline = pipeline, .count = 3}, bindings);
}

void run_fullscreen_pass(gpu::CommandList& commands, gpu::RenderPass pass, gpu::Pipeline pipeline,
                         const gpu::Bindings& bindings,
                         const std::optional<gpu::Rectangle>& viewport) {
    pass.reads = bindings.reads;
    const OpenPass open(commands, pass);
    if (viewport) {
        commands.set_viewport(*viewport);
    }
    draw_fullscreen(commands, pipeline, bindings);
}

}  // namespace renderer
}  // namespace bulti
