#include "gpu/upload.h"

#include <fmt/core.h>
#include <glm/packing.hpp>

#include <algorithm>
#include <bit>

namespace bulti::gpu {
namespace {

Format format_for(Encoding encoding) {
    switch (encoding) {
        case Encoding::Srgb8:
            return Format::Rgba8Srgb;
        case Encoding::Linear8:
            return Format::Rgba8;
        case Encoding::Float32:
            break;
    }
    return Format::Rgba16Float;
}

/// Four halves a texel. What is too bright for a half is clamped, since filtering would spread an
/// infinity.
std::vector<glm::uvec2> to_halves(const Image& image) {
    constexpr float kLargestHalf = 65504.0F;
    std::vector<glm::uvec2> texels;
    texels.reserve(std::size_t{image.width} * image.height);
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const glm::vec4 color = glm::clamp(image.get(x, y), -kLargestHalf, kLargestHalf);
            texels.emplace_back(glm::packHalf2x16({color.r, color.g}),
                                glm::packHalf2x16({color.b, color.a}));
        }
    }
    return texels;
}

}  // namespace

Result<Owned<Texture>> upload_image(Device& device, CommandList& commands, std::string_view name,
                                    Image image) {
    const std::size_t size =
        std::size_t{image.width} * image.height * bulti::bytes_per_texel(image.encoding);
    if (image.bytes.size() != size) {
        return fail(Code::BadValue, fmt::format("image '{}' has {} bytes where its size needs {}",
                                                name, image.bytes.size(), size));
    }
    const auto mips =
        static_cast<std::uint32_t>(std::bit_width(std::max(image.width, image.height)));
    BULTI_TRY_ASSIGN(Owned<Texture> texture,
                     device.create_texture({.name = name,
                                            .format = format_for(image.encoding),
                                            .width = image.width,
                                            .height = image.height,
                                            .mips = mips}));
    Subresource destination{*texture};
    for (const Image& level : mip_chain(std::move(image))) {
        if (level.encoding == Encoding::Float32) {
            const std::vector<glm::uvec2> halves = to_halves(level);
            commands.upload(destination, std::as_bytes(std::span(halves)));
        } else {
            commands.upload(destination, level.bytes);
        }
        ++destination.mip;
    }
    BULTI_TRY(commands.status());
    return texture;
}

}  // namespace bulti::gpu
