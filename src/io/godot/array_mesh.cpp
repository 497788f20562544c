// The vertex buffers that an ArrayMesh is saved with.
#include "io/godot/meshes.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace bulti::io::godot {
namespace {

constexpr std::size_t kMaxArrayCorners = 1'500'000;
constexpr double kTriangles = 3;

// Bits of a surface's format.
constexpr std::uint64_t kHasColors = 1ULL << 3U;
constexpr std::uint64_t kHasUvs = 1ULL << 4U;
constexpr std::uint64_t kIsCompressed = 1ULL << 29U;
constexpr std::uint64_t kPositionsComeFirst = 1ULL
                                              << 35U;  ///< Since 4.2. Before, all is interleaved.

/// 0 beyond the end.
template <typename Number>
Number number_at(const std::string& bytes, std::size_t offset) {
    Number number{};
    if (offset + sizeof number <= bytes.size()) {
        std::memcpy(&number, bytes.data() + offset, sizeof number);
    }
    return number;
}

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
    const std::size_t stride =
        (format & kPositionsComeFirst) != 0 ? size : positions.size() / count;
    for (std::size_t first = 0; first + 2 < corners; first += 3) {
        std::vector<glm::dvec3> face(3);
        std::array<glm::vec2, 3> uvs{};
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const std::size_t listed = first + 2 - corner;  // Godot winds clockwise.
            const std::size_t index = indices.empty() ? listed
                                      : indices.size() / corners == 2
                                          ? number_at<std::uint16_t>(indices, 2 * listed)
                                          : number_at<std::uint32_t>(indices, 4 * listed);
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

std::string packed_bytes(const Value& array) {
    constexpr std::string_view kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    for (const double number : array.numbers) {
        bytes += static_cast<char>(number >= 0.0 && number <= 255.0 ? static_cast<int>(number) : 0);
    }
    std::uint32_t bits = 0;
    unsigned count = 0;
    for (const char character : array.inner_text()) {
        if (const std::size_t digit = kDigits.find(character); digit != std::string_view::npos) {
            bits = (bits << 6U) | static_cast<std::uint32_t>(digit);
            count += 6;
        }
        if (count >= 8) {
            count -= 8;
            bytes += static_cast<char>(bits >> count);
        }
    }
    return bytes;
}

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

}  // namespace bulti::io::godot
