// An effect in the form that plays: generated code, its numbers, and when births happen.
#pragma once

#include "core/result.h"
#include "effects/effect_desc.h"
#include "effects/shaders/draw/types.h"
#include "effects/shaders/simulate/types.h"

namespace bulti::effects {

/// The 16 KiB that Vulkan promises for constants.
constexpr std::size_t kMaxParameterRows = 1024;

/// Emitters that differ only in their numbers have the same `text`, and so share their kernels.
struct EmitterCode {
    std::string text;
    std::vector<glm::vec4> parameters;
};

struct BirthSchedule {
    Rate rate;
    double rate_per_metre = 0.0;
    std::vector<Burst> bursts;
    std::vector<PathKey> path;  ///< At least one key.
    std::shared_ptr<const Expression>
        offset;  ///< Added to the path, if it counts towards distance.
    Timing timing;
    double longest_life = 0.0;
};

/// Which of a pool's optional buffers an emitter has; see shaders/pool_types.h.
struct Streams {
    bool last_steps = false;
    bool traits = false;
    bool ribbon_slots = false;
    std::uint32_t trail_points = 0;  ///< For each slot.
    std::uint32_t events_per_tick = 1;
};

struct CompiledEvent {
    std::uint32_t child = 0;
    Trigger trigger = Trigger::Birth;
    hlsl::ChildConstants constants{};
};

/// Quads of one kind. Textures are indices into CompiledEffect::textures.
struct CompiledQuads {
    std::uint32_t per_slot = 1;
    std::uint32_t texture = 0;
    std::uint32_t motion_texture = 0;
    hlsl::Material material{};

    /// Whether it needs more than a texture times a colour.
    [[nodiscard]] bool is_rich() const { return material.flags != 0; }
};

struct CompiledMesh {
    std::vector<hlsl::MeshVertex> vertices;
    std::vector<std::uint32_t> indices;
    std::uint32_t texture = 0;
    hlsl::MeshConstants constants{};
};

struct CompiledLook {
    BlendMode blend = BlendMode::Alpha;
    bool sort = true;
    bool lit = false;
    bool faces_camera = true;
    std::optional<CompiledQuads> sprites;
    std::optional<CompiledQuads> strips;
    std::optional<CompiledQuads> distortion;
    std::optional<CompiledMesh> mesh;
    std::uint32_t light_budget = 0;

    [[nodiscard]] bool fills_g_buffer() const { return mesh && lit && blend == BlendMode::Opaque; }
};

struct CompiledField {
    Image slices;
    std::uint32_t depth = 1;
};

struct CompiledEmitter {
    std::string name;
    EmitterCode code;
    BirthSchedule schedule;
    std::uint32_t capacity = 1;  ///< Of each instance.
    std::uint32_t slot_limit = 1;
    Streams streams;
    std::vector<CompiledEvent> events;
    std::vector<hlsl::SurfaceTriangle> surface;
    std::vector<std::uint32_t> vector_fields;  ///< Indices into CompiledEffect::vector_fields.
    bool hits_depth = false;
    CompiledLook look;
};

struct CompiledEffect {
    std::uint32_t seed = 0;
    std::uint32_t tick_rate = 60;
    std::vector<PropertyDesc> properties;
    std::vector<CompiledEmitter> emitters;
    std::vector<std::uint32_t> order;  ///< Parents before their children.
    std::vector<Image> textures;       ///< Colours have premultiplied alpha.
    std::vector<CompiledField> vector_fields;
    std::vector<float> grids;  ///< The samples of all height fields and distance fields.
};

[[nodiscard]] Result<CompiledEffect> compile_effect(const EffectDesc& desc);

}  // namespace bulti::effects
