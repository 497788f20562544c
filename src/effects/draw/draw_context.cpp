#include "effects/draw/draw_context.h"

#include <cstddef>

namespace bulti::effects {

void LookSet::add(const LoadedQuads& quads) {
    has_bytes_ |= !quads.is_in_half_atlas;
    has_halves_ |= quads.is_in_half_atlas;
    looks_ |= quads.looks | (has_bytes_ && has_halves_ ? hlsl::kLookBothAtlases : 0) |
              (material_.value_or(quads.material) != quads.material ? hlsl::kLookManyMaterials : 0);
    material_ = quads.material;
}

void LookSet::bind_atlases(const AssetStore& assets, gpu::Bindings& bindings) const {
    const gpu::Texture first = assets.atlas(!has_bytes_);
    bindings.reads[T_ATLAS] = first;
    bindings.reads[T_HALF_ATLAS] = assets.atlas(true) ? assets.atlas(true) : first;
}

DrawContext DrawContext::create(const PassContext& pass, const View& view) {
    const SharedResources& shared = pass.runtime.shared;
    const ViewLighting& lighting = view.lighting;
    const bool has_depth = view.depth && pass.runtime.device.describe(view.depth).samples == 1;
    const gpu::Texture tested = view.tested_depth ? view.tested_depth
                                : has_depth       ? view.depth
                                                  : gpu::Texture();
    const bool has_volume = lighting.light && lighting.direction;
    const float perspective = view.is_perspective() ? 1.0F : 0.0F;
    const glm::mat2 pixel_steps = glm::inverse(glm::mat2(view.clip_from_view)) *
                                  glm::mat2(2.0F / static_cast<float>(view.viewport.width), 0.0F,
                                            0.0F, 2.0F / static_cast<float>(view.viewport.height));
    const hlsl::ViewConstants constants{
        .view_from_world = view.view_from_world,
        .clip_from_view = view.clip_from_view,
        .viewport_origin = {view.viewport.x, view.viewport.y},
        .viewport_size = {view.viewport.width, view.viewport.height},
        .perspective = perspective,
        .nearer = view.reversed_depth ? 1.0F : -1.0F,
        .has_depth = has_depth ? 1U : 0U,
        .has_light_volume = has_volume ? 1U : 0U,
        .ambient = lighting.ambient,
        .volume_near = lighting.near_depth,
        .sun_color = lighting.sun_color,
        .volume_far = lighting.far_depth,
        .towards_sun = -glm::normalize(glm::mat3(view.view_from_world) * lighting.sun_direction),
        .host_axes = view.host_axes,
        .eye = glm::inverse(view.view_from_world) *
               glm::vec4(0.0F, 0.0F, 1.0F - perspective, perspective),
        .pixel_steps = {pixel_steps[0], pixel_steps[1]},
        .fog_color = view.fog.color,
        .fog_density = view.fog.density,
        .fog_thinning = view.fog.thinning,
        .has_light_slices = lighting.slices ? 1U : 0U,
        .tests_depth = tested ? 1U : 0U};
    gpu::Bindings bindings{
        .samplers = {shared.clamping, shared.clamping, shared.repeating, shared.nearest}};
    bindings.constants[B_VIEW] = pass.commands.stage_constants(constants);
    bindings.reads[T_PROGRAMS] = pass.runtime.programs.texture();
    bindings.reads[T_SCENE_DEPTH] = has_depth ? view.depth : *shared.blank_flat;
    bindings.reads[T_TESTED_DEPTH] = tested ? tested : *shared.blank_flat;
    bindings.reads[T_LIGHT_VOLUME] = has_volume ? lighting.light : *shared.blank_volume;
    bindings.reads[T_DIRECTION_VOLUME] = has_volume ? lighting.direction : *shared.blank_volume;
    bindings.reads[T_LIGHT_SLICES] = lighting.slices ? lighting.slices : *shared.blank_flat;
    return {pass, view, bindings};
}

DrawState DrawContext::state_for(DrawKind kind) const {
    return {.kind = kind,
            .counts_overdraw = view.counts_overdraw,
            .pass = {view.targets, view.reversed_depth}};
}

gpu::BufferView DrawContext::stage_list(std::uint32_t count) const {
    const hlsl::ListArguments list = hlsl::make_list_arguments(count);
    return commands.stage_array(std::span(&list, 1));
}

void DrawContext::bind_quads(const QuadDraw& quads, gpu::Bindings& resources) const {
    constexpr std::uint32_t kWordBytes = sizeof(std::uint32_t);
    const auto words_of = [&](gpu::Buffer buffer) {
        return gpu::BufferView{.buffer = buffer ? buffer : *runtime.shared.quad_indices,
                               .stride = kWordBytes};
    };
    resources.constants[B_PASS] = commands.stage_constants(
        hlsl::QuadConstants{quads.first, quads.order.stride / kWordBytes, quads.list});
    resources.reads[T_LIST] = quads.lists;
    resources.reads[T_ORDER] = words_of(quads.order.buffer);
    resources.reads[T_QUAD_BLOCKS] = words_of(quads.blocks);
    resources.reads[T_ASSETS] = words_of(runtime.assets.words());
    resources.reads[T_MESH_VERTICES] = runtime.assets.vertices();
    quads.looks.bind_atlases(runtime.assets, resources);
}

Result<void> DrawContext::draw_quads(Pipelines& pipelines, const QuadDraw& quads,
                                     gpu::Bindings resources) const {
    DrawState state = state_for(quads.kind);
    state.looks = quads.looks.looks();
    state.expands_points = view.method == DrawMethod::Geometry && !quads.looks.has_meshes();
    gpu::Draw draw{.indirect = {quads.lists.buffer,
                                quads.lists.offset + quads.list * sizeof(hlsl::ListArguments)}};
    BULTI_TRY_ASSIGN(draw.pipeline, pipelines.graphics(state));
    if (state.expands_points) {
        draw.indirect.offset += offsetof(hlsl::ListArguments, points);
    } else {
        draw.indirect.offset += offsetof(hlsl::ListArguments, quads);
        draw.indices = {*runtime.shared.quad_indices};
        draw.index_type = gpu::IndexType::Uint16;
    }
    bind_quads(quads, resources);
    commands.draw(draw, resources);
    return {};
}

}  // namespace bulti::effects
