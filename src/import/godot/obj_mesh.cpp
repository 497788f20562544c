// Wavefront OBJ, which is the one kind of model that Godot imports as a plain mesh.
#include "import/common/geometry.h"
#include "import/godot/meshes.h"
#include "io/encoding.h"
#include "io/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

constexpr std::size_t kMaxObjIndices = 1'500'000;

std::string_view take_word(std::string_view& line) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return take_part(line, " \t");
}

std::optional<double> obj_number(std::string_view word) {
    word.remove_prefix(word.starts_with('+') ? 1 : 0);
    double number = 0.0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    const bool is_whole = error == std::errc() && end == word.data() + word.size();
    return is_whole && std::abs(number) <= 1e9 ? std::optional(number) : std::nullopt;
}

/// Those that the line leaves out are 0.
Result<glm::dvec3> take_coordinates(std::string_view& line, const Location& place) {
    glm::dvec3 coordinates(0.0);
    for (int axis = 0; axis < 3; ++axis) {
        const std::string_view word = take_word(line);
        const std::optional<double> number = word.empty() ? 0.0 : obj_number(word);
        if (!number) {
            return fail(Code::DamagedFile, quote(word) + " is not a coordinate",
                        "export the model again", place);
        }
        coordinates[axis] = *number;
    }
    return coordinates;
}

/// Indices count from 1, or back from the end.
std::optional<glm::dvec3> listed_at(const std::vector<glm::dvec3>& list, std::string_view word) {
    const auto index = static_cast<std::ptrdiff_t>(obj_number(word).value_or(0.0));
    const std::ptrdiff_t place = index < 0 ? std::ssize(list) + index : index - 1;
    return place >= 0 && place < std::ssize(list) ? std::optional(list[place]) : std::nullopt;
}

}  // namespace

Result<Mesh> read_obj(const Path& path) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxDocumentBytes).map(to_utf8));
    std::map<std::string_view, std::vector<glm::dvec3>> lists{{"v", {}}, {"vt", {}}, {"vn", {}}};
    const Location place{utf8_from_path(path)};
    Mesh mesh;
    std::string_view rest = bytes;
    rest.remove_prefix(rest.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    while (!rest.empty()) {
        std::string_view line = take_part(rest, "\r\n");
        line = line.substr(0, line.find('#'));
        const std::string_view kind = take_word(line);
        if (lists.contains(kind)) {
            const Result<glm::dvec3> coordinates = take_coordinates(line, place);
            // Exporters write NaN for the normal of a face that has no area.
            if (!coordinates && kind != "vn") {
                return Failure(coordinates.error());
            }
            lists[kind].push_back(coordinates.value_or(glm::dvec3(0.0)));
        }
        std::vector<glm::dvec3> corners;
        std::vector<std::string_view> others;  // What follows the position, as in "1/2/3".
        for (std::string_view word = take_word(line); kind == "f" && !word.empty();
             word = take_word(line)) {
            const std::optional<glm::dvec3> position = listed_at(lists["v"], take_part(word, "/"));
            if (!position) {
                return fail(Code::DamagedFile, "a face names a vertex that is not there", {},
                            place);
            }
            if (mesh.indices.size() + 3 * corners.size() > kMaxObjIndices) {
                return fail(Code::OverLimit,
                            "it has over " + std::to_string(kMaxObjIndices / 3) + " triangles", {},
                            place);
            }
            corners.push_back(*position);
            others.push_back(word);
        }
        if (corners.size() < 3) {
            continue;
        }
        add_face(mesh, corners);
        for (std::size_t index = 0; index < others.size(); ++index) {
            Vertex& vertex = mesh.vertices[mesh.vertices.size() - others.size() + index];
            const glm::dvec3 uv =
                listed_at(lists["vt"], take_part(others[index], "/")).value_or(glm::dvec3(0.0));
            vertex.uv = glm::dvec2(uv.x, 1.0 - uv.y);
            vertex.normal = unit_or(listed_at(lists["vn"], others[index]).value_or(vertex.normal),
                                    vertex.normal);
        }
    }
    if (!has_faces(mesh)) {
        return fail(Code::DamagedFile, "it has no faces", {}, place);
    }
    return mesh;
}

}  // namespace bulti::io::importer::godot
