#include "effects/runtime/shared_resources.h"

#include "effects/runtime/types.h"

namespace bulti::effects {
namespace {

using QuadIndices = std::array<std::uint16_t, 6>;

std::vector<QuadIndices> make_quads() {
    std::vector<QuadIndices> quads(hlsl::kQuadsPerInstance, {0, 1, 2, 2, 1, 3});
    for (std::size_t quad = 0; quad < quads.size(); ++quad) {
        for (std::uint16_t& index : quads[quad]) {
            index = static_cast<std::uint16_t>(4 * quad + index);
        }
    }
    return quads;
}

}  // namespace

Result<SharedResources> SharedResources::create(gpu::Device& device) {
    SharedResources shared;
    BULTI_TRY_ASSIGN(shared.clamping, device.sampler({}));
    BULTI_TRY_ASSIGN(shared.repeating,
                     device.sampler({.wrap_u = gpu::Wrap::Repeat, .wrap_v = gpu::Wrap::Repeat}));
    BULTI_TRY_ASSIGN(shared.nearest, device.sampler({.filter = gpu::Filter::Nearest,
                                                     .mip_filter = gpu::Filter::Nearest}));
    BULTI_TRY_ASSIGN(shared.quad_indices,
                     device.create_buffer({.name = "quad indices",
                                           .size = hlsl::kQuadsPerInstance * sizeof(QuadIndices)}));
    BULTI_TRY_ASSIGN(shared.blank_flat, device.create_texture({.name = "blank"}));
    BULTI_TRY_ASSIGN(shared.blank_volume,
                     device.create_texture({.name = "blank", .kind = gpu::TextureKind::Volume}));
    return shared;
}

void SharedResources::fill(gpu::CommandList& commands) {
    constexpr std::array<std::byte, 4> kTexel{};
    if (quad_indices && !std::exchange(is_filled, true)) {
        const std::vector<QuadIndices> quads = make_quads();
        commands.upload(gpu::BufferView{*quad_indices}, std::as_bytes(std::span(quads)));
        commands.upload(gpu::Subresource{*blank_flat}, kTexel);
        commands.upload(gpu::Subresource{*blank_volume}, kTexel);
    }
}

}  // namespace bulti::effects
