// Working on pictures in main memory.
#pragma once

#include "core/math.h"

#include <bulti/image.h>

namespace bulti {

[[nodiscard]] std::size_t bytes_per_texel(Encoding encoding);

/// Whether it has texels, as many bytes as its size needs, and only mips that fit it.
[[nodiscard]] bool is_whole(const Image& image);

[[nodiscard]] float linear_from_srgb(float encoded);
[[nodiscard]] float srgb_from_linear(float linear);

/// The sides of a mip level of a picture of `size`. Level 0 is the picture.
[[nodiscard]] glm::uvec2 mip_level_size(glm::uvec2 size, std::uint32_t level);

/// Down to one texel, and with level 0.
[[nodiscard]] std::uint32_t full_level_count(glm::uvec2 size);

/// Calls `visit` with the image, and then with each of its own mips.
template <typename Picture, typename Visitor>
void for_each_level(Picture& image, const Visitor& visit) {
    visit(image);
    for (Picture& level : image.mips) {
        visit(level);
    }
}

/// Multiplies colour by alpha, in its own mips too.
void premultiply(Image& image);

/// With those of its own mips.
[[nodiscard]] std::uint64_t total_bytes(const Image& image);

struct TexelArea {
    glm::uvec2 corner{0};
    glm::uvec2 size{0};
};

/// Fills `to` with the means of `from`, by area and in linear light.
void average_into(Image& target, const TexelArea& to, const Image& source, const TexelArea& from);

/// The image, its own mips, and then each smaller level down to one texel; none has mips itself.
/// Those last are averaged by area in linear light, which keeps the mean, at odd sizes too.
[[nodiscard]] std::vector<Image> mip_chain(Image image);

}  // namespace bulti
