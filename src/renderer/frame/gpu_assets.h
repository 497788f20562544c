// What a scene's shared pointers stand for on the GPU. Each is uploaded when it is first asked for,
// outside any render pass, and freed once nothing else points to it.
#pragma once

#include "core/image.h"
#include "core/math.h"
#include "gpu/command_list.h"
#include "gpu/device.h"

#include <bulti/components.h>

#include <unordered_map>

namespace bulti::renderer {

/// MeshVertex, in the shaders.
struct GpuVertex {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec2 uv;
    glm::vec4 color;
    glm::vec4 tangent;
    glm::vec2 second_uv;
};

/// Its buffers are of 32-bit words, so that shaders can fetch from them too.
struct GpuMesh {
    gpu::Owned<gpu::Buffer> vertices;
    gpu::Owned<gpu::Buffer> indices;
    gpu::Owned<gpu::Buffer> adjacency;  ///< Made when first asked for.
    Bounds bounds;
};

struct GpuHeights {
    gpu::Owned<gpu::Texture> heights;
    gpu::Owned<gpu::Texture> slopes;  ///< Along U and V.
    float lowest = 0.0F;
    float highest = 0.0F;
};

struct GpuPlants {
    gpu::Owned<gpu::Buffer> plants;
    gpu::Owned<gpu::Buffer> corners;  ///< Six indices a plant, into four vertices.
    Bounds feet;
    float tallest = 0.0F;
};

class GpuAssets {
public:
    using ImagePointer = std::shared_ptr<const Image>;

    explicit GpuAssets(gpu::Device& device) : device_(device) {}

    [[nodiscard]] Result<const GpuMesh*> mesh(gpu::CommandList& commands,
                                              const std::shared_ptr<const Mesh>& mesh,
                                              bool with_adjacency);
    [[nodiscard]] Result<gpu::Texture> texture(gpu::CommandList& commands,
                                               const ImagePointer& image);
    /// A cube, or an array whose colours are premultiplied.
    [[nodiscard]] Result<gpu::Texture> layers(gpu::CommandList& commands, gpu::TextureKind kind,
                                              std::span<const ImagePointer> images);
    /// Level ground for null.
    [[nodiscard]] Result<const GpuHeights*> heights(gpu::CommandList& commands,
                                                    const ImagePointer& image);
    [[nodiscard]] Result<const GpuPlants*> plants(
        gpu::CommandList& commands, const std::shared_ptr<const std::vector<Plant>>& plants);
    [[nodiscard]] Result<gpu::BufferView> buffer(gpu::CommandList& commands,
                                                 const std::shared_ptr<const ShaderBuffer>& buffer);
    /// Triangles over a terrain patch's grid of vertices.
    [[nodiscard]] Result<gpu::Buffer> patch_indices(gpu::CommandList& commands);

    /// Call it before a frame. Until then, a new asset could have the address of a dead one.
    void forget_unused();
    /// They start again from their first contents.
    void forget_buffers() { buffers_.clear(); }

private:
    template <typename Value>
    struct Entry {
        std::weak_ptr<const void> owner;
        Value value;
    };

    template <typename Value>
    using Shelf = std::unordered_map<const void*, Entry<Value>>;

    struct Stack {
        gpu::TextureKind kind = gpu::TextureKind::Array;
        std::vector<std::weak_ptr<const Image>> images;
        gpu::Owned<gpu::Texture> texture;
    };

    template <typename Value, typename Asset, typename Make>
    static Result<Value*> find_or_make(Shelf<Value>& shelf, const std::shared_ptr<Asset>& asset,
                                       const Make& make);

    gpu::Device& device_;
    Shelf<GpuMesh> meshes_;
    Shelf<gpu::Owned<gpu::Texture>> textures_;
    Shelf<GpuHeights> heights_;
    Shelf<GpuPlants> plants_;
    Shelf<gpu::Owned<gpu::Buffer>> buffers_;
    std::vector<Stack> stacks_;
    gpu::Owned<gpu::Buffer> patch_indices_;
    ImagePointer level_ground_;
};

}  // namespace bulti::renderer
