// Making resources that start with contents. All of them are left readable.
#pragma once

#include "core/image.h"
#include "gpu/command_list.h"
#include "gpu/device.h"

namespace bulti::gpu {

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
