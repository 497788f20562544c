#include "effects/shared_resources.h"

#include "effects/shaders/pool_types.h"
#include "gpu/upload.h"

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

Result<gpu::Owned<gpu::Texture>> make_blank(gpu::Device& device, gpu::CommandList& commands,
                                            gpu::TextureKind kind) {
    constexpr std::array<std::byte, 4> kTexel{};
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Texture> texture,
                     device.create_texture({.name = "blank", .kind = kind}));
    commands.upload(gpu::Subresource{*texture}, kTexel);
    return texture;
}

}  // namespace

Result<SharedResources> SharedResources::create(gpu::Device& device, gpu::CommandList& commands) {
    SharedResources shared;
    BULTI_TRY_ASSIGN(shared.clamping, device.sampler({}));
    BULTI_TRY_ASSIGN(shared.repeating,
                     device.sampler({.wrap_u = gpu::Wrap::Repeat, .wrap_v = gpu::Wrap::Repeat}));
    BULTI_TRY_ASSIGN(shared.nearest, device.sampler({.filter = gpu::Filter::Nearest,
                                                     .mip_filter = gpu::Filter::Nearest}));
    BULTI_TRY_ASSIGN(shared.quad_indices, gpu::upload_array<QuadIndices>(
                                              device, commands, "quad indices", make_quads()));
    BULTI_TRY_ASSIGN(shared.blank_depth, make_blank(device, commands, gpu::TextureKind::Flat));
    BULTI_TRY_ASSIGN(shared.blank_volume, make_blank(device, commands, gpu::TextureKind::Volume));
    return shared;
}

}  // namespace bulti::effects
