#include "effects/bake/asset_baker.h"

#include "core/hash.h"
#include "effects/desc/builtin_textures.h"
#include "effects/draw/types.h"
#include "gpu/upload.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {
namespace {

template <typename Element>
std::uint64_t hash_elements(std::span<const Element> elements, std::uint64_t hash) {
    return stable_hash({reinterpret_cast<const char*>(elements.data()), elements.size_bytes()},
                       hash);
}

/// `use` says what is made of a source, and the values are how.
template <typename... Values>
std::uint64_t asset_key(std::string_view use, const Values&... values) {
    std::uint64_t hash = stable_hash(use);
    ((hash = hash_elements(std::span<const Values>(&values, 1), hash)), ...);
    return hash;
}

std::uint64_t content_hash(const Image& image) {
    std::uint64_t hash = asset_key("image", image.width, image.height, image.encoding);
    for_each_level(
        image, [&hash](const Image& level) { hash = hash_elements<std::byte>(level.bytes, hash); });
    return hash;
}

std::uint64_t content_hash(const Mesh& mesh) {
    return hash_elements<Vertex>(mesh.vertices,
                                 hash_elements<std::uint32_t>(mesh.indices, kEmptyHash));
}

bool has_no_color(const Image& image) {
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const glm::vec4 texel = image.get(x, y);
            if (texel.r != texel.g || texel.r != texel.b) {
                return false;
            }
        }
    }
    return true;
}

template <typename Element>
void append_bytes(std::vector<std::byte>& bytes, const std::vector<Element>& elements) {
    const std::span<const std::byte> added = std::as_bytes(std::span(elements));
    bytes.insert(bytes.end(), added.begin(), added.end());
}

/// `make` returns a vector of `count` elements.
template <typename Element, typename Maker>
Asset words_asset(std::uint64_t key, std::size_t count, Maker make) {
    return {.key = key,
            .size = count * sizeof(Element),
            .make_bytes = [make = std::move(make)]() -> Result<std::vector<std::byte>> {
                std::vector<std::byte> bytes;
                append_bytes<Element>(bytes, make());
                return bytes;
            }};
}

std::vector<hlsl::SurfaceTriangle> make_surface(const Mesh& mesh, const glm::vec3& scale) {
    std::vector<hlsl::SurfaceTriangle> triangles;
    double area = 0.0;
    for (std::size_t first = 0; first + 2 < mesh.indices.size(); first += 3) {
        const glm::vec3& a = mesh.vertices[mesh.indices[first]].position;
        const glm::vec3& b = mesh.vertices[mesh.indices[first + 1]].position;
        const glm::vec3& c = mesh.vertices[mesh.indices[first + 2]].position;
        area +=
            0.5 * glm::length(glm::cross(glm::dvec3((b - a) * scale), glm::dvec3((c - a) * scale)));
        triangles.push_back({.a = a, .area_so_far = static_cast<float>(area), .b = b, .c = c});
    }
    triangles.at(0).count = static_cast<std::uint32_t>(triangles.size());
    return triangles;
}

std::vector<std::byte> make_geometry(const Mesh& mesh) {
    std::vector<hlsl::MeshVertex> vertices;
    vertices.reserve(mesh.vertices.size());
    for (const Vertex& vertex : mesh.vertices) {
        vertices.push_back(
            {vertex.position, vertex.uv.x, vertex.normal, vertex.uv.y, vertex.color});
    }
    std::vector<std::byte> bytes;
    append_bytes(bytes, vertices);
    append_bytes(bytes, mesh.indices);
    return bytes;
}

}  // namespace

template <typename Source>
const AssetBaker::Summary& AssetBaker::summary_of(const std::shared_ptr<const Source>& source) {
    if (const auto known = summaries_.find(source.get());
        known != summaries_.end() && !known->second.source.expired()) {
        return known->second;
    }
    std::erase_if(summaries_, [](const auto& entry) { return entry.second.source.expired(); });
    Summary summary{.source = source, .hash = content_hash(*source)};
    if constexpr (std::is_same_v<Source, Image>) {
        summary.is_grey = has_no_color(*source) && std::ranges::all_of(source->mips, has_no_color);
    }
    return summaries_[source.get()] = summary;
}

Result<Asset> AssetBaker::texture(const TextureSource& source, Texels texels, AssetKind kind,
                                  glm::uvec2 grid) {
    std::shared_ptr<const Image> image = source.image;
    if (!image) {
        if (!builtins_.contains(source.name)) {
            std::optional<Image> painted = make_builtin_texture(source.name);
            if (!painted) {
                return fail(Code::BadValue,
                            fmt::format("there is no built-in texture '{}'", source.name));
            }
            builtins_[source.name] = std::make_shared<const Image>(std::move(*painted));
        }
        image = builtins_.at(source.name);
        texels = texels == Texels::Data ? texels : Texels::Straight;
    }
    const Summary& summary = summary_of(image);
    const bool is_data_in_bytes = texels == Texels::Data && image->encoding == Encoding::Srgb8;
    return Asset{
        .kind = kind,
        .key = asset_key(source.image ? "texture" : source.name, summary.hash, texels, kind, grid),
        .size = total_bytes(*image),
        .width = image->width,
        .height = image->height,
        .own_mips = static_cast<std::uint32_t>(image->mips.size()),
        .grid = grid,
        .encoding = is_data_in_bytes ? Encoding::Linear8 : image->encoding,
        .is_grey = summary.is_grey,
        .builtin = source.image ? std::string() : source.name,
        .texels = texels,
        .make_bytes = [image, texels]() -> Result<std::vector<std::byte>> {
            Image copy = *image;
            if (texels == Texels::Straight) {
                premultiply(copy);
            }
            for (const Image& level : copy.mips) {
                append_bytes(copy.bytes, level.bytes);
            }
            return std::move(copy.bytes);
        }};
}

Asset AssetBaker::geometry(const std::shared_ptr<const Mesh>& mesh) {
    return words_asset<std::byte>(
        asset_key("geometry", summary_of(mesh).hash),
        mesh->vertices.size() * sizeof(hlsl::MeshVertex) + std::span(mesh->indices).size_bytes(),
        [mesh] { return make_geometry(*mesh); });
}

Asset AssetBaker::surface(const std::shared_ptr<const Mesh>& mesh, const glm::vec3& scale) {
    return words_asset<hlsl::SurfaceTriangle>(asset_key("surface", summary_of(mesh).hash, scale),
                                              mesh->indices.size() / 3,
                                              [mesh, scale] { return make_surface(*mesh, scale); });
}

Asset AssetBaker::vector_field(const std::shared_ptr<const Image>& slices) {
    return words_asset<glm::uvec2>(asset_key("vector field", summary_of(slices).hash),
                                   std::size_t{slices->width} * slices->height,
                                   [slices] { return gpu::to_halves(*slices); });
}

Asset AssetBaker::heights(const std::shared_ptr<const Image>& image, glm::uvec2 size, float scale) {
    const auto make = [image, size, scale] {
        std::vector<float> samples;
        for (std::uint32_t z = 0; z < size.y; ++z) {
            for (std::uint32_t x = 0; x < size.x; ++x) {
                samples.push_back(image->get(x % image->width, z % image->height).r * scale);
            }
        }
        return samples;
    };
    return words_asset<float>(asset_key("heights", summary_of(image).hash, scale),
                              std::size_t{size.x} * size.y, make);
}

BakedCollider AssetBaker::distances(const std::shared_ptr<const Mesh>& mesh, const glm::vec3& scale,
                                    std::uint32_t resolution) {
    std::erase_if(fields_, [](const auto& entry) { return entry.second.expired(); });
    const std::uint64_t key = asset_key("distances", summary_of(mesh).hash, scale, resolution);
    std::shared_ptr<const DistanceField> field = fields_[key].lock();
    if (!field) {
        field =
            std::make_shared<const DistanceField>(bake_distance_field(*mesh, scale, resolution));
        fields_[key] = field;
    }
    return {words_asset<float>(key, field->distances.size(), [field] { return field->distances; }),
            field};
}

}  // namespace bulti::effects
