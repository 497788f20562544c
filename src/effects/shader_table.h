// Every shader of the effects library.
#pragma once

#include "gpu/shader.h"

namespace bulti::effects {

enum class ShaderId : std::uint8_t {
    // Compiled for each emitter.
    Update,
    Birth,
    Snapshot,
    Gather,
    Splat,
    PoolQuad,
    PoolPoint,
    ListedQuad,
    // The same for all.
    Plan,
    Claim,
    RankSlots,
    RankAndCountSlots,
    ListSlots,
    SortCount,
    SortScan,
    SortScatter,
    SortedQuad,
    SortedPoint,
    Expand,
    Blended,
    BlendedFromFew,
    BlendedFromMany,
    Opaque,
    CoverViewport,
    Resolve,
};

constexpr std::size_t kShaderCount = static_cast<std::size_t>(ShaderId::Resolve) + 1;

/// How many textures ShaderId::BlendedFromFew chooses among.
constexpr std::uint32_t kFewTextures = 4;

/// `generated` is an emitter's code, and is left out of a shader that is the same for all.
[[nodiscard]] gpu::ShaderRequest shader_request(ShaderId id, std::string_view generated);

}  // namespace bulti::effects
