// A scene's meshes and textures on the GPU, sorted by the pass that draws them.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"
#include "renderer/shader_types.h"
#include "scene/placement.h"

#include <compare>
#include <map>

namespace bulti::renderer {

/// All that decides which pipeline draws a part in a given pass.
struct PartStyle {
    Primitive primitive = Primitive::Triangles;
    bool lit = true;
    bool blended = false;
    bool masked = false;
    bool textured = false;
    bool double_sided = false;
    bool mirrored = false;

    std::strong_ordering operator<=>(const PartStyle&) const = default;
};

struct GpuPart {
    PartStyle style;
    hlsl::PartConstants constants{};
    glm::vec3 centre{0.0F};  ///< In world space.
    gpu::Buffer vertices;
    gpu::Buffer indices;
    std::uint32_t index_count = 0;
    gpu::Texture base_color_texture;
    gpu::Sampler base_color_sampler;
};

class GpuScene {
public:
    /// A mesh or an image that parts share by pointer is uploaded once.
    [[nodiscard]] static Result<GpuScene> upload(gpu::Device& device, gpu::CommandList& commands,
                                                 std::span<const PlacedPart> parts);

    /// Lit and opaque.
    [[nodiscard]] std::span<const GpuPart> deferred() const { return deferred_; }
    /// Unlit and opaque. Points and lines are always unlit.
    [[nodiscard]] std::span<const GpuPart> unlit() const { return unlit_; }
    [[nodiscard]] std::span<const GpuPart> blended() const { return blended_; }

private:
    struct MeshBuffers {
        gpu::Owned<gpu::Buffer> vertices;
        gpu::Owned<gpu::Buffer> indices;
    };

    [[nodiscard]] Result<void> attach_mesh(gpu::Device& device, gpu::CommandList& commands,
                                           const std::shared_ptr<const Mesh>& mesh, GpuPart& part);
    [[nodiscard]] Result<void> attach_texture(gpu::Device& device, gpu::CommandList& commands,
                                              const MaterialTexture& texture, GpuPart& part);

    std::map<std::shared_ptr<const Mesh>, MeshBuffers> meshes_;
    std::map<std::shared_ptr<const Image>, gpu::Owned<gpu::Texture>> textures_;
    std::vector<GpuPart> deferred_;
    std::vector<GpuPart> unlit_;
    std::vector<GpuPart> blended_;
};

}  // namespace bulti::renderer
