#include "io/gltf/topology.h"

#include "io/gltf/accessor.h"

#include <numeric>

namespace bulti::io::gltf {
namespace {

using Indices = std::vector<std::uint32_t>;

Result<Indices> read_indices(const File& file, int index, std::size_t vertex_count) {
    if (index == -1) {
        Indices indices(vertex_count);
        std::iota(indices.begin(), indices.end(), 0U);
        return indices;
    }
    BULTI_TRY_ASSIGN(const Accessor accessor, Accessor::open(file, index, 1, 1));
    if (!accessor.holds_indices()) {
        return damaged(fmt::format("accessor {} does not hold indices", index));
    }
    Indices indices(accessor.size());
    for (std::size_t element = 0; element < indices.size(); ++element) {
        indices[element] = static_cast<std::uint32_t>(accessor.component(element, 0));
        if (indices[element] >= vertex_count) {
            return damaged(fmt::format("index {} is out of range: the mesh has {} vertices",
                                       indices[element], vertex_count));
        }
    }
    return indices;
}

Result<Mesh> assemble(int mode, Indices stored) {
    const std::size_t count = stored.size();
    Indices list;
    switch (mode) {
        case TINYGLTF_MODE_POINTS:
            return Mesh{.primitive = Primitive::Points, .indices = std::move(stored)};
        case TINYGLTF_MODE_LINE:
            stored.resize(count - count % 2);
            return Mesh{.primitive = Primitive::Lines, .indices = std::move(stored)};
        case TINYGLTF_MODE_LINE_LOOP:
        case TINYGLTF_MODE_LINE_STRIP:
            for (std::size_t end = 1; end < count; ++end) {
                list.insert(list.end(), {stored[end - 1], stored[end]});
            }
            if (mode == TINYGLTF_MODE_LINE_LOOP && count > 1) {
                list.insert(list.end(), {stored.back(), stored.front()});
            }
            return Mesh{.primitive = Primitive::Lines, .indices = std::move(list)};
        case TINYGLTF_MODE_TRIANGLES:
            stored.resize(count - count % 3);
            return Mesh{.indices = std::move(stored)};
        case TINYGLTF_MODE_TRIANGLE_STRIP:
            for (std::size_t first = 0; first + 2 < count; ++first) {
                const std::size_t odd = first % 2;  // Every other triangle is wound backwards.
                list.insert(list.end(),
                            {stored[first], stored[first + 1 + odd], stored[first + 2 - odd]});
            }
            return Mesh{.indices = std::move(list)};
        case TINYGLTF_MODE_TRIANGLE_FAN:
            for (std::size_t last = 2; last < count; ++last) {
                list.insert(list.end(), {stored[last - 1], stored[last], stored[0]});
            }
            return Mesh{.indices = std::move(list)};
        default:
            return damaged(fmt::format("there is no primitive mode {}", mode));
    }
}

}  // namespace

Result<Mesh> read_topology(const File& file, const tinygltf::Primitive& primitive,
                           std::size_t vertex_count) {
    BULTI_TRY_ASSIGN(Indices stored, read_indices(file, primitive.indices, vertex_count));
    return assemble(primitive.mode, std::move(stored));
}

std::size_t most_corners(int mode, std::size_t stored_count) {
    switch (mode) {
        case TINYGLTF_MODE_LINE_LOOP:
        case TINYGLTF_MODE_LINE_STRIP:
            return 2 * stored_count;
        case TINYGLTF_MODE_TRIANGLE_STRIP:
        case TINYGLTF_MODE_TRIANGLE_FAN:
            return 3 * stored_count;
        default:
            return stored_count;
    }
}

}  // namespace bulti::io::gltf
