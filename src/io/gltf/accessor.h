// Typed reading of a glTF accessor, in place.
#pragma once

#include "core/math.h"
#include "io/gltf/file.h"

namespace bulti::io::gltf {

/// In a whole model, where a mesh that is used twice counts once.
constexpr std::size_t kMaxVertices = 50'000'000;
/// Likewise, of the corners of triangles, lines and points.
constexpr std::size_t kMaxCorners = 150'000'000;

/// Opening one checks that all of it lies inside its buffers. The file must outlive
/// it. An element's index must be below size().
class Accessor {
public:
    /// An element must have from `fewest` to `most` components.
    [[nodiscard]] static Result<Accessor> open(const File& file, int index, int fewest, int most);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool holds_indices() const;

    /// Exact for every type. Normalised integers are scaled.
    [[nodiscard]] double component(std::size_t element, int component) const;

    /// Missing components are 1, which suits a colour without alpha.
    [[nodiscard]] glm::vec4 vector(std::size_t element) const;

private:
    [[nodiscard]] Result<void> open_sparse(const File& file, const tinygltf::Accessor& source);
    [[nodiscard]] std::size_t element_size() const;
    /// Null for an element that is stored nowhere, and so is zero.
    [[nodiscard]] const char* find(std::size_t element) const;

    std::size_t size_ = 0;
    int type_ = 0;
    int components_ = 0;
    bool normalized_ = false;
    const char* dense_ = nullptr;
    std::size_t stride_ = 0;
    std::vector<std::uint32_t> sparse_elements_;  ///< Ascending.
    const char* sparse_values_ = nullptr;
};

}  // namespace bulti::io::gltf
