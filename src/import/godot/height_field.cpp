// Godot renders a height field from the scene as it plays. Here that is done once, on the CPU.
#include "import/godot/colliders.h"
#include "import/godot/meshes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

constexpr int kSamplesASide = 96;

enum class Operation : std::uint8_t { Union, Intersection, Subtraction };

/// The heights at which a vertical line enters and leaves a solid, from the bottom up.
using Crossings = std::vector<double>;
/// For each sample that the solid covers.
using Solid = std::map<int, Crossings>;

/// Each line is taken as solid from its lowest hit to its highest, which is right for convex
/// shapes.
Solid solid_of(const Mesh& mesh, const Bounds& box) {
    const glm::dvec3 scale =
        glm::dvec3(kSamplesASide - 1, 1.0, kSamplesASide - 1) / glm::dvec3(box.high - box.low);
    Solid solid;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) {
            return glm::dvec3(mesh.vertices[mesh.indices[first + index]].position - box.low) *
                   scale;
        };
        const glm::dvec3 start = corner(0);
        const glm::dvec3 one = corner(1) - start;
        const glm::dvec3 other = corner(2) - start;
        const double area = one.x * other.z - one.z * other.x;
        if (!std::isfinite(area) || std::abs(area) < 1e-12) {
            continue;
        }
        const glm::ivec3 low = glm::ceil(
            glm::clamp(start + glm::min(glm::min(one, other), 0.0), 0.0, 1.0 * kSamplesASide));
        const glm::ivec3 high = glm::floor(
            glm::clamp(start + glm::max(glm::max(one, other), 0.0), -1.0, kSamplesASide - 1.0));
        for (int z = low.z; z <= high.z; ++z) {
            for (int x = low.x; x <= high.x; ++x) {
                const double u = ((x - start.x) * other.z - (z - start.z) * other.x) / area;
                const double v = ((z - start.z) * one.x - (x - start.x) * one.z) / area;
                if (std::min({u, v, 1.0 - u - v}) >= -1e-9) {
                    const double height = start.y + u * one.y + v * other.y;
                    Crossings& span =
                        solid.try_emplace(z * kSamplesASide + x, 2, height).first->second;
                    span[0] = std::min(span[0], height);
                    span[1] = std::max(span[1], height);
                }
            }
        }
    }
    return solid;
}

Crossings combined(const Crossings& one, const Crossings& other, Operation operation) {
    Crossings result;
    for (std::size_t left = 0, right = 0; left < one.size() || right < other.size();) {
        const bool from_one =
            right == other.size() || (left < one.size() && one[left] <= other[right]);
        const double height = from_one ? one[left++] : other[right++];
        const bool in_one = left % 2 == 1;
        const bool in_other = right % 2 == 1;
        const bool inside = operation == Operation::Union
                                ? in_one || in_other
                                : in_one && in_other == (operation == Operation::Intersection);
        if (inside != (result.size() % 2 == 1)) {
            result.push_back(height);
        }
    }
    return result;
}

void combine_into(Solid& whole, Solid part, Operation operation) {
    for (const auto& entry : part) {
        whole.try_emplace(entry.first);
    }
    for (auto& [sample, crossings] : whole) {
        crossings = combined(crossings, part[sample], operation);
    }
}

bool is_csg(const Node* node) {
    return node != nullptr && node->object.type.starts_with("CSG");
}

}  // namespace

Image bake_heights(const Job& job, const Properties& collider, const Bounds& box) {
    constexpr std::uint32_t kTwentyLayers = 0xFFFFF;
    const std::uint32_t layers = collider.mask("heightfield_mask", kTwentyLayers);
    Image image = Image::blank(kSamplesASide, kSamplesASide, Encoding::Float32);
    std::vector<double> tops(std::size_t{kSamplesASide} * kSamplesASide, 0.0);
    std::vector<Note> unwanted;  // The meshes themselves are not converted.
    std::size_t unknown = 0;
    // Children come later, so going backwards finishes each CSG shape before its parent takes it.
    std::map<const Node*, std::deque<std::pair<Solid, Operation>>> operands;
    for (auto node = job.tree.nodes().rbegin(); node != job.tree.nodes().rend(); ++node) {
        unknown += node->fault.empty() ? 0 : 1;
        if (!is_csg(&*node) && node->object.type != "MeshInstance3D") {
            continue;
        }
        Ledger ledger(job.project, node->path, unwanted);
        const Properties properties(&node->object, ledger);
        if (!node->visible || (properties.mask("layers", 1) & layers) == 0) {
            continue;
        }
        Solid solid;
        if (std::optional<Mesh> mesh =
                make_mesh(properties.has("mesh") ? properties.child("mesh") : properties)) {
            transform_mesh(*mesh, node->world_from_node);
            solid = solid_of(*mesh, box);
        } else {
            unknown += node->object.type == "CSGCombiner3D" ? 0 : 1;
        }
        for (auto& [part, operation] : operands[&*node]) {
            combine_into(solid, std::move(part), operation);
        }
        operands.erase(&*node);
        if (is_csg(&*node) && is_csg(node->parent)) {
            operands[node->parent].emplace_front(
                std::move(solid), static_cast<Operation>(properties.choice("operation", 0, 2)));
            continue;
        }
        for (const auto& [sample, crossings] : solid) {
            if (!crossings.empty() && crossings.front() <= 1.0) {
                tops[sample] = std::clamp(crossings.back(), tops[sample], 1.0);
            }
        }
    }
    for (std::uint32_t sample = 0; sample < tops.size(); ++sample) {
        image.set(sample % kSamplesASide, sample / kSamplesASide,
                  glm::dvec4(glm::dvec3(tops[sample]), 1.0));
    }
    if (unknown != 0) {
        collider.note(
            "",
            fmt::format("{} of the scene's meshes cannot be read, and are not in the height field",
                        unknown));
    }
    return image;
}

}  // namespace bulti::io::importer::godot
