// Makes assets from the images and meshes of descriptions.
#pragma once

#include "effects/bake/asset.h"
#include "effects/bake/distance_field.h"
#include "effects/desc/effect_desc.h"

#include <map>

namespace bulti::effects {

struct BakedCollider {
    Asset samples;  ///< Floats.
    std::shared_ptr<const DistanceField> field;
};

/// It reads each image or mesh once, and bakes each collider once, for as long as an asset that was
/// made from it is alive.
class AssetBaker {
public:
    [[nodiscard]] Result<Asset> texture(const TextureSource& source, Texels texels, AssetKind kind,
                                        glm::uvec2 grid);
    /// Its hlsl::MeshVertex elements, and then its indices.
    [[nodiscard]] Asset geometry(const std::shared_ptr<const Mesh>& mesh);
    /// hlsl::SurfaceTriangle elements. Their areas are those under `scale`, so that births stay
    /// uniform when the mesh is stretched.
    [[nodiscard]] Asset surface(const std::shared_ptr<const Mesh>& mesh, const glm::vec3& scale);
    /// Four halves for each cell.
    [[nodiscard]] Asset vector_field(const std::shared_ptr<const Image>& slices);
    /// A float for each of `size` samples, which is the image's or, for a side of 1, twice it.
    [[nodiscard]] Asset heights(const std::shared_ptr<const Image>& image, glm::uvec2 size,
                                float scale);
    [[nodiscard]] BakedCollider distances(const std::shared_ptr<const Mesh>& mesh,
                                          const glm::vec3& scale, std::uint32_t resolution);

private:
    struct Summary {
        std::weak_ptr<const void> source;
        std::uint64_t hash = 0;
        bool is_grey = false;
    };

    template <typename Source>
    [[nodiscard]] const Summary& summary_of(const std::shared_ptr<const Source>& source);

    std::map<const void*, Summary> summaries_;
    std::map<std::string, std::shared_ptr<const Image>, std::less<>> builtins_;
    std::map<std::uint64_t, std::weak_ptr<const DistanceField>> fields_;
};

}  // namespace bulti::effects
