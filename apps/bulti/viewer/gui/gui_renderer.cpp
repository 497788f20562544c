#include "viewer/gui/gui_renderer.h"

#include "viewer/gui/widgets.h"
#include "viewer/model/stage.h"

#include <bit>

namespace bulti {

std::span<const gpu::SourceFile> viewer_shaders();

namespace viewer {
namespace {

struct CanvasConstants {
    glm::vec2 unit_size{0.0F};
    float checker_size = 0.0F;
    float padding = 0.0F;
};

Result<gpu::Owned<gpu::Pipeline>> make_gui_pipeline(gpu::Device& device,
                                                    gpu::ShaderProvider& shaders,
                                                    gpu::Format target, std::string_view pixel,
                                                    gpu::Blend blend) {
    constexpr std::array<gpu::VertexAttribute, 3> kAttributes{
        {{gpu::Format::Rg32Float, offsetof(ImDrawVert, pos)},
         {gpu::Format::Rg32Float, offsetof(ImDrawVert, uv)},
         {gpu::Format::Rgba8, offsetof(ImDrawVert, col)}}};
    const std::span<const gpu::SourceFile> files = viewer_shaders();
    std::array<gpu::ShaderPointer, 2> stages;
    BULTI_TRY_ASSIGN(stages[0],
                     shaders.get({files, files.back().path, "gui_vertex", gpu::Stage::Vertex}));
    BULTI_TRY_ASSIGN(stages[1], shaders.get({files, files.back().path, pixel, gpu::Stage::Pixel}));
    return device.create_pipeline(gpu::GraphicsPipelineDesc{.name = "interface",
                                                            .shaders = stages,
                                                            .attributes = kAttributes,
                                                            .vertex_stride = sizeof(ImDrawVert),
                                                            .blend = blend,
                                                            .targets = {.colors = {target}}});
}

template <typename Element>
gpu::BufferView stage_vector(gpu::CommandList& commands, const ImVector<Element>& elements) {
    return commands.stage_bytes(std::as_bytes(std::span(elements.begin(), elements.end())),
                                sizeof(Element));
}

gpu::BufferView skip_elements(gpu::BufferView view, std::uint64_t bytes) {
    view.offset += bytes;
    view.size -= bytes;
    return view;
}

}  // namespace

ImTextureID picture_id() {
    return std::bit_cast<ImTextureID>(std::uintptr_t{1});
}

Result<GuiRenderer> GuiRenderer::create(gpu::Device& device, gpu::ShaderProvider& shaders,
                                        gpu::Format target) {
    GuiRenderer made;
    made.device_ = &device;
    BULTI_TRY_ASSIGN(made.shapes_,
                     make_gui_pipeline(device, shaders, target, "gui_pixel", gpu::Blend::Alpha));
    BULTI_TRY_ASSIGN(made.picture_,
                     make_gui_pipeline(device, shaders, target, "picture_pixel", gpu::Blend::Off));
    BULTI_TRY_ASSIGN(made.sampler_, device.sampler({}));
    ImGui::GetIO().BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    return made;
}

Result<void> GuiRenderer::load_fonts() {
    unsigned char* texels = nullptr;
    int width = 0;
    int height = 0;
    ImGui::GetIO().Fonts->GetTexDataAsRGBA32(&texels, &width, &height);
    const gpu::TextureDesc desc{.name = "fonts",
                                .width = static_cast<std::uint32_t>(width),
                                .height = static_cast<std::uint32_t>(height)};
    BULTI_TRY_ASSIGN(fonts_, device_->create_texture(desc));
    fonts_to_upload_ = std::as_bytes(std::span(
        texels, std::size_t{desc.width} * desc.height * gpu::bytes_per_texel(desc.format)));
    return {};
}

void GuiRenderer::draw(gpu::CommandList& commands, gpu::Texture target, gpu::Texture picture) {
    if (!fonts_to_upload_.empty()) {
        commands.upload(gpu::Subresource{*fonts_}, std::exchange(fonts_to_upload_, {}));
    }
    const ImDrawData& data = *ImGui::GetDrawData();
    const gpu::TextureDesc window = device_->describe(target);
    const glm::vec2 pixels(window.width, window.height);
    const glm::vec2 density = from_gui(data.FramebufferScale);
    const gpu::BufferView canvas = commands.stage_constants(
        CanvasConstants{glm::vec2(2.0F, -2.0F) * density / pixels, scaled(12) * density.x});
    const ImVec4 backdrop = ImGui::ColorConvertU32ToFloat4(kBackdrop);
    commands.begin_render_pass(
        {.name = kInterfaceScope,
         .colors = {{{{target}, gpu::Load::Clear, {backdrop.x, backdrop.y, backdrop.z, 1.0F}}}},
         .reads = {picture}});
    for (int index = 0; index < data.CmdListsCount; ++index) {
        const ImDrawList& list = *data.CmdLists[index];
        const gpu::BufferView vertices = stage_vector(commands, list.VtxBuffer);
        const gpu::BufferView indices = stage_vector(commands, list.IdxBuffer);
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const ImVec4& clip = command.ClipRect;
            const glm::uvec2 low(
                glm::clamp(glm::vec2(clip.x, clip.y) * density, glm::vec2(0.0F), pixels));
            const glm::uvec2 high(
                glm::clamp(glm::vec2(clip.z, clip.w) * density, glm::vec2(0.0F), pixels));
            const bool is_picture = command.GetTexID() == picture_id();
            if (command.ElemCount == 0 || high.x <= low.x || high.y <= low.y ||
                (is_picture && !picture)) {
                continue;
            }
            commands.set_scissor({low.x, low.y, high.x - low.x, high.y - low.y});
            commands.draw(
                {.pipeline = is_picture ? *picture_ : *shapes_,
                 .count = command.ElemCount,
                 .vertices = skip_elements(vertices, command.VtxOffset * sizeof(ImDrawVert)),
                 .indices = skip_elements(indices, command.IdxOffset * sizeof(ImDrawIdx)),
                 .index_type = sizeof(ImDrawIdx) == sizeof(std::uint16_t) ? gpu::IndexType::Uint16
                                                                          : gpu::IndexType::Uint32},
                {.constants = {canvas},
                 .reads = {is_picture ? picture : *fonts_},
                 .samplers = {sampler_}});
        }
    }
    commands.end_render_pass();
}

}  // namespace viewer
}  // namespace bulti
