// Making resources that start with contents. All of them are left readable.
#pragma once

#include "core/image.h"
#include "gpu/command_list.h"
#include "gpu/device.h"

namespace bulti::gpu {

/// Four halves a texel, in linear light. What is too bright for a half is clamped, since filtering
/// would spread an infinity.
[[nodiscard]] std::vector<glm::uvec2> to_halves(const Image& image);

/// Of the 2D texture, with a full mip chain, that upload_mips() fills from such an image.
[[nodiscard]] TextureDesc texture_desc_for(std::string_view name, glm::uvec2 size,
                                           Encoding encoding);

/// Fills `destination` and the smaller mip levels after it from the images of a mip_chain().
void upload_mips(CommandList& commands, Subresource destination, std::span<const Image> levels);

/// A 2D texture with a full mip chain. Float images become Format::Rgba16Float.
[[nodiscard]] Result<Owned<Texture>> upload_image(Device& device, CommandList& commands,
                                                  std::string_view name, Image image);

/// As upload_image(), with a layer for each image. They are of one size and encoding.
[[nodiscard]] Result<Owned<Texture>> upload_layers(Device& device, CommandList& commands,
                                                   std::string_view name, TextureKind kind,
                                                   std::vector<Image> images);

template <typename Element>
[[nodiscard]] Result<Owned<Buffer>> upload_array(Device& device, CommandList& commands,
                                                 std::string_view name,
                                                 std::span<const Element> elements) {
    BULTI_TRY_ASSIGN(Owned<Buffer> buffer,
                     device.create_buffer(
                         {.name = name, .size = elements.size_bytes(), .stride = sizeof(Element)}));
    commands.upload(BufferView{*buffer}, std::as_bytes(elements));
    return buffer;
}

}  // namespace bulti::gpu
