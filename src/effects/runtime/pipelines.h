// The effects library's pipelines. Each is made when it is first needed, or by a warm-up.
#pragma once

#include "effects/runtime/shader_table.h"
#include "effects/runtime/tables.h"

#include <bulti/effects.h>

#include <map>
#include <variant>

namespace bulti::effects {

enum class DrawKind : std::uint8_t {
    BlendedQuads,
    OpaqueQuads,
    DistortingQuads,
    BlendedMeshes,
    OpaqueMeshes,
    MeshSurfaces,
    MeshShadows,
    Splats,
    Tiles,
};

/// What a pipeline has to know of a pass.
struct PassState {
    gpu::TargetLayout targets;
    bool reversed_depth = false;

    bool operator==(const PassState&) const = default;
};

struct WarmPass {
    fx::Pass pass = fx::Pass::Blending;
    PassState state;

    bool operator==(const WarmPass&) const = default;
};

struct DrawState {
    DrawKind kind = DrawKind::BlendedQuads;
    std::uint32_t looks = 0;
    gpu::Cull cull = gpu::Cull::None;
    bool expands_points = false;
    bool counts_overdraw = false;
    PassState pass;
};

/// A graphics pipeline, with the variants of its shaders chosen.
struct GraphicsKey {
    ShaderVariant vertex;
    ShaderVariant pixel;
    DrawKind kind = DrawKind::BlendedQuads;
    gpu::Cull cull = gpu::Cull::None;
    PassState pass;

    bool operator==(const GraphicsKey&) const = default;
};

using PipelineKey = std::variant<ShaderVariant, GraphicsKey>;

/// A pipeline with its bytecode at hand.
struct PipelineRecipe {
    PipelineKey key;
    std::vector<gpu::ShaderPointer> shaders;

    [[nodiscard]] Result<gpu::Owned<gpu::Pipeline>> create(gpu::Device& device) const;
    /// On any thread; see gpu::Device::build_pipeline().
    [[nodiscard]] Result<std::unique_ptr<gpu::PipelineObject>> build(gpu::Device& device) const;
};

/// Those that draw in a pass with built-in shaders, whatever the effect.
[[nodiscard]] std::vector<GraphicsKey> general_draws(const WarmPass& pass);
/// That of a draw, with built-in variants.
[[nodiscard]] GraphicsKey key_of(const DrawState& state);

/// The general pipelines, or those that are specialised to one program.
class Pipelines {
public:
    /// `shaders` makes what is not built in.
    Pipelines(gpu::Device& device, gpu::ShaderProvider& shaders, std::string specialisation = {});

    [[nodiscard]] Result<void> dispatch(gpu::CommandList& commands, ShaderVariant kernel,
                                        gpu::Dispatch groups, const gpu::Bindings& bindings);
    /// Over a table of blocks, with so many of its units to a group.
    [[nodiscard]] Result<void> dispatch(gpu::CommandList& commands, ShaderVariant kernel,
                                        const WorkTable& work, gpu::Bindings& bindings,
                                        std::uint32_t units_per_group = hlsl::kGroupSize);

    [[nodiscard]] Result<gpu::Pipeline> graphics(const DrawState& state);

    [[nodiscard]] gpu::Api api() const { return device_.info().api; }
    [[nodiscard]] bool has(const PipelineKey& key) const { return static_cast<bool>(find(key)); }
    /// Whether its shaders are built in, or can be had from the provider.
    [[nodiscard]] bool offers(ShaderVariant shader) const;
    [[nodiscard]] Result<PipelineRecipe> recipe_for(const PipelineKey& key) const;
    void add(const PipelineKey& key, gpu::Owned<gpu::Pipeline> pipeline);
    [[nodiscard]] Result<gpu::Pipeline> get(const PipelineKey& key);

    /// From now on a draw takes only built-in variants, which a warm-up has made.
    void stop_compiling() { compiles_ = false; }

private:
    [[nodiscard]] gpu::Pipeline find(const PipelineKey& key) const;
    [[nodiscard]] Result<gpu::ShaderPointer> shader_of(ShaderVariant shader) const;

    gpu::Device& device_;
    gpu::ShaderProvider& shaders_;
    std::string specialisation_;
    bool compiles_ = true;
    /// By the id of the kernel, or of the vertex shader.
    std::array<std::vector<std::pair<PipelineKey, gpu::Owned<gpu::Pipeline>>>, kShaders.size()>
        made_;
};

}  // namespace bulti::effects
