// An emitter whose program, materials and assets have their places on the device.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/runtime/pipelines.h"

namespace bulti::effects {

struct LoadedQuads {
    std::uint32_t material = 0;
    std::uint32_t looks = 0;
    std::uint32_t records_per_slot = 1;
    std::uint32_t quads_per_slot = 1;
    bool is_in_half_atlas = false;
    bool is_grey = false;
    bool has_stamps = false;
};

struct LoadedMesh {
    gpu::Texture texture;            ///< If it is opaque.
    std::uint64_t index_offset = 0;  ///< In bytes of the assets' buffer.
    std::uint32_t index_count = 0;
    hlsl::MeshConstants constants{};
};

/// An event that gives an emitter its children.
struct ParentEvent {
    std::uint32_t parent = 0;
    std::uint32_t event = 0;
};

/// How an emitter's sprites or meshes are drawn.
enum class Drawing : std::uint8_t {
    None,
    Opaque,
    Distorting,
    Blended,         ///< This and the rest are transparent.
    SortedAdditive,  ///< In the sort if anything could hide them.
    Additive,
};

struct LoadedEmitter {
    /// The variant of a kernel that runs this emitter's program.
    [[nodiscard]] ShaderVariant kernel(ShaderId id) const {
        return own ? specialised_variant(id, features, own->api()) : variant_for(id, features);
    }

    /// This, if it has kernels of its own, and so cannot share a dispatch with other emitters.
    [[nodiscard]] const LoadedEmitter* if_specialised() const { return own ? this : nullptr; }

    [[nodiscard]] bool is_local() const { return (features & hlsl::kProgramLocalSpace) != 0; }

    const CompiledEmitter* compiled = nullptr;  ///< Its program has the places of its assets.
    std::uint32_t features = 0;
    std::uint32_t program = 0;     ///< Its first row in the program texture.
    std::uint32_t loop_turns = 1;  ///< As in its program.
    // What every frame asks of its look.
    Drawing drawing = Drawing::None;
    bool hides = false;  ///< Something of it is transparent, and more than light.
    bool gives_light = false;
    std::shared_ptr<Pipelines> own;    ///< Null if the general kernels run it.
    std::vector<ParentEvent> parents;  ///< In the order in which their children get ids.

    std::uint32_t first_triangle = 0;  ///< Of a mesh shape, in the assets' buffer.
    gpu::Buffer lent_surface;          ///< hlsl::SurfaceTriangle elements that take its place.

    std::optional<LoadedQuads> sprites;
    std::optional<LoadedQuads> strips;
    std::optional<LoadedQuads> faces;
    std::optional<LoadedMesh> mesh;

    std::uint64_t dropped = 0;  ///< Births, since it was loaded.
};

}  // namespace bulti::effects
