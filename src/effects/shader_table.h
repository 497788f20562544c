// Every shader of the effects library.
#pragma once

#include "gpu/shader.h"

namespace bulti::effects {

enum class ShaderId : std::uint8_t {
    // Compiled for each emitter.
    Update,
    Birth,
    BirthChildren,
    Snapshot,
    GatherSprites,
    GatherStrips,
    GatherMeshes,
    GatherTiled,
    Splat,
    ChooseLights,
    SumPowers,
    WriteLights,
    PoolQuad,
    PoolPoint,
    ListedQuad,
    PoolMesh,
    SortedMesh,
    // The same for all.
    Plan,
    PlanChildren,
    Claim,
    RankSlots,
    RankAndCountSlots,
    ListSlots,
    ListEvents,
    SortCount,
    SortScan,
    SortScatter,
    SerialSortCount,
    SerialSortScatter,
    MeasureStretches,
    PlanBins,
    SpreadEntries,
    FindRanges,
    ShadeSmall,
    ShadeLarge,
    CoverTiles,
    ResolveTiles,
    CountMeshes,
    FillAtlas,
    FillStamps,
    SortedQuad,
    SortedPoint,
    Expand,
    Blended,
    Opaque,
    Distortion,
    MeshBlended,
    MeshOpaque,
    MeshSurface,
    MeshShadow,
    CoverViewport,
    Resolve,
    CountOverdraw,
};

constexpr std::size_t kShaderCount = static_cast<std::size_t>(ShaderId::CountOverdraw) + 1;

/// The variants of the shaders that draw quads; see shaders/draw/fragment.hlsli and textures.hlsli.
struct QuadFeatures {
    std::uint32_t looks = 0;  ///< The hlsl::Material::flags of all the quads together.
    bool atlas = false;
    bool depth_test = false;  ///< In a compute rasteriser.

    bool operator==(const QuadFeatures&) const = default;
};

class ShaderSource {
public:
    /// `generated` is an emitter's code. It, and `features`, are left out where they have no
    /// effect.
    ShaderSource(ShaderId id, const QuadFeatures& features, std::string_view generated);

    /// It points into this object and into `generated`.
    [[nodiscard]] gpu::ShaderRequest request() const;

private:
    ShaderId id_;
    std::string defines_;
    std::string_view generated_;
};

}  // namespace bulti::effects
