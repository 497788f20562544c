#include "effects/runtime/pipelines.h"

#include "effects/runtime/built_in_shaders.h"
#include "effects/runtime/registers.h"
#include "gpu/tracking/objects.h"

#include <algorithm>

namespace bulti::effects {
namespace {

enum class DepthUse : std::uint8_t { None, Test, Write };

struct DrawRow {
    DrawKind kind = DrawKind::BlendedQuads;
    fx::Pass pass = fx::Pass::Blending;
    ShaderId vertex = ShaderId::QuadVertex;
    ShaderId pixel = ShaderId::Blended;
    DepthUse depth = DepthUse::Test;
};

// clang-format off
constexpr std::array<DrawRow, 9> kDraws{{
    {DrawKind::BlendedQuads, fx::Pass::Blending, ShaderId::QuadVertex, ShaderId::Blended},
    {DrawKind::OpaqueQuads, fx::Pass::Opaque, ShaderId::QuadVertex, ShaderId::Opaque, DepthUse::Write},
    {DrawKind::DistortingQuads, fx::Pass::Distortion, ShaderId::QuadVertex, ShaderId::Distortion},
    {DrawKind::BlendedMeshes, fx::Pass::Blending, ShaderId::FaceVertex, ShaderId::Blended},
    {DrawKind::OpaqueMeshes, fx::Pass::Opaque, ShaderId::MeshVertex, ShaderId::MeshOpaque, DepthUse::Write},
    {DrawKind::MeshSurfaces, fx::Pass::GBuffer, ShaderId::MeshVertex, ShaderId::MeshSurface, DepthUse::Write},
    {DrawKind::MeshShadows, fx::Pass::Shadow, ShaderId::MeshVertex, ShaderId::MeshShadow, DepthUse::Write},
    {DrawKind::Splats, fx::Pass::Blending, ShaderId::CoverViewport, ShaderId::ResolveSplats, DepthUse::None},
    {DrawKind::Tiles, fx::Pass::Blending, ShaderId::CoverTiles, ShaderId::ResolveTiles, DepthUse::None},
}};
// clang-format on

const DrawRow& row_of(DrawKind kind) {
    return *std::ranges::find(kDraws, kind, &DrawRow::kind);
}

ShaderId first_shader_of(const PipelineKey& key) {
    const auto* kernel = std::get_if<ShaderVariant>(&key);
    return kernel != nullptr ? kernel->id : std::get<GraphicsKey>(key).vertex.id;
}

/// Only the shaders that read a pool depend on its program.
bool can_be_specialised(ShaderId id) {
    const gpu::Stage stage = shader_info(id).stage;
    return stage == gpu::Stage::Compute || stage == gpu::Stage::Vertex;
}

const BuiltInShader* find_built_in(gpu::Api api, ShaderVariant variant) {
    const std::span<const BuiltInShader> all = built_in_shaders();
    const auto found = std::ranges::find_if(all, [&](const BuiltInShader& shader) {
        return shader.api == api && shader.variant == variant;
    });
    return found != all.end() ? &*found : nullptr;
}

gpu::Blend blend_of(const GraphicsKey& key) {
    if (key.kind == DrawKind::DistortingQuads) {
        return gpu::Blend::Additive;
    }
    return row_of(key.kind).depth != DepthUse::Write || key.pixel.id == ShaderId::CountOverdraw
               ? gpu::Blend::Premultiplied
               : gpu::Blend::Off;
}

/// Calls `make` with the description of the recipe's pipeline.
template <typename Maker>
auto with_desc(const PipelineRecipe& recipe, const Maker& make) {
    if (const auto* kernel = std::get_if<ShaderVariant>(&recipe.key)) {
        return make(gpu::ComputePipelineDesc{.name = shader_info(kernel->id).entry,
                                             .shader = recipe.shaders.front()});
    }
    const auto& key = std::get<GraphicsKey>(recipe.key);
    const DepthUse depth =
        key.pass.targets.depth != gpu::Format::None ? row_of(key.kind).depth : DepthUse::None;
    return make(gpu::GraphicsPipelineDesc{
        .name = "particles",
        .shaders = recipe.shaders,
        .topology = key.vertex.id == ShaderId::PointVertex ? gpu::Topology::Points
                                                           : gpu::Topology::Triangles,
        .cull = key.cull,
        .depth = {.test = depth != DepthUse::None,
                  .write = depth == DepthUse::Write,
                  .compare = key.pass.reversed_depth ? gpu::Compare::GreaterOrEqual
                                                     : gpu::Compare::LessOrEqual},
        .blend = blend_of(key),
        .targets = key.pass.targets});
}

}  // namespace

Result<gpu::Owned<gpu::Pipeline>> PipelineRecipe::create(gpu::Device& device) const {
    return with_desc(*this, [&](const auto& desc) { return device.create_pipeline(desc); });
}

Result<std::unique_ptr<gpu::PipelineObject>> PipelineRecipe::build(gpu::Device& device) const {
    return with_desc(*this, [&](const auto& desc) { return device.build_pipeline(desc); });
}

GraphicsKey key_of(const DrawState& state) {
    const DrawRow& row = row_of(state.kind);
    return {.vertex =
                variant_for(state.expands_points ? ShaderId::PointVertex : row.vertex, state.looks),
            .pixel = variant_for(state.counts_overdraw ? ShaderId::CountOverdraw : row.pixel,
                                 state.looks),
            .kind = state.kind,
            .cull = state.cull,
            .pass = state.pass};
}

std::vector<GraphicsKey> general_draws(const WarmPass& pass) {
    std::vector<GraphicsKey> keys;
    for (const DrawRow& row : kDraws) {
        const std::uint32_t always =
            (row.kind == DrawKind::DistortingQuads ? hlsl::kLookDistorts : 0) |
            (row.kind == DrawKind::BlendedMeshes ? hlsl::kLookMesh : 0);
        const std::uint32_t never = row.pass != fx::Pass::Blending ? hlsl::kLookMesh : 0;
        for (std::uint32_t looks = 0; row.pass == pass.pass && looks <= hlsl::kAllLooks; ++looks) {
            for (const gpu::Cull cull : {gpu::Cull::None, gpu::Cull::Front, gpu::Cull::Back}) {
                const GraphicsKey key =
                    key_of({.kind = row.kind,
                            .looks = (looks | always) & ~never,
                            .cull = row.kind == DrawKind::BlendedMeshes ? cull : gpu::Cull::None,
                            .pass = pass.state});
                if (std::ranges::find(keys, key) == keys.end()) {
                    keys.push_back(key);
                }
            }
        }
    }
    return keys;
}

Pipelines::Pipelines(gpu::Device& device, gpu::ShaderProvider& shaders, std::string specialisation)
    : device_(device), shaders_(shaders), specialisation_(std::move(specialisation)) {}

Result<void> Pipelines::dispatch(gpu::CommandList& commands, ShaderVariant kernel,
                                 gpu::Dispatch groups, const gpu::Bindings& bindings) {
    BULTI_TRY_ASSIGN(groups.pipeline, get(kernel));
    commands.dispatch(groups, bindings);
    return {};
}

Result<void> Pipelines::dispatch(gpu::CommandList& commands, ShaderVariant kernel,
                                 const WorkTable& work, gpu::Bindings& bindings,
                                 std::uint32_t units_per_group) {
    for (hlsl::WorkConstants part = work.constants; part.first_unit < work.units;) {
        const std::uint32_t groups =
            std::min(divide_rounding_up(work.units - part.first_unit, units_per_group),
                     gpu::kMaxGroupsPerAxis);
        bindings.constants[B_WORK] = commands.stage_constants(part);
        BULTI_TRY(dispatch(commands, kernel, gpu::Dispatch{.groups = {groups, 1, 1}}, bindings));
        part.first_unit += groups * units_per_group;
    }
    return {};
}

Result<gpu::Pipeline> Pipelines::graphics(const DrawState& state) {
    GraphicsKey key = key_of(state);
    // Where there is a compiler, blended quads get a pixel shader with just their looks.
    if (compiles_ && key.pixel.id == ShaderId::Blended) {
        GraphicsKey exact = key;
        exact.pixel.features &= state.looks;
        if (has(exact) || (!has(key) && offers(exact.pixel))) {
            key = exact;
        }
    }
    return get(key);
}

bool Pipelines::offers(ShaderVariant shader) const {
    const bool is_special = !specialisation_.empty() && can_be_specialised(shader.id);
    return (!is_special && find_built_in(device_.info().api, shader) != nullptr) ||
           shaders_.offers(
               ShaderSource(shader, is_special ? specialisation_ : std::string_view()).request());
}

Result<gpu::ShaderPointer> Pipelines::shader_of(ShaderVariant shader) const {
    if (!specialisation_.empty() && can_be_specialised(shader.id)) {
        return shaders_.get(ShaderSource(shader, specialisation_).request());
    }
    const BuiltInShader* const found = find_built_in(device_.info().api, shader);
    if (found == nullptr) {
        return shaders_.get(ShaderSource(shader).request());
    }
    const std::span<const std::byte> bytes = std::as_bytes(found->bytecode);
    return std::make_shared<const gpu::Shader>(
        gpu::Shader{.stage = shader_info(shader.id).stage,
                    .bytecode = {bytes.begin(), bytes.end()},
                    .bindings = {found->bindings.begin(), found->bindings.end()},
                    .needs_scalar_layout = found->needs_scalar_layout});
}

Result<PipelineRecipe> Pipelines::recipe_for(const PipelineKey& key) const {
    std::vector<ShaderVariant> stages;
    if (const auto* draw = std::get_if<GraphicsKey>(&key)) {
        stages = {draw->vertex, draw->pixel};
        if (draw->vertex.id == ShaderId::PointVertex) {
            stages.push_back(variant_for(ShaderId::Expand, draw->vertex.features));
        }
    } else {
        stages = {std::get<ShaderVariant>(key)};
    }
    PipelineRecipe recipe{.key = key};
    for (const ShaderVariant& stage : stages) {
        BULTI_TRY_ASSIGN(recipe.shaders.emplace_back(), shader_of(stage));
    }
    return recipe;
}

void Pipelines::add(const PipelineKey& key, gpu::Owned<gpu::Pipeline> pipeline) {
    made_.at(static_cast<std::size_t>(first_shader_of(key))).emplace_back(key, std::move(pipeline));
}

Result<gpu::Pipeline> Pipelines::get(const PipelineKey& key) {
    if (const gpu::Pipeline known = find(key)) {
        return known;
    }
    BULTI_TRY_ASSIGN(const PipelineRecipe recipe, recipe_for(key));
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Pipeline> pipeline, recipe.create(device_));
    const gpu::Pipeline made = *pipeline;
    add(key, std::move(pipeline));
    return made;
}

gpu::Pipeline Pipelines::find(const PipelineKey& key) const {
    for (const auto& [known, pipeline] : made_.at(static_cast<std::size_t>(first_shader_of(key)))) {
        if (known == key) {
            return *pipeline;
        }
    }
    return {};
}

}  // namespace bulti::effects
