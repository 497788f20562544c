#include "gpu/upload.h"

#include <fmt/format.h>
#include <glm/packing.hpp>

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

}  // namespace

std::vector<glm::uvec2> to_halves(const Image& image) {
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

TextureDesc texture_desc_for(std::string_view name, glm::uvec2 size, Encoding encoding) {
    return {.name = name,
            .format = format_for(encoding),
            .width = size.x,
            .height = size.y,
            .mips = full_level_count(size)};
}

void upload_mips(CommandList& commands, Subresource destination, std::span<const Image> levels) {
    for (const Image& level : levels) {
        if (level.encoding == Encoding::Float32) {
            const std::vector<glm::uvec2> halves = to_halves(level);
            commands.upload(destination, std::as_bytes(std::span(halves)));
        } else {
            commands.upload(destination, level.bytes);
        }
        ++destination.mip;
    }
}

Result<Owned<Texture>> upload_image(Device& device, CommandList& commands, std::string_view name,
                                    Image image) {
    std::vector<Image> images;
    images.push_back(std::move(image));
    return upload_layers(device, commands, name, TextureKind::Flat, std::move(images));
}

Result<Owned<Texture>> upload_layers(Device& device, CommandList& commands, std::string_view name,
                                     TextureKind kind, std::vector<Image> images) {
    if (images.empty()) {
        return fail(Code::BadValue, fmt::format("'{}' has no image", name));
    }
    const Image& first = images.front();
    const std::size_t size =
        std::size_t{first.width} * first.height * bulti::bytes_per_texel(first.encoding);
    for (const Image& image : images) {
        if (image.width != first.width || image.height != first.height ||
            image.encoding != first.encoding) {
            return fail(Code::BadValue,
                        fmt::format("the images of '{}' differ in size or encoding", name));
        }
        if (image.bytes.size() != size) {
            return fail(Code::BadValue,
                        fmt::format("image '{}' has {} bytes where its size needs {}", name,
                                    image.bytes.size(), size));
        }
    }
    TextureDesc desc = texture_desc_for(name, {first.width, first.height}, first.encoding);
    desc.kind = kind;
    desc.layers = static_cast<std::uint32_t>(images.size());
    BULTI_TRY_ASSIGN(Owned<Texture> texture, device.create_texture(desc));
    for (std::uint32_t layer = 0; layer < images.size(); ++layer) {
        upload_mips(commands, {.texture = *texture, .layer = layer},
                    mip_chain(std::move(images[layer])));
    }
    BULTI_TRY(commands.status());
    return texture;
}

}  // namespace bulti::gpu
