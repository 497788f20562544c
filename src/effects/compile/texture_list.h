// The textures of a compiled effect: each once, in the form that shaders sample.
#pragma once

#include "core/result.h"
#include "effects/effect_desc.h"

namespace bulti::effects {

enum class Texels : std::uint8_t { Straight, Premultiplied, Data };

/// The texture's index in `textures`, to which it is added unless it is there.
[[nodiscard]] Result<std::uint32_t> add_texture(const TextureSource& source, Texels texels,
                                                std::vector<Image>& textures);

[[nodiscard]] bool is_grey(const Image& image);

}  // namespace bulti::effects
