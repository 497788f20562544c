// Every shader of the effects library, and the variants of each that are built into it.
//
// A variant is a set of features, as bits, and HLSL knows it as VARIANT:
//
//     kernels that run a program     | hlsl::kProgram...                  |
//     shaders that draw or rasterise | hlsl::kLook... hlsl::kRasteriser... |
//
// A variant can do the work of any other whose bits it has. Work takes the first of its shader's
// list that can, so what runs follows from an emitter's description alone. The last of a list has
// every bit that matters to the shader.
#pragma once

#include "effects/draw/types.h"
#include "gpu/shader.h"

#include <array>

namespace bulti::effects {

/// What OpenGL 4.3 and phones allow in one stage.
constexpr std::size_t kMaxStorageBuffers = 8;

namespace variants {

constexpr std::uint32_t kHeavy = hlsl::kProgramHeavyFeatures;
constexpr std::uint32_t kStepping =
    hlsl::kProgramSteps | hlsl::kProgramStoresTurn | hlsl::kProgramStoresHeading |
    hlsl::kProgramStoresLastStep | hlsl::kProgramHasForces | hlsl::kProgramStepExpressions |
    hlsl::kProgramBirthExpressions | hlsl::kProgramStoresBirthValues;
constexpr std::uint32_t kAnyProgram = hlsl::kProgramAllFeatures;
constexpr std::uint32_t kTurned = hlsl::kLookAligned | hlsl::kLookFadesNear;
constexpr std::uint32_t kMixed = hlsl::kLookBothAtlases | hlsl::kLookManyMaterials;
constexpr std::uint32_t kShaded = hlsl::kRichLooks | hlsl::kLookBothAtlases;
constexpr std::uint32_t kDepth = hlsl::kRasteriserTestsDepth;
constexpr std::uint32_t kRich = hlsl::kRichLooks & ~hlsl::kLookMesh;
constexpr std::uint32_t kAnyTiled = kTurned | kRich | hlsl::kLookBothAtlases | kDepth;
constexpr std::uint32_t kFog = hlsl::kRasteriserAddsFog;
constexpr std::uint32_t kColors = hlsl::kRasteriserSplatsColors;

// clang-format off
inline constexpr std::array kOne{0U};
inline constexpr std::array kSimulation{kAnyProgram & ~kHeavy & ~kStepping, kAnyProgram & ~kHeavy, kAnyProgram};
inline constexpr std::array kChildren{kAnyProgram & ~kHeavy, kAnyProgram};
inline constexpr std::array kGather{kAnyProgram & ~hlsl::kProgramLookExpressions & ~hlsl::kProgramMesh, kAnyProgram};
inline constexpr std::array kWholeProgram{kAnyProgram};
inline constexpr std::array kKeys{0U, kTurned | hlsl::kLookStrip, kTurned | hlsl::kLookStrip | hlsl::kLookMesh | hlsl::kSortHasLayers};
inline constexpr std::array kAnyQuad{hlsl::kLookAligned | hlsl::kLookStrip};
inline constexpr std::array kVertex{0U, kTurned, kTurned | kRich, kTurned | hlsl::kRichLooks};
inline constexpr std::array kPoints{0U, kTurned, kTurned | kRich};
inline constexpr std::array kFaces{hlsl::kLookMesh};
inline constexpr std::array kExpand{0U, kRich};
inline constexpr std::array kBlended{0U, hlsl::kLookBothAtlases, kShaded & ~hlsl::kLookLit & ~hlsl::kLookMotion, kShaded};
inline constexpr std::array kCutOut{hlsl::kLookBothAtlases, kRich | hlsl::kLookBothAtlases};
inline constexpr std::array kDistortion{kRich | hlsl::kLookBothAtlases};
inline constexpr std::array kSplat{0U, kDepth, kTurned | kColors, kTurned | kColors | kDepth};
inline constexpr std::array kProject{0U, kDepth, hlsl::kLookFadesNear | kMixed | kDepth | kFog};
inline constexpr std::array kTiles{0U, kDepth, kMixed | kDepth | kFog};
inline constexpr std::array kBounds{0U, kTurned | hlsl::kLookStrip};
inline constexpr std::array kPixels{kDepth, kAnyTiled & ~hlsl::kLookLit & ~hlsl::kLookMotion, kAnyTiled};
// clang-format on

}  // namespace variants

// ROW(name, file, entry point, stage, variants, macro). The kernels of a round of simulation are in
// the order in which they run.
// clang-format off
#define BULTI_EFFECT_SHADERS(ROW)                                                               \
    ROW(MoveWords, "runtime/move_words.hlsl", "move_words", Compute, kOne, "")                  \
    ROW(Update, "simulate/update.hlsl", "update", Compute, kSimulation, "")                     \
    ROW(ListSmall, "simulate/list_events.hlsl", "list_small", Compute, kOne, "")                \
    ROW(RankLarge, "simulate/list_events.hlsl", "rank_large", Compute, kOne, "")                \
    ROW(ListLarge, "simulate/list_events.hlsl", "list_large", Compute, kOne, "")                \
    ROW(AllocateSmall, "simulate/allocate.hlsl", "allocate_small", Compute, kOne, "")           \
    ROW(PlanLarge, "simulate/allocate.hlsl", "plan_large", Compute, kOne, "")                   \
    ROW(ClaimLarge, "simulate/allocate.hlsl", "claim_large", Compute, kOne, "")                 \
    ROW(Birth, "simulate/birth.hlsl", "give_births", Compute, kSimulation, "")                  \
    ROW(BirthChildren, "simulate/birth.hlsl", "give_births", Compute, kChildren, "CHILDREN")    \
    ROW(Report, "simulate/report.hlsl", "report", Compute, kOne, "")                            \
    ROW(Snapshot, "simulate/snapshot.hlsl", "snapshot", Compute, kWholeProgram, "")             \
    ROW(GatherParticles, "draw/gather.hlsl", "gather_particles", Compute, kGather, "")          \
    ROW(GatherLights, "draw/gather.hlsl", "gather_lights", Compute, kWholeProgram, "")          \
    ROW(GatherStrips, "draw/gather_strips.hlsl", "gather_strips", Compute, kWholeProgram, "")   \
    ROW(TrimStrips, "draw/trim_strips.hlsl", "trim_strips", Compute, kOne, "")                  \
    ROW(KeyQuads, "draw/sort/keys.hlsl", "key_quads", Compute, kKeys, "")                       \
    ROW(CountQuads, "draw/sort/quad_numbers.hlsl", "count_quads", Compute, kOne, "")            \
    ROW(RankStretches, "draw/sort/quad_numbers.hlsl", "rank_stretches", Compute, kOne, "")      \
    ROW(NumberQuads, "draw/sort/quad_numbers.hlsl", "number_quads", Compute, kOne, "")          \
    ROW(FindBlocks, "draw/sort/quad_numbers.hlsl", "find_blocks", Compute, kOne, "")            \
    ROW(ListLayers, "draw/sort/list_layers.hlsl", "list_layers", Compute, kOne, "")             \
    ROW(MarkDepths, "draw/lights/lit_depths.hlsl", "mark_depths", Compute, kAnyQuad, "")        \
    ROW(SortCount, "draw/sort/sort.hlsl", "count_digits", Compute, kOne, "")                    \
    ROW(SortScan, "draw/sort/sort.hlsl", "scan_tiles", Compute, kOne, "")                       \
    ROW(SortScatter, "draw/sort/sort.hlsl", "scatter", Compute, kOne, "")                       \
    ROW(SerialSortCount, "draw/sort/serial_sort.hlsl", "count_digits", Compute, kOne, "")       \
    ROW(SerialSortScan, "draw/sort/serial_sort.hlsl", "scan_digits", Compute, kOne, "")         \
    ROW(SerialSortScatter, "draw/sort/serial_sort.hlsl", "scatter", Compute, kOne, "")          \
    ROW(ProjectSprites, "draw/tiles/project.hlsl", "project_sprites", Compute, kProject, "")    \
    ROW(BoundQuads, "draw/tiles/bound_quads.hlsl", "bound_quads", Compute, kBounds, "")         \
    ROW(MeasureStretches, "draw/tiles/bin.hlsl", "measure_stretches", Compute, kOne, "")        \
    ROW(PlanBins, "draw/tiles/bin.hlsl", "plan_bins", Compute, kOne, "")                        \
    ROW(SpreadEntries, "draw/tiles/bin.hlsl", "spread_entries", Compute, kOne, "")              \
    ROW(FindRanges, "draw/tiles/bin.hlsl", "find_ranges", Compute, kOne, "")                    \
    ROW(ShadeSmall, "draw/tiles/shade_small.hlsl", "shade_small", Compute, kTiles, "")          \
    ROW(ShadeLarge, "draw/tiles/shade_large.hlsl", "shade_large", Compute, kTiles, "")          \
    ROW(ShadePixels, "draw/tiles/shade_pixels.hlsl", "shade_pixels", Compute, kPixels, "")      \
    ROW(CoverTiles, "draw/tiles/resolve.hlsl", "cover_tiles", Vertex, kOne, "")                 \
    ROW(ResolveTiles, "draw/tiles/resolve.hlsl", "resolve_tiles", Pixel, kOne, "")              \
    ROW(FillStamps, "draw/splat/stamps.hlsl", "fill_stamps", Compute, kOne, "")                 \
    ROW(Splat, "draw/splat/splat.hlsl", "splat_sprites", Compute, kSplat, "")                   \
    ROW(RankSprites, "draw/splat/list_large.hlsl", "rank_sprites", Compute, kOne, "")           \
    ROW(ListSprites, "draw/splat/list_large.hlsl", "list_sprites", Compute, kOne, "")           \
    ROW(CoverViewport, "draw/splat/resolve.hlsl", "cover_viewport", Vertex, kOne, "")           \
    ROW(ResolveSplats, "draw/splat/resolve.hlsl", "resolve", Pixel, kOne, "")                   \
    ROW(MeasureLights, "draw/lights/lights.hlsl", "measure_lights", Compute, kOne, "")          \
    ROW(ShareBudget, "draw/lights/lights.hlsl", "share_budget", Compute, kOne, "")              \
    ROW(ChooseLights, "draw/lights/lights.hlsl", "choose_lights", Compute, kOne, "")            \
    ROW(PlaceLights, "draw/lights/lights.hlsl", "place_lights", Compute, kOne, "")              \
    ROW(WriteLights, "draw/lights/lights.hlsl", "write_lights", Compute, kOne, "")              \
    ROW(QuadVertex, "draw/vertex.hlsl", "quad_vertex", Vertex, kVertex, "")                     \
    ROW(PointVertex, "draw/vertex.hlsl", "point_vertex", Vertex, kPoints, "")                   \
    ROW(FaceVertex, "draw/vertex.hlsl", "face_vertex", Vertex, kFaces, "")                      \
    ROW(Expand, "draw/expand.hlsl", "expand", Geometry, kExpand, "")                            \
    ROW(Blended, "draw/pixel.hlsl", "blended", Pixel, kBlended, "")                             \
    ROW(Opaque, "draw/pixel.hlsl", "opaque", Pixel, kCutOut, "")                                \
    ROW(Distortion, "draw/pixel.hlsl", "distortion", Pixel, kDistortion, "")                    \
    ROW(MeshVertex, "draw/mesh_vertex.hlsl", "mesh_vertex", Vertex, kOne, "")                   \
    ROW(MeshOpaque, "draw/mesh_pixel.hlsl", "mesh_opaque", Pixel, kOne, "")                     \
    ROW(MeshSurface, "draw/mesh_pixel.hlsl", "mesh_surface", Pixel, kOne, "")                   \
    ROW(MeshShadow, "draw/mesh_pixel.hlsl", "mesh_shadow", Pixel, kOne, "")                     \
    ROW(CountOverdraw, "draw/overdraw.hlsl", "count_overdraw", Pixel, kOne, "")
// clang-format on

enum class ShaderId : std::uint8_t {
#define BULTI_SHADER_ID(name, ...) name,
    BULTI_EFFECT_SHADERS(BULTI_SHADER_ID)
#undef BULTI_SHADER_ID
};

struct ShaderInfo {
    ShaderId id = ShaderId::Update;
    std::string_view path;
    std::string_view entry;
    gpu::Stage stage = gpu::Stage::Compute;
    std::span<const std::uint32_t> variants;
    std::string_view macro;
};

#define BULTI_SHADER_INFO(name, file, entry, stage, list, macro) \
    ShaderInfo{ShaderId::name, "effects/" file, entry, gpu::Stage::stage, variants::list, macro},
inline constexpr std::array kShaders{BULTI_EFFECT_SHADERS(BULTI_SHADER_INFO)};
#undef BULTI_SHADER_INFO

[[nodiscard]] constexpr const ShaderInfo& shader_info(ShaderId id) {
    return kShaders[static_cast<std::size_t>(id)];
}

struct ShaderVariant {
    ShaderId id = ShaderId::Update;
    std::uint32_t features = 0;

    bool operator==(const ShaderVariant&) const = default;
};

/// The first built-in variant that has all of `features` that matter to the shader.
[[nodiscard]] constexpr ShaderVariant variant_for(ShaderId id, std::uint32_t features = 0) {
    const std::span<const std::uint32_t> listed = shader_info(id).variants;
    for (const std::uint32_t variant : listed) {
        if ((features & listed.back() & ~variant) == 0) {
            return {id, variant};
        }
    }
    return {id, listed.back()};
}

/// Whether a thread of it takes just one particle; see hlsl::kProgramHeavyFeatures. For births that
/// step, the loop is the one over the ticks of a prewarm.
[[nodiscard]] constexpr bool takes_one_particle(ShaderVariant kernel) {
    const std::uint32_t features =
        kernel.id == ShaderId::Birth ? hlsl::kProgramSteps
        : kernel.id == ShaderId::Update || kernel.id == ShaderId::BirthChildren
            ? hlsl::kProgramHeavyFeatures
            : 0;
    return (kernel.features & features) != 0;
}

/// Of a kernel that is specialised to a program with these features. All that is left to say is
/// whether it takes one particle: under FXC, one that collides must.
[[nodiscard]] constexpr ShaderVariant specialised_variant(ShaderId id, std::uint32_t features,
                                                          gpu::Api api) {
    const ShaderVariant heaviest{id, hlsl::kProgramAllFeatures};
    const bool is_too_deep = api == gpu::Api::D3d12 && (features & hlsl::kProgramCollides) != 0;
    return is_too_deep && takes_one_particle(heaviest) ? heaviest : ShaderVariant{id};
}

[[nodiscard]] std::vector<ShaderVariant> built_in_variants();

class ShaderSource {
public:
    /// `specialisation` is the text of an emitter's program, or empty for a general shader.
    explicit ShaderSource(ShaderVariant variant, std::string_view specialisation = {});

    /// It points into this object and into `specialisation`.
    [[nodiscard]] gpu::ShaderRequest request() const;

private:
    ShaderId id_;
    std::string defines_;
    std::string_view specialisation_;
};

}  // namespace bulti::effects
