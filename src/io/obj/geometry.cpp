#include "io/obj/geometry.h"

#include "core/image.h"
#include "io/obj/ear_clipping.h"
#include "io/obj/words.h"
#include "io/text.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <array>
#include <istream>
#include <map>

namespace bulti::io::obj {
namespace {

constexpr std::size_t kMaxObjVertices = 50'000'000;
constexpr std::size_t kMaxObjIndices = 150'000'000;
constexpr std::size_t kMaxObjSurfaces = 65536;
constexpr std::size_t kMaxObjLibraries = 256;
/// tinyobjloader takes a line apart before it can be counted.
constexpr std::size_t kMaxObjLineBytes = 16 * kMebibyte;

Failure too_many(std::size_t limit, std::string_view what) {
    return fail(Code::OverLimit, fmt::format("the model has over {} {}", limit, what),
                "simplify it, or export it in several files");
}

/// The text as a stream that knows which line it gave last, since tinyobjloader does not say.
class LineSource : public std::streambuf {
public:
    explicit LineSource(std::string_view text) : original_(text), text_(text) {
        setg(text_.data(), text_.data(), text_.data() + text_.size());
    }

    /// A line of numbers that ends in a backslash goes on in the next. Nothing moves.
    [[nodiscard]] Result<void> join_lines() {
        for (std::size_t start = 0, end = 0; end < text_.size(); ++end) {
            if (end - start > kMaxObjLineBytes) {
                return fail(Code::OverLimit,
                            fmt::format("a line has over {} MiB", kMaxObjLineBytes / kMebibyte),
                            "triangulate it as you export it", locate(original_, start, {}));
            }
            if (text_[end] != '\n' && text_[end] != '\r') {
                continue;
            }
            start = text_.find_first_not_of(" \t", start);
            if (end > start && text_[end - 1] == '\\' &&
                (text_[start] == 'f' || text_[start] == 'v')) {
                const std::size_t count = text_.compare(end, 2, "\r\n") == 0 ? 3 : 2;
                text_.replace(end - 1, count, count, ' ');
            } else {
                start = end + 1;
            }
        }
        return {};
    }

    /// What follows the last line's keyword.
    [[nodiscard]] std::string_view arguments() const {
        std::string_view line = last_line();
        take_word(line);
        return trimmed(line);
    }

    [[nodiscard]] Location place() const {
        return {.line = locate(original_, last_line().data() - text_.data(), {}).line};
    }

    void skip_to_end() { setg(eback(), egptr(), egptr()); }

private:
    [[nodiscard]] std::string_view last_line() const {
        std::string_view read(eback(), gptr() - eback());
        read = read.substr(0, read.find_last_not_of("\r\n") + 1);
        return read.substr(read.find_last_of("\r\n") + 1);
    }

    std::string_view original_;
    std::string text_;
};

/// OBJ counts from 1, or back from the end.
std::optional<std::size_t> place_in_list(int index, std::size_t size) {
    const std::int64_t place =
        index < 0 ? static_cast<std::int64_t>(size) + index : std::int64_t{index} - 1;
    return place >= 0 && place < static_cast<std::int64_t>(size) ? std::optional<std::size_t>(place)
                                                                 : std::nullopt;
}

glm::vec3 unit_or_zero(const glm::dvec3& vector) {
    const double length = glm::length(vector);
    return length > 0.0 && std::isfinite(length) ? vector / length : glm::dvec3(0.0);
}

class GeometryReader : public tinyobj::MaterialReader {
public:
    explicit GeometryReader(std::string_view text) : source_(text) {}

    [[nodiscard]] Result<Geometry> read() {
        using Real = tinyobj::real_t;
        BULTI_TRY(source_.join_lines());
        tinyobj::callback_t callbacks;
        callbacks.vertex_cb = [](void* self, Real x, Real y, Real z, Real /*w*/) {
            of(self).stop_at_fault(of(self).add_position({x, y, z}));
        };
        callbacks.texcoord_cb = [](void* self, Real u, Real v, Real /*w*/) {
            of(self).stop_at_fault(of(self).add_uv({u, v}));
        };
        callbacks.normal_cb = [](void* self, Real x, Real y, Real z) {
            of(self).stop_at_fault(of(self).add_normal({x, y, z}));
        };
        callbacks.index_cb = [](void* self, tinyobj::index_t* corners, int count) {
            of(self).stop_at_fault(of(self).add_face({corners, static_cast<std::size_t>(count)}));
        };
        callbacks.usemtl_cb = [](void* self, const char* name, int /*number*/) {
            of(self).material_ = trimmed(name);
        };
        std::istream stream(&source_);
        tinyobj::LoadObjWithCallback(stream, callbacks, this, this);
        BULTI_TRY(outcome_);
        if (geometry_.surfaces.empty()) {
            return fail(Code::DamagedFile, "it has no faces",
                        "export it with polygons, not only points, lines or curves");
        }
        return std::move(geometry_);
    }

    /// Called for each word of an `mtllib`, though Blender writes one name with spaces in it.
    bool operator()(const std::string& /*word*/, std::vector<tinyobj::material_t>* /*materials*/,
                    std::map<std::string, int>* /*numbers*/, std::string* /*warnings*/,
                    std::string* /*errors*/) override {
        if (outcome_) {
            stop_at_fault(add_library());
        }
        return false;
    }

private:
    struct Point {
        glm::vec3 position;
        glm::vec3 color{1.0F};
    };

    /// The places of a corner's position, coordinates and normal.
    using CornerKey = std::array<std::uint32_t, 3>;

    struct SurfaceIndex {
        std::size_t surface = 0;
        std::map<CornerKey, std::uint32_t> vertices;
    };

    static GeometryReader& of(void* self) { return *static_cast<GeometryReader*>(self); }

    void stop_at_fault(Result<void> step) {
        if (!step) {
            step.error()[0].location = source_.place();
            outcome_ = std::move(step);
            source_.skip_to_end();
        }
    }

    Result<void> add_library() {
        constexpr std::size_t kMaxNameBytes = 4096;
        const std::string_view names = source_.arguments();
        if (names.size() > kMaxNameBytes) {
            return too_many(kMaxNameBytes, "bytes in the name of a material library");
        }
        if (std::ranges::find(geometry_.libraries, names) == geometry_.libraries.end()) {
            geometry_.libraries.emplace_back(names);
            // Each word may be a file.
            for (std::string_view rest = names; !take_word(rest).empty();) {
                ++library_count_;
            }
        }
        return library_count_ > kMaxObjLibraries ? too_many(kMaxObjLibraries, "material libraries")
                                                 : Result<void>();
    }

    /// Checks the line's first `count` numbers, which tinyobjloader read as `read`.
    [[nodiscard]] Result<void> check_coordinates(std::string_view& line, int count,
                                                 const glm::vec3& read) const {
        for (int axis = 0; axis < count; ++axis) {
            if (const std::string_view word = take_word(line);
                !word.empty() && (!number_in(word) || !std::isfinite(read[axis]))) {
                return bad_number(word, "a coordinate");
            }
        }
        return std::max(points_.size(), uvs_.size()) >= kMaxObjVertices
                   ? too_many(kMaxObjVertices, "vertices")
                   : Result<void>();
    }

    Result<void> add_position(const glm::vec3& position) {
        std::string_view line = without_comment(source_.arguments());
        BULTI_TRY(check_coordinates(line, 3, position));
        Point& point = points_.emplace_back(Point{position});
        // Scanners and sculpting tools add a colour in sRGB, up to 1 or up to 255.
        const std::optional<float> red = number_in(take_word(line));
        const std::optional<float> green = number_in(take_word(line));
        const std::optional<float> blue = number_in(take_word(line));
        if (red && green && blue) {
            point.color = {*red, *green, *blue};
            white_ = std::max({*red, *green, *blue}) >= 2.0F ? 255.0F : white_;
            for (int channel = 0; channel < 3; ++channel) {
                point.color[channel] =
                    linear_from_srgb(std::clamp(point.color[channel] / white_, 0.0F, 1.0F));
            }
        }
        return {};
    }

    Result<void> add_uv(const glm::vec2& uv) {
        std::string_view line = without_comment(source_.arguments());
        BULTI_TRY(check_coordinates(line, 2, glm::vec3(uv, 0.0F)));
        uvs_.emplace_back(uv.x, 1.0F - uv.y);  // OBJ's v runs up the image.
        return {};
    }

    /// Exporters write NaN for the normal of a face that has no area, so a bad one counts as none.
    Result<void> add_normal(const glm::vec3& normal) {
        if (normals_.size() >= kMaxObjVertices) {
            return too_many(kMaxObjVertices, "normals");
        }
        std::string_view line = without_comment(source_.arguments());
        normals_.push_back(check_coordinates(line, 3, normal) ? unit_or_zero(normal)
                                                              : glm::vec3(0.0F));
        return {};
    }

    Result<void> add_face(std::span<const tinyobj::index_t> corners) {
        std::vector<std::size_t> points;
        std::vector<glm::dvec3> positions;
        // tinyobjloader takes the words of a comment for more corners, and "3x" for 3.
        std::string_view line = without_comment(source_.arguments());
        for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
            const bool is_sound = points.size() < corners.size() &&
                                  std::ranges::count(word, '/') <= 2 &&
                                  number_in(word.substr(0, word.find('/'))) ==
                                      static_cast<float>(corners[points.size()].vertex_index);
            const std::optional<std::size_t> point =
                is_sound ? place_in_list(corners[points.size()].vertex_index, points_.size())
                         : std::nullopt;
            if (!point) {
                return bad_number(word, "a vertex that comes before this face");
            }
            points.push_back(*point);
            positions.emplace_back(points_[*point].position);
        }
        if (points.size() < 3) {
            return {};
        }
        vertex_count_ += points.size();
        index_count_ += 3 * (points.size() - 2);
        if (index_count_ > kMaxObjIndices || vertex_count_ > kMaxObjVertices) {
            return index_count_ > kMaxObjIndices ? too_many(kMaxObjIndices, "indices")
                                                 : too_many(kMaxObjVertices, "vertices");
        }
        BULTI_TRY_ASSIGN(SurfaceIndex* const index, current_surface());
        BULTI_TRY_ASSIGN(const std::vector<std::uint32_t> triangles, clipper_.triangles(positions));
        const glm::vec3 flat = unit_or_zero(polygon_normal(positions));
        std::vector<std::uint32_t> vertices(points.size());
        for (std::size_t corner = 0; corner < points.size(); ++corner) {
            vertices[corner] = vertex_of(points[corner], corners[corner], flat, *index);
        }
        for (const std::uint32_t corner : triangles) {
            geometry_.surfaces[index->surface].mesh.indices.push_back(vertices[corner]);
        }
        return {};
    }

    Result<SurfaceIndex*> current_surface() {
        const auto [entry, is_new] = by_material_.try_emplace(material_);
        if (is_new) {
            if (by_material_.size() > kMaxObjSurfaces) {
                return too_many(kMaxObjSurfaces, "materials");
            }
            entry->second.surface = geometry_.surfaces.size();
            geometry_.surfaces.push_back({.material = material_});
        }
        return &entry->second;
    }

    /// A corner with no normal takes its face's, and so shares its vertex with no other face.
    std::uint32_t vertex_of(std::size_t point, const tinyobj::index_t& corner,
                            const glm::vec3& flat, SurfaceIndex& index) {
        std::vector<Vertex>& vertices = geometry_.surfaces[index.surface].mesh.vertices;
        const std::uint32_t number = static_cast<std::uint32_t>(vertices.size());
        const std::optional<std::size_t> uv = place_in_list(corner.texcoord_index, uvs_.size());
        const std::optional<std::size_t> normal =
            place_in_list(corner.normal_index, normals_.size());
        Vertex vertex{.position = points_[point].position,
                      .uv = uv ? uvs_[*uv] : glm::vec2(0.0F, 1.0F),
                      .color = glm::vec4(points_[point].color, 1.0F)};
        if (normal && normals_[*normal] != glm::vec3(0.0F)) {
            const CornerKey key{static_cast<std::uint32_t>(point),
                                static_cast<std::uint32_t>(uv.value_or(kMaxObjVertices)),
                                static_cast<std::uint32_t>(*normal)};
            if (const auto [entry, is_new] = index.vertices.try_emplace(key, number); !is_new) {
                --vertex_count_;
                return entry->second;
            }
            vertex.normal = normals_[*normal];
        } else if (flat != glm::vec3(0.0F)) {
            vertex.normal = flat;
        }
        vertices.push_back(vertex);
        return number;
    }

    LineSource source_;
    EarClipper clipper_;
    std::vector<Point> points_;
    std::vector<glm::vec2> uvs_;
    std::vector<glm::vec3> normals_;  ///< Zero for a broken one.
    float white_ = 1.0F;
    std::string material_;
    std::map<std::string, SurfaceIndex> by_material_;
    std::size_t library_count_ = 0;
    std::size_t vertex_count_ = 0;
    std::size_t index_count_ = 0;
    Geometry geometry_;
    Result<void> outcome_;
};

}  // namespace

Result<Geometry> read_geometry(const Path& path) {
    BULTI_TRY_ASSIGN(const std::string text,
                     in_file(path, read_file(path, kMaxObjFileBytes).and_then(plain_text)));
    return in_file(path, GeometryReader(text).read());
}

}  // namespace bulti::io::obj
