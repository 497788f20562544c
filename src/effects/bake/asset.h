// A texture, a mesh, a field or a baked collider, in the form that shaders read.
#pragma once

#include "core/image.h"
#include "core/result.h"

#include <functional>

namespace bulti::effects {

enum class AssetKind : std::uint8_t {
    Words,             ///< A stretch of the buffer that holds all of this kind.
    SpriteTexture,     ///< A place in an atlas.
    RepeatingTexture,  ///< The same, with the opposite edge for a border.
    MeshTexture,       ///< A texture of its own, which repeats.
};

/// What an image's texels hold. Colours are premultiplied for the GPU.
enum class Texels : std::uint8_t { Straight, Premultiplied, Data };

/// Assets of equal content have one key, in every effect and on every machine, and are on the
/// device once. Their bytes are made only if they are not there yet.
struct Asset {
    AssetKind kind = AssetKind::Words;
    std::uint64_t key = 0;
    std::uint64_t size = 0;  ///< Of its bytes.

    // Of a texture, whose bytes are those of an Image and then those of its own mips.
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t own_mips = 0;
    glm::uvec2 grid{1};  ///< Of a flipbook, whose frames are kept apart.
    Encoding encoding = Encoding::Srgb8;
    bool is_grey = false;
    std::string builtin;  ///< The name of a built-in texture, which is all that a pack stores.
    Texels texels = Texels::Straight;

    std::function<Result<std::vector<std::byte>>()> make_bytes;
};

}  // namespace bulti::effects
