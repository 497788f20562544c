#include "renderer/frame/fill_pixels.h"

#include "renderer/frame/shader_types.h"

namespace bulti::renderer {
namespace {

constexpr std::uint32_t kFillSlot = 31;
constexpr std::uint32_t kSurfacesSlot = 30;

Result<void> fill_by_drawing(const Frame& frame, const PixelFill& fill, std::string_view name,
                             const gpu::Bindings& bindings) {
    gpu::GraphicsPipelineDesc state{
        .targets = {.colors = {frame.device().describe(fill.target.view.texture).format}}};
    if (fill.surfaces) {
        state.depth = kOnSurfacesOnly;
        state.targets.depth = kDepthFormat;
    }
    BULTI_TRY_ASSIGN(const gpu::Pipeline pipeline,
                     frame.factory.fullscreen(fill.path, fill.entry, fill.defines, state));
    run_fullscreen_pass(frame.commands,
                        {.name = name,
                         .colors = {fill.target},
                         .depth = {.view = {fill.surfaces}, .read_only = true}},
                        pipeline, bindings, fill.area);
    return {};
}

}  // namespace

Result<void> fill_pixels(const Frame& frame, const PixelFill& fill, gpu::Bindings bindings) {
    const std::string_view name = fill.name.empty() ? fill.entry : fill.name;
    if (!frame.routes.pixel_kernels) {
        return fill_by_drawing(frame, fill, name, bindings);
    }
    const gpu::TextureView& target = fill.target.view;
    const gpu::TextureDesc desc = frame.device().describe(target.texture);
    BULTI_TRY_ASSIGN(
        const gpu::Pipeline pipeline,
        frame.factory.compute(fill.path, "fill_pixels",
                              fill.defines + define_if(true, "PIXEL_FUNCTION", fill.entry) +
                                  define_if(static_cast<bool>(fill.surfaces), "ON_SURFACES") +
                                  define_if(desc.kind == gpu::TextureKind::Array, "INTO_ARRAY")));
    const gpu::Rectangle whole{.width = gpu::mip_size(desc.width, target.first_mip),
                               .height = gpu::mip_size(desc.height, target.first_mip)};
    const gpu::Rectangle area = fill.area.value_or(whole);
    const bool clears = fill.target.load == gpu::Load::Clear;
    const gpu::Rectangle& written = clears ? whole : area;
    const auto corners_of = [](const gpu::Rectangle& box) {
        return glm::uvec4(box.x, box.y, box.x + box.width, box.y + box.height);
    };
    const hlsl::FillConstants constants{.written = corners_of(written),
                                        .filled = corners_of(area),
                                        .clear = fill.target.clear,
                                        .clears = clears ? 1U : 0U};
    bindings.reads[kFillSlot] = frame.commands.stage_array(std::span(&constants, 1));
    bindings.reads[kSurfacesSlot] = fill.surfaces;
    bindings.writes = {target};
    const gpu::Scope scope(frame.commands, name);
    frame.commands.dispatch({pipeline,
                             {divide_rounding_up(written.width, hlsl::kFillGroupSide),
                              divide_rounding_up(written.height, hlsl::kFillGroupSide), 1}},
                            bindings);
    return {};
}

}  // namespace bulti::renderer
