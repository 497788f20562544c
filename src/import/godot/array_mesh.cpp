// The vertex buffers that an ArrayMesh is saved with.
#include "import/godot/meshes.h"

#include "io/binary.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

constexpr std::size_t kMaxArrayCorners = 1'500'000;
constexpr double kTriangles = 3;

// Bits of a surface's format.
constexpr std::uint64_t kHasColors = 1ULL << 3U;
constexpr std::uint64_t kHasUvs = 1ULL << 4U;
constexpr std::uint64_t kIsCompressed = 1ULL << 29U;
constexpr std::uint64_t kPositionsComeFirst = 1ULL
                                              << 35U;  ///< Since 4.2. Before, all is interleaved.

/// A float, or 16 bits from 0 to 1.
double component_at(const std::string& bytes, std::size_t offset, std::size_t index,
                    bool compressed) {
    const double value = compressed ? number_at<std::uint16_t>(bytes, offset + 2 * index) / 65535.0
                                    : number_at<float>(bytes, offset + 4 * index);
    return std::abs(value) <= kLargestNumber ? value : 0.0;
}

std::uint64_t whole_number(const Value& value) {
    return value.number >= 0.0 && value.number < 1e18 ? static_cast<std::uint64_t>(value.number)
                                                      : 0;
}

/// Of each corner. Empty if one names no vertex, or if they are not all there.
std::vector<std::size_t> corner_indices(const std::string& bytes, std::size_t corners,
                                        std::size_t vertices) {
    if (!bytes.empty() && bytes.size() != 2 * corners && bytes.size() != 4 * corners) {
        return {};
    }
    std::vector<std::size_t> indices(corners);
    for (std::size_t corner = 0; corner < corners; ++corner) {
        indices[corner] = bytes.empty() ? corner
                          : bytes.size() == 2 * corners
                              ? number_at<std::uint16_t>(bytes, 2 * corner)
                              : number_at<std::uint32_t>(bytes, 4 * corner);
        if (indices[corner] >= vertices) {
            return {};
        }
    }
    return indices;
}

/// False if the surface is not whole, or not triangles.
bool add_surface(const Value& surface, Mesh& mesh) {
    const std::uint64_t format = whole_number(surface.at("format"));
    const std::size_t count = whole_number(surface.at("vertex_count"));
    const std::string positions = packed_bytes(surface.at("vertex_data"));
    const std::string attributes = packed_bytes(surface.at("attribute_data"));
    const std::string indices = packed_bytes(surface.at("index_data"));
    const std::size_t corners = indices.empty() ? count : whole_number(surface.at("index_count"));
    const std::vector<double>& box = surface.at("aabb").numbers;
    const std::vector<double>& uv_scale = surface.at("uv_scale").numbers;
    const bool compressed = (format & kIsCompressed) != 0;
    const std::size_t size = compressed ? 8 : 12;
    if (surface.at("primitive").number != kTriangles || count == 0 ||
        positions.size() / size < count || corners == 0 ||
        corners + mesh.indices.size() > kMaxArrayCorners || box.size() != 6 ||
        !std::ranges::all_of(box, [](double edge) { return std::abs(edge) <= kLargestNumber; })) {
        return false;
    }
    const std::vector<std::size_t> listed = corner_indices(indices, corners, count);
    if (listed.empty()) {
        return false;
    }
    const std::size_t stride =
        (format & kPositionsComeFirst) != 0 ? size : positions.size() / count;
    for (std::size_t first = 0; first + 2 < corners; first += 3) {
        std::vector<glm::dvec3> face(3);
        std::array<glm::vec2, 3> uvs{};
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const std::size_t index = listed[first + 2 - corner];  // Godot winds clockwise.
            for (int axis = 0; axis < 3; ++axis) {
                const double value = component_at(positions, index * stride, axis, compressed);
                face[corner][axis] = compressed ? box[axis] + value * box[axis + 3] : value;
            }
            const std::size_t start =
                index * (attributes.size() / count) + ((format & kHasColors) != 0 ? 4 : 0);
            for (int axis = 0; axis < 2 && (format & kHasUvs) != 0; ++axis) {
                const double value = component_at(attributes, start, axis, compressed);
                const double span = compressed && uv_scale.size() == 4 ? uv_scale[axis] : 0.0;
                const bool is_scaled = span > 0.0 && span <= kLargestNumber;
                uvs[corner][axis] = static_cast<float>(is_scaled ? (value - 0.5) * span : value);
            }
        }
        add_face(mesh, face);
        for (std::size_t corner = 0; corner < 3; ++corner) {
            mesh.vertices[mesh.vertices.size() - 3 + corner].uv = uvs[corner];
        }
    }
    return true;
}

}  // namespace

Mesh read_array_mesh(const Properties& source) {
    source.ignore({"shadow_mesh", "blend_shape_mode", "lightmap_size_hint"});
    Mesh mesh;
    for (const Value& surface : source.value("_surfaces").items) {
        if (!add_surface(surface, mesh)) {
            source.note("_surfaces",
                        "a surface is damaged, too large or not triangles, and is left out");
        }
    }
    source.note("_surfaces",
                "is shaded flat, in the first surface's material and without vertex colours");
    return mesh;
}

}  // namespace bulti::io::importer::godot
