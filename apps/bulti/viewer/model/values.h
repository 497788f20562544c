// Numbers, colours and curves, as the nodes that a file holds.
#pragma once

#include "core/math.h"
#include "io/toml/toml_text.h"

#include <optional>

namespace bulti::viewer {

/// With no more digits than it takes to give the float back: 0.1, and not 0.10000000149.
[[nodiscard]] io::format::Node node_of(float number);

template <glm::length_t kLength>
[[nodiscard]] io::format::Node node_of(const glm::vec<kLength, float>& vector) {
    io::format::Node list = io::format::list_node({});
    for (glm::length_t axis = 0; axis < kLength; ++axis) {
        list.items.push_back(node_of(vector[axis]));
    }
    return list;
}

/// To a multiple of the largest power of ten that is at most `step`, so that a drag leaves a
/// number that is fit to read.
[[nodiscard]] double rounded(double number, double step);

/// In linear light. Nothing if the node is not a colour.
[[nodiscard]] std::optional<glm::vec4> color_of(const io::format::Node& value);
/// Written as `model` is, in hexadecimal or as a list, if that can hold the colour.
[[nodiscard]] io::format::Node color_like(const io::format::Node& model, const glm::vec4& color);

/// Every number in a value, in order.
[[nodiscard]] std::vector<double*> numbers_in(io::format::Node& value);

/// Keeps a range of numbers or vectors in order after one end has moved, by pushing the other.
void push_other_end(io::format::Node& range, std::size_t moved_end);

// `points` is a curve's list of [t, value] pairs.

/// One end of the range of colours that the curve gives at `life`.
[[nodiscard]] glm::vec4 color_at(const io::format::Node& points, double life, std::size_t end);
/// Adds a point at `life` that leaves the curve as it is, and returns its place.
std::size_t split_curve(io::format::Node& points, double life, bool of_colors);
/// Moves a point in time, but not past its neighbours.
void move_point(io::format::Node& points, std::size_t place, double life);

}  // namespace bulti::viewer
