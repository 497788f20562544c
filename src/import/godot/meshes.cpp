#include "import/godot/meshes.h"

#include "import/common/geometry.h"
#include "import/godot/ramps.h"

#include <algorithm>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

constexpr double kHalfTurn = 3.141592653589793;

/// Godot's default of 64 is far finer than a particle needs.
constexpr double kMostSegments = 32;

/// Of an outline that is turned about Y, from the top down.
struct OutlinePoint {
    glm::dvec2 place;   ///< The radius and the height.
    glm::dvec2 normal;  ///< Outwards and up.
    double v = 0.0;
};

int segments_of(const Properties& source, std::string_view name, double fallback) {
    return static_cast<int>(std::clamp(source.number(name, fallback), 3.0, kMostSegments));
}

void add_turned(Mesh& mesh, const std::vector<OutlinePoint>& outline, int segments) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    const auto stride = static_cast<std::uint32_t>(segments + 1);
    for (std::uint32_t row = 0; row < outline.size(); ++row) {
        const OutlinePoint& point = outline[row];
        for (std::uint32_t column = 0; column < stride; ++column) {
            const double u = static_cast<double>(column) / segments;
            const glm::dvec3 out(std::sin(2.0 * kHalfTurn * u), 0.0, std::cos(2.0 * kHalfTurn * u));
            const glm::dvec3 up(0.0, 1.0, 0.0);
            mesh.vertices.push_back(
                {.position = out * point.place.x + up * point.place.y,
                 .normal = unit_or(out * point.normal.x + up * point.normal.y, up),
                 .uv = glm::dvec2(u, point.v)});
            if (const std::uint32_t last = first + row * stride + column; row > 0 && column > 0) {
                mesh.indices.insert(mesh.indices.end(), {last - 1, last, last - stride, last - 1,
                                                         last - stride, last - stride - 1});
            }
        }
    }
}

/// Part of an ellipse about `centre`, between two angles from the top.
void add_arc(std::vector<OutlinePoint>& outline, const glm::dvec2& centre, const glm::dvec2& radii,
             const Range& angles, const Range& v, int steps) {
    for (int step = 0; step <= steps; ++step) {
        const double gone = static_cast<double>(step) / steps;
        const double angle = glm::mix(angles.low, angles.high, gone);
        const glm::dvec2 unit(std::sin(angle), std::cos(angle));
        outline.push_back({centre + unit * radii, unit * glm::dvec2(radii.y, radii.x),
                           glm::mix(v.low, v.high, gone)});
    }
}

void add_cap(Mesh& mesh, const glm::dvec2& rim, bool is_top, int segments) {
    const glm::dvec2 normal(0.0, is_top ? 1.0 : -1.0);
    const OutlinePoint centre{{0.0, rim.y}, normal, 0.75};
    const OutlinePoint edge{rim, normal, 1.0};
    add_turned(mesh, {is_top ? centre : edge, is_top ? edge : centre}, segments);
}

Mesh sphere_mesh(const Properties& source) {
    const bool is_csg = source.type() == "CSGSphere3D";
    const double radius = source.number("radius", 0.5);
    const double height = is_csg ? 2.0 * radius : source.number("height", 1.0);
    const bool is_half = source.flag("is_hemisphere");
    const int segments = segments_of(source, "radial_segments", is_csg ? 12 : 64);
    const int rings = static_cast<int>(
        std::clamp(is_csg ? source.number("rings", 6) : source.number("rings", 32) + 1.0, 2.0,
                   kMostSegments / 2));
    std::vector<OutlinePoint> outline;
    const double share = is_half ? 0.5 : 1.0;
    add_arc(outline, glm::dvec2(0.0), {radius, 0.5 * height / share}, {0.0, kHalfTurn * share},
            {0.0, share}, rings);
    Mesh mesh;
    add_turned(mesh, outline, segments);
    if (is_half) {
        add_cap(mesh, {radius, 0.0}, false, segments);
    }
    return mesh;
}

Mesh capsule_mesh(const Properties& source) {
    const double radius = source.number("radius", 0.5);
    const double rise = std::max(0.5 * source.number("height", 2.0) - radius, 0.0);
    const int rings =
        static_cast<int>(std::clamp(source.number("rings", 8) + 1.0, 1.0, kMostSegments / 4));
    std::vector<OutlinePoint> outline;
    add_arc(outline, {0.0, rise}, glm::dvec2(radius), {0.0, kHalfTurn / 2}, {0.0, 1.0 / 3}, rings);
    add_arc(outline, {0.0, -rise}, glm::dvec2(radius), {kHalfTurn / 2, kHalfTurn}, {2.0 / 3, 1.0},
            rings);
    Mesh mesh;
    add_turned(mesh, outline, segments_of(source, "radial_segments", 64));
    return mesh;
}

Mesh torus_mesh(const Properties& source) {
    const double inner = source.number("inner_radius", 0.5);
    const double outer = source.number("outer_radius", 1.0);
    std::vector<OutlinePoint> outline;
    add_arc(outline, {0.5 * (inner + outer), 0.0}, glm::dvec2(0.5 * std::abs(outer - inner)),
            {-kHalfTurn / 2, 1.5 * kHalfTurn}, {0.0, 1.0},
            segments_of(source, "ring_segments", 32));
    Mesh mesh;
    add_turned(mesh, outline, segments_of(source, "rings", 64));
    return mesh;
}

Mesh cylinder_mesh(const Properties& source) {
    const bool is_csg = source.type() == "CSGCylinder3D";
    const double bottom = source.number(is_csg ? "radius" : "bottom_radius", 0.5);
    const double top =
        is_csg ? (source.flag("cone") ? 0.0 : bottom) : source.number("top_radius", 0.5);
    const double height = source.number("height", 2.0);
    const int segments =
        is_csg ? segments_of(source, "sides", 8) : segments_of(source, "radial_segments", 64);
    source.ignore({"rings"});
    const glm::dvec2 normal(height, bottom - top);
    Mesh mesh;
    add_turned(mesh, {{{top, 0.5 * height}, normal, 0.0}, {{bottom, -0.5 * height}, normal, 0.5}},
               segments);
    if (source.flag("cap_top", true) && top > 0.0) {
        add_cap(mesh, {top, 0.5 * height}, true, segments);
    }
    if (source.flag("cap_bottom", true) && bottom > 0.0) {
        add_cap(mesh, {bottom, -0.5 * height}, false, segments);
    }
    return mesh;
}

/// A trail's mesh as it stands when it does not follow a particle.
Mesh strip_mesh(const Properties& source) {
    constexpr int kRows = 16;
    const bool is_tube = source.type() == "TubeTrailMesh";
    const double radius = is_tube ? source.number("radius", 0.5) : 0.5 * source.number("size", 1.0);
    const double length = source.number("sections", 5.0) * source.number("section_length", 0.2);
    const Ramp width = read_ramp(source, "curve");
    source.ignore({"section_*", "cap_*"});
    std::vector<OutlinePoint> outline;
    for (int row = 0; row <= kRows; ++row) {
        const double gone = static_cast<double>(row) / kRows;
        outline.push_back({{radius * width.at(gone).x, length * (0.5 - gone)}, {1.0, 0.0}, gone});
    }
    Mesh mesh;
    if (is_tube) {
        add_turned(mesh, outline, segments_of(source, "radial_steps", 8));
        return mesh;
    }
    for (int plane = 0; plane <= source.choice("shape", 1, 1); ++plane) {
        const auto corner = [&](int row, double side) {
            const double across = side * outline[row].place.x;
            return glm::dvec3(plane == 0 ? across : 0.0, outline[row].place.y,
                              plane == 0 ? 0.0 : across);
        };
        for (int row = 0; row < kRows; ++row) {
            add_face(mesh,
                     {corner(row + 1, -1), corner(row + 1, 1), corner(row, 1), corner(row, -1)},
                     glm::dvec4(0.0, outline[row].v, 1.0, 1.0 / kRows));
        }
    }
    return mesh;
}

/// A box, or with `ridge` a prism whose top is a line that far from left to right.
Mesh box_mesh(const glm::dvec3& size, std::optional<double> ridge) {
    const auto corner = [&](double x, double y, double z) {
        return (glm::dvec3(y == 1.0 ? ridge.value_or(x) : x, y, z) - 0.5) * size;
    };
    const auto cell = [](float column, float row) {
        return glm::vec4(column / 3, row / 2, 1.0F / 3, 0.5F);
    };
    Mesh mesh;
    add_face(mesh, {corner(0, 0, 1), corner(1, 0, 1), corner(1, 1, 1), corner(0, 1, 1)},
             cell(0, 0));
    add_face(mesh, {corner(1, 0, 1), corner(1, 0, 0), corner(1, 1, 0), corner(1, 1, 1)},
             cell(1, 0));
    add_face(mesh, {corner(1, 0, 0), corner(0, 0, 0), corner(0, 1, 0), corner(1, 1, 0)},
             cell(2, 0));
    add_face(mesh, {corner(0, 0, 0), corner(0, 0, 1), corner(0, 1, 1), corner(0, 1, 0)},
             cell(0, 1));
    add_face(mesh, {corner(0, 1, 1), corner(1, 1, 1), corner(1, 1, 0), corner(0, 1, 0)},
             cell(1, 1));
    add_face(mesh, {corner(0, 0, 0), corner(1, 0, 0), corner(1, 0, 1), corner(0, 0, 1)},
             cell(2, 1));
    return mesh;
}

Mesh plane_mesh(const Properties& source) {
    const bool is_quad = source.type() == "QuadMesh";
    const glm::dvec2 half = 0.5 * source.pair("size", glm::dvec2(is_quad ? 1.0 : 2.0));
    const int facing = source.choice("orientation", is_quad ? 2 : 1, 2);
    const glm::dvec3 right = half.x * (facing == 0 ? glm::dvec3(0, 0, -1) : glm::dvec3(1, 0, 0));
    const glm::dvec3 up = half.y * (facing == 1 ? glm::dvec3(0, 0, -1) : glm::dvec3(0, 1, 0));
    const glm::dvec3 centre = source.vector("center_offset", glm::dvec3(0.0));
    Mesh mesh;
    add_face(mesh,
             {centre - right - up, centre + right - up, centre + right + up, centre - right + up});
    return mesh;
}

}  // namespace

std::optional<Mesh> make_mesh(const Properties& source) {
    const std::string_view type = source.type();
    Mesh mesh;
    if (type == "BoxMesh" || type == "CSGBox3D" || type == "PrismMesh") {
        mesh = box_mesh(source.vector("size", glm::dvec3(1.0)),
                        type == "PrismMesh" ? std::optional(source.number("left_to_right", 0.5))
                                            : std::nullopt);
    } else if (type == "QuadMesh" || type == "PlaneMesh") {
        mesh = plane_mesh(source);
    } else if (type == "SphereMesh" || type == "CSGSphere3D") {
        mesh = sphere_mesh(source);
    } else if (type == "CylinderMesh" || type == "CSGCylinder3D") {
        mesh = cylinder_mesh(source);
    } else if (type == "CapsuleMesh") {
        mesh = capsule_mesh(source);
    } else if (type == "TorusMesh") {
        mesh = torus_mesh(source);
    } else if (type == "TubeTrailMesh" || type == "RibbonTrailMesh") {
        mesh = strip_mesh(source);
    } else if (type == "ArrayMesh") {
        mesh = read_array_mesh(source);
    }
    if (source.flag("flip_faces")) {
        turn_inside_out(mesh);
    }
    return has_faces(mesh) ? std::optional(std::move(mesh)) : std::nullopt;
}

}  // namespace bulti::io::importer::godot
