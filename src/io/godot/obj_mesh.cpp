// Wavefront OBJ, which is the one kind of model that Godot imports as a plain mesh.
#include "io/godot/meshes.h"
#include "io/godot/toml_text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bulti::io::godot {
namespace {

constexpr std::size_t kMaxObjIndices = 1'500'000;

/// Takes the text before the next of `ends` off the front of `text`.
std::string_view take_part(std::string_view& text, std::string_view ends) {
    const std::string_view part = text.substr(0, text.find_first_of(ends));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

std::string_view take_word(std::string_view& line) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return take_part(line, " \t");
}

/// 0 for what is not a number.
double obj_number(std::string_view word) {
    double number = 0.0;
    std::from_chars(word.data(), word.data() + word.size(), number);
    return std::abs(number) <= 1e9 ? number : 0.0;
}

/// Indices count from 1, or back from the end.
std::optional<glm::dvec3> listed_at(const std::vector<glm::dvec3>& list, std::string_view word) {
    const auto index = static_cast<std::ptrdiff_t>(obj_number(word));
    const std::ptrdiff_t place = index < 0 ? std::ssize(list) + index : index - 1;
    return place >= 0 && place < std::ssize(list) ? std::optional(list[place]) : std::nullopt;
}

}  // namespace

Result<Mesh> read_obj(const Path& path) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxDocumentBytes));
    std::map<std::string_view, std::vector<glm::dvec3>> lists{{"v", {}}, {"vt", {}}, {"vn", {}}};
    const Location place{utf8_from_path(path)};
    Mesh mesh;
    for (std::string_view rest = bytes; !rest.empty();) {
        std::string_view line = take_part(rest, "\r\n");
        line = line.substr(0, line.find('#'));
        const std::string_view kind = take_word(line);
        if (lists.contains(kind)) {
            lists[kind].push_back({obj_number(take_word(line)), obj_number(take_word(line)),
                                   obj_number(take_word(line))});
        }
        std::vector<glm::dvec3> corners;
        std::vector<std::string_view> others;  // What follows the position, as in "1/2/3".
        for (std::string_view word = take_word(line); kind == "f" && !word.empty();
             word = take_word(line)) {
            const std::optional<glm::dvec3> position = listed_at(lists["v"], take_part(word, "/"));
            if (!position || mesh.indices.size() + 3 * corners.size() > kMaxObjIndices) {
                return fail(Code::DamagedFile,
                            "a face names a vertex that is not there, or there are too many faces",
                            {}, place);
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

}  // namespace bulti::io::godot
