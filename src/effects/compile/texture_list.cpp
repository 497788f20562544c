#include "effects/compile/texture_list.h"

#include "effects/builtin_textures.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {
namespace {

void premultiply(Image& image) {
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const glm::vec4 texel = image.get(x, y);
            image.set(x, y, {glm::vec3(texel) * texel.a, texel.a});
        }
    }
}

}  // namespace

Result<std::uint32_t> add_texture(const TextureSource& source, Texels texels,
                                  std::vector<Image>& textures) {
    std::optional<Image> image = source.image ? *source.image : make_builtin_texture(source.name);
    if (!image) {
        return fail(Code::BadValue, fmt::format("there is no built-in texture '{}'", source.name));
    }
    if (texels == Texels::Data) {
        image->encoding = image->encoding == Encoding::Srgb8 ? Encoding::Linear8 : image->encoding;
    } else if (texels == Texels::Straight || !source.image) {
        premultiply(*image);
    }
    const std::size_t index = std::ranges::find(textures, *image) - textures.begin();
    if (index == textures.size()) {
        textures.push_back(std::move(*image));
    }
    return static_cast<std::uint32_t>(index);
}

bool is_grey(const Image& image) {
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const glm::vec4 texel = image.get(x, y);
            if (texel.r != texel.g || texel.r != texel.b) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace bulti::effects
