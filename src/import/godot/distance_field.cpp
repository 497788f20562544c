// Finds the surface in a baked distance field, by Gibson's surface nets.
#include "import/godot/colliders.h"
#include "import/godot/meshes.h"
#include "io/assets/image_file.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

/// Bulti bakes the surface again at no finer than this.
constexpr int kMostCellsASide = 64;

/// Distances at the centres of cells. All beyond the box is outside.
struct Field {
    glm::ivec3 size{0};
    std::vector<float> distances;

    [[nodiscard]] float at(const glm::ivec3& cell) const {
        const bool is_beyond = std::min({cell.x, cell.y, cell.z}) < 0 || cell.x >= size.x ||
                               cell.y >= size.y || cell.z >= size.z;
        return is_beyond ? 1.0F : distances[(cell.z * size.y + cell.y) * size.x + cell.x];
    }

    /// The mean of the crossings on the edges of the cube whose lowest corner is `cell`.
    [[nodiscard]] glm::dvec3 vertex(const glm::ivec3& cell) const {
        glm::dvec4 sum(0.0);
        for (int corner = 0; corner < 8; ++corner) {
            const glm::ivec3 from = cell + glm::ivec3(corner & 1, (corner >> 1) & 1, corner >> 2);
            const float start = at(from);
            for (int axis = 0; axis < 3; ++axis) {
                glm::ivec3 to = from;
                if (++to[axis] == cell[axis] + 1 && (start < 0.0F) != (at(to) < 0.0F)) {
                    glm::dvec4 crossing(from, 1.0);
                    crossing[axis] += start / (start - at(to));
                    sum += crossing;
                }
            }
        }
        return (glm::dvec3(sum) / sum.w + 0.5) / glm::dvec3(size) - 0.5;
    }
};

/// Godot stacks the slices down one image, and keeps their number in the .import file.
Result<Field> read_field(const Path& file) {
    const Path settings = Path(file) += ".import";
    BULTI_TRY_ASSIGN(const std::string text, read_file(settings, kMebibyte));
    BULTI_TRY_ASSIGN(const Document document, parse_document(text, settings));
    BULTI_TRY_ASSIGN(const Image image, read_data_image(file));
    double slices = 0.0;
    for (const Section& section : document.sections) {
        const auto found = section.values.find("slices/vertical");
        slices = found == section.values.end() ? slices : found->second.number;
    }
    if (std::isnan(slices) || slices < 1.0 || slices > image.height) {
        return fail(Code::DamagedFile, "it does not say how many slices the field has",
                    "bake the field again", {utf8_from_path(settings)});
    }
    const glm::ivec3 whole(image.width, image.height / static_cast<std::uint32_t>(slices), slices);
    const int step = (std::max({whole.x, whole.y, whole.z}) - 1) / kMostCellsASide + 1;
    Field field{(whole - 1) / step + 1, {}};
    for (int z = 0; z < whole.z; z += step) {
        for (int y = 0; y < whole.y; y += step) {
            for (int x = 0; x < whole.x; x += step) {
                const float distance = image.get(x, z * whole.y + y).r;
                field.distances.push_back(std::isfinite(distance) ? distance : 1.0F);
            }
        }
    }
    return field;
}

/// A mesh with one vertex for each cube that the surface passes through.
struct Net {
    Mesh mesh;
    std::map<std::array<int, 3>, std::uint32_t> indices;

    std::uint32_t index_of(const Field& field, const glm::ivec3& cell) {
        const auto [entry, is_new] = indices.try_emplace(
            {cell.x, cell.y, cell.z}, static_cast<std::uint32_t>(indices.size()));
        if (is_new) {
            mesh.vertices.push_back({.position = field.vertex(cell)});
        }
        return entry->second;
    }
};

/// Adds a face across the edge from `cell` along `axis`, if the surface cuts that edge.
void add_crossing(const Field& field, const glm::ivec3& cell, int axis, Net& net) {
    const glm::mat<3, 3, int> units(1);
    const bool is_inside = field.at(cell) < 0.0F;
    if (is_inside == (field.at(cell + units[axis]) < 0.0F)) {
        return;
    }
    const glm::ivec3 one = units[(axis + (is_inside ? 1 : 2)) % 3];
    const glm::ivec3 other = units[(axis + (is_inside ? 2 : 1)) % 3];
    for (const glm::ivec3& corner :
         {cell - one - other, cell - other, cell, cell - one - other, cell, cell - one}) {
        net.mesh.indices.push_back(net.index_of(field, corner));
    }
}

}  // namespace

Result<Mesh> distance_field_surface(const Path& file) {
    BULTI_TRY_ASSIGN(const Field field, read_field(file));
    Net net;
    for (int z = -1; z < field.size.z; ++z) {
        for (int y = -1; y < field.size.y; ++y) {
            for (int x = -1; x < field.size.x; ++x) {
                for (int axis = 0; axis < 3; ++axis) {
                    add_crossing(field, {x, y, z}, axis, net);
                }
            }
        }
    }
    if (!has_faces(net.mesh)) {
        return fail(Code::BadValue, "the field has no inside", "bake it with a greater thickness");
    }
    return std::move(net.mesh);
}

}  // namespace bulti::io::importer::godot
