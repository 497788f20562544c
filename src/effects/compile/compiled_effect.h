// An effect in the form that plays: a program for each emitter, when its births happen, and assets.
#pragma once

#include "effects/bake/asset_baker.h"
#include "effects/draw/types.h"
#include "effects/plan/attributes.h"
#include "effects/simulate/types.h"

namespace bulti::effects {

/// A word of a program that is to hold the first word of an asset, once that has a place.
struct AssetUse {
    std::uint32_t row = 0;  ///< Its last word.
    std::uint32_t asset = 0;
};

struct Program {
    std::vector<glm::uvec4> rows;  ///< See compile/program.h.
    std::vector<AssetUse> assets;
    /// Its structure as HLSL, if the emitter is large enough for kernels of its own. Programs that
    /// differ only in their numbers have the same text, and so share those kernels.
    std::string specialisation;
    bool needs_specialising = false;  ///< It has more registers than the general kernels do.
    /// About the most turns of loops that one slot can take in a kernel.
    std::uint32_t loop_turns = 1;

    [[nodiscard]] hlsl::ProgramHeader header() const;
    [[nodiscard]] std::uint32_t features() const { return rows[0].x; }
};

struct BirthSchedule {
    Rate rate;
    double rate_per_metre = 0.0;
    std::vector<Burst> bursts;
    std::vector<PathKey> path;  ///< At least one key.
    /// Added to the path, if it counts towards distance.
    std::shared_ptr<const Expression> offset;
    Timing timing;
    double longest_life = 0.0;
    /// Whether one dispatch can bring each birth of its prewarm to the present, with no ticks.
    bool prewarms_at_once = false;
};

/// Slots for one instance.
struct PoolSize {
    std::uint32_t reserved = 1;  ///< Taken when it starts to play. It grows from there if it must.
    std::uint32_t expected = 1;  ///< See ParticleCounts.
    std::uint32_t most = 1;      ///< Births beyond this many are dropped; most emitters have none.
    AttributeRows attributes{};
};

struct CompiledEvent {
    std::uint32_t child = 0;
    Trigger trigger = Trigger::Birth;
    hlsl::EventSource source{};  ///< `first` counts from the parent's first row of events.
};

/// Whether the kernels of draw/tiles/columns.hlsli can draw quads with these looks.
[[nodiscard]] constexpr bool suits_columns(std::uint32_t looks) {
    return (looks & (hlsl::kRichLooks | hlsl::kLookAligned)) == 0;
}

/// Quads of one kind. Textures are indices into CompiledEffect::assets.
struct CompiledQuads {
    std::uint32_t records_per_slot = 1;
    std::uint32_t texture = 0;
    std::uint32_t motion_texture = 0;
    hlsl::Material material{};  ///< Without its sheets, its stamps and its mesh.

    /// Whether it needs more than a texture times a colour.
    [[nodiscard]] bool is_rich() const { return (material.flags & hlsl::kRichLooks) != 0; }
};

struct CompiledMesh {
    std::uint32_t geometry = 0;  ///< These two are indices into CompiledEffect::assets.
    std::uint32_t texture = 0;
    std::uint32_t vertex_count = 0;
    std::uint32_t index_count = 0;
    float radius = 0.0F;  ///< About its origin.
    hlsl::MeshConstants constants{};
};

struct CompiledLook {
    BlendMode blend = BlendMode::Alpha;
    bool sort = true;
    bool lit = false;
    std::optional<CompiledQuads> sprites;  ///< They may distort.
    std::optional<CompiledQuads> strips;
    std::optional<CompiledMesh> mesh;
    std::optional<CompiledQuads> faces;  ///< Of a mesh that is not opaque. Each is half a quad.
    std::uint32_t light_budget = 0;
    float sprite_area = 0.0F;  ///< About what one has, in square metres; 0 if that is not known.

    [[nodiscard]] bool fills_g_buffer() const { return mesh && lit && blend == BlendMode::Opaque; }
    [[nodiscard]] bool distorts() const {
        return sprites && (sprites->material.flags & hlsl::kLookDistorts) != 0;
    }
    /// Whether its sprites are of the kind that can be splatted.
    [[nodiscard]] bool is_plain_light() const {
        return sprites && blend == BlendMode::Additive && !sprites->is_rich();
    }
};

struct CompiledEmitter {
    std::string name;
    Program program;
    BirthSchedule schedule;
    PoolSize size;
    std::vector<CompiledEvent> events;
    std::uint32_t depth = 0;               ///< The longest chain of parents above it.
    std::optional<std::uint32_t> surface;  ///< The asset of a mesh shape.
    CompiledLook look;
};

struct CompiledEffect {
    std::uint32_t seed = 0;
    std::uint32_t tick_rate = 60;
    std::vector<PropertyDesc> properties;
    std::vector<CompiledEmitter> emitters;
    std::vector<std::uint32_t> order;  ///< Parents before their children.
    std::vector<Asset> assets;         ///< No two have one key.
};

/// The 16 KiB that Vulkan promises for constants, which is where a specialised program is.
constexpr std::size_t kMaxSpecialisedRows = 1024;
/// An emitter that is expected to have this many particles gets kernels of its own.
constexpr std::uint32_t kLargeEmitter = 32768;

[[nodiscard]] Result<CompiledEffect> compile_effect(const EffectDesc& desc, AssetBaker& baker);
[[nodiscard]] Result<CompiledEffect> compile_effect(const EffectDesc& desc);

}  // namespace bulti::effects
