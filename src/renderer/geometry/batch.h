// All that surfaces must share to be drawn in one call.
#pragma once

#include "renderer/frame/frame.h"
#include "renderer/frame/shader_types.h"

namespace bulti::renderer {

/// What a batch's triangles come from.
enum class Source : std::uint8_t { Mesh, Subdivided, Outline, Terrain, Foliage, Captured };

/// Which pass of the main camera draws it.
enum class Queue : std::uint8_t { Deferred, Forward, Blended };

constexpr std::uint32_t kFirstMapSlot = 8;
constexpr std::uint32_t kFirstSourceSlot = 13;
constexpr std::uint32_t kSecondSourceSlot = 14;

struct Batch {
    Source source = Source::Mesh;
    Primitive primitive = Primitive::Triangles;
    const Material* material = nullptr;
    bool lit = true;
    bool faded = false;  ///< Its objects have alpha below 1.
    bool mirrored = false;

    hlsl::BatchConstants constants{};
    gpu::Bindings bindings;  ///< Those of its material and its geometry.
    std::optional<UserCode> user;
    gpu::BufferView vertices;
    gpu::BufferView indices;
    gpu::BufferView indirect;
    std::uint32_t count = 0;  ///< Indices of a mesh, patches of a terrain, or plants.
    /// Of its mesh or terrain, in that one's own space.
    Bounds bounds;

    /// Binds the material, and sets its constants.
    [[nodiscard]] Result<void> dress(const Frame& frame);

    [[nodiscard]] bool blends() const;
    [[nodiscard]] Queue queue() const;
    /// Whether it runs a vertex, hull or geometry shader of the user's, which can put it anywhere.
    [[nodiscard]] bool has_user_geometry() const;
    /// Whether its geometry stage is free to copy it into several views.
    [[nodiscard]] bool is_shareable() const;
};

/// In the order of kBaseMap and the others.
[[nodiscard]] std::array<const MaterialTexture*, hlsl::kMaterialMaps> maps_of(
    const Material& material);

}  // namespace bulti::renderer
