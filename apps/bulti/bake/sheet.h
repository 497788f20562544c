// A sheet of frames: gathered as linear light with premultiplied alpha, and then encoded.
#pragma once

#include "core/image.h"

namespace bulti::tool {

/// Frames run row by row from the top left.
struct SheetLayout {
    glm::uvec2 grid{8, 8};
    glm::uvec2 frame_size{256, 256};

    [[nodiscard]] std::uint32_t frames() const { return grid.x * grid.y; }
    [[nodiscard]] glm::uvec2 size() const { return grid * frame_size; }
    [[nodiscard]] glm::uvec2 corner(std::uint32_t frame) const {
        return glm::uvec2(frame % grid.x, frame / grid.x) * frame_size;
    }

    /// Texels round each frame that fade to clear, so that filtering finds no neighbour there.
    [[nodiscard]] std::uint32_t margin() const;
};

/// Composites `picture` behind what the frame holds already.
void lay_under(Image& sheet, const SheetLayout& layout, std::uint32_t frame, const Image& picture);

void fade_margins(Image& sheet, const SheetLayout& layout);

enum class AlphaMode : std::uint8_t { Straight, Premultiplied };

struct SheetEncoding {
    AlphaMode alpha = AlphaMode::Straight;
    Encoding encoding = Encoding::Srgb8;
    float intensity = 1.0F;  ///< Light is stored divided by this.
    /// In 8 bits: light above white turns pale, and faint alpha is dithered. Otherwise it is cut
    /// off and rounded. Nothing from black to white is changed either way.
    bool filmic = true;
};

[[nodiscard]] Image encode_sheet(const Image& sheet, const SheetEncoding& encoding);

/// The least whole intensity at which 8 bits would keep nine tenths of the sheet's light.
[[nodiscard]] std::uint32_t needed_intensity(const Image& sheet);

}  // namespace bulti::tool
