// When and where particles are born.
#include "effects/plan/effect_plan.h"
#include "import/godot/emitter.h"
#include "import/godot/meshes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace bulti::io::importer::godot {
namespace {

constexpr double kMostParticles = 2e6;
constexpr double kShortestPeriod = 0.002;  ///< Twice the least that a burst's interval can be.
constexpr std::size_t kMaxEmissionPoints = 200'000;

enum class Shape : std::uint8_t { Point, Sphere, SphereSurface, Box, Points, DirectedPoints, Ring };

/// `count` births, evenly through `window` seconds.
std::vector<std::string> bursts_through(double count, double window) {
    const double each =
        std::clamp(std::ceil(count * kShortestPeriod / std::max(window, 1e-9)), 1.0, count);
    const double cycles = std::floor(count / each);
    TableText steady;
    steady.set("count", text_of(each));
    if (cycles > 1.0) {
        steady.set("interval", text_of(window * each / count)).set("cycles", text_of(cycles));
    }
    std::vector<std::string> bursts{steady.inline_text()};
    if (count > each * cycles) {
        bursts.push_back(TableText().set("count", text_of(count - each * cycles)).inline_text());
    }
    return bursts;
}

void write_births(Emitter& emitter, double count, double period) {
    const Properties& system = emitter.system;
    const bool once = system.flag("one_shot");
    const double window = period * (1.0 - system.number("explosiveness", 0.0, {0.0, 1.0}));
    if (count == 0.0 || (!once && window == period)) {
        emitter.table.set("rate", text_of(count / period));
    } else if (!once && window == 0.0) {
        emitter.table.set("bursts", fmt::format("[{{ count = {}, interval = {} }}]", text_of(count),
                                                text_of(period)));
    } else {
        emitter.table.set("bursts", list_text(bursts_through(count, window)));
        if (!once) {
            emitter.table.set("duration", text_of(period)).set("loop", "true");
        }
    }
    if (system.number("randomness", 0.0) != 0.0 && window > 0.0) {
        system.note("randomness", "births are evenly spaced");
    }
    const std::optional<double> start = emitter.job.animations.start_of(emitter.node);
    emitter.table.set("delay", text_of(start.value_or(0.0)), "0");
    // Godot saves a one-shot as not emitting, since it has finished by then.
    if (!system.flag("emitting", true) && !once && !start) {
        system.note("emitting", "is off in Godot, but the emitter plays here");
    }
    const double longest = emitter.pace * kMaxPrewarmTicks / EffectDesc().tick_rate;
    const double prewarm = system.number("preprocess", 0.0, {0.0, longest});
    emitter.table.set("prewarm", text_of(prewarm / emitter.pace), "0");
}

/// The texels of an ImageTexture with three floats each, in which Godot keeps emission points.
std::vector<double> texture_points(const Properties& process, std::string_view name) {
    const Properties texture = process.child(name, {"ImageTexture"});
    const Value& data = texture.child("image", {"Image"}).value("data");
    const std::string bytes = packed_bytes(data.at("data"));
    std::vector<float> parts(data.at("format").text == "RGBFloat" ? bytes.size() / sizeof(float)
                                                                  : 0);
    if (!parts.empty()) {
        std::memcpy(parts.data(), bytes.data(), parts.size() * sizeof(float));
    }
    return {parts.begin(), parts.end()};
}

/// Bulti has no list of points, so each becomes a speck of a mesh that faces along its normal.
std::optional<Mesh> speck_mesh(const Emitter& emitter, const glm::dmat3& basis, bool directed) {
    constexpr double kSpeckSize = 1e-3;
    const Properties& process = emitter.process;
    const std::vector<double> points = emitter.is_gpu
                                           ? texture_points(process, "emission_point_texture")
                                           : process.value("emission_points").numbers;
    const std::vector<double> normals = emitter.is_gpu
                                            ? texture_points(process, "emission_normal_texture")
                                            : process.value("emission_normals").numbers;
    const double wanted =
        emitter.is_gpu ? process.number("emission_point_count", 1, {0, 1e9}) : 1e9;
    const std::size_t count = std::min(points.size() / 3, static_cast<std::size_t>(wanted));
    const auto vector_at = [](const std::vector<double>& list, std::size_t index) {
        return glm::dvec3(list[3 * index], list[3 * index + 1], list[3 * index + 2]);
    };
    Mesh mesh;
    for (std::size_t index = 0; index < count; index += count / kMaxEmissionPoints + 1) {
        const glm::dvec3 point = basis * vector_at(points, index);
        const glm::dvec3 up(0.0, 1.0, 0.0);
        const bool has_normal = directed && normals.size() >= 3 * count;
        const glm::dvec3 normal = has_normal ? emitter.basis * vector_at(normals, index) : up;
        if (glm::length(point) + glm::length(normal) < kLargestNumber) {
            const glm::dmat3 frame = frame_around(unit_or(normal, up));
            add_face(mesh, {point, point + kSpeckSize * frame[0], point + kSpeckSize * frame[1]});
        }
    }
    return has_faces(mesh) ? std::optional(mesh) : std::nullopt;
}

/// A Bulti shape, and a random offset of its centre for what no shape can hold.
struct Volume {
    TableText shape;
    std::string setup;
    std::string scatter = "0";
};

bool is_square(const glm::dmat3& basis) {
    const glm::dmat3 rebuilt = rotation_of(basis);
    const glm::dvec3 scale = scale_of(basis);
    for (int axis = 0; axis < 3; ++axis) {
        if (!nearly_equal(std::abs(glm::dot(rebuilt[axis], basis[axis])), scale[axis])) {
            return false;
        }
    }
    return true;
}

Volume sphere_volume(const Properties& process, const glm::dmat3& basis, bool surface) {
    const double radius = std::abs(process.number("emission_sphere_radius", 1.0));
    // Godot draws the distance from the centre evenly, which crowds the middle.
    const Range radii{surface ? radius : 0.0, radius};
    const glm::dvec3 scale = scale_of(basis);
    Volume volume;
    if (is_square(basis) && nearly_equal(scale.x, scale.y) && nearly_equal(scale.x, scale.z)) {
        volume.shape.set("type", "\"sphere\"").set("radius", text_of(radii * scale.x));
        volume.shape.set("surface", "true");
    } else {
        volume.setup = "a = random(0, 2 * pi); h = random(-1, 1); r = sqrt(1 - h * h); ";
        volume.scatter =
            product_of({random_in(radii), mapped(basis, {"r * cos(a)", "h", "r * sin(a)"})});
    }
    return volume;
}

Volume box_volume(const Properties& process, const glm::dmat3& basis) {
    const glm::dvec3 half = glm::abs(process.vector("emission_box_extents", glm::dvec3(1.0)));
    Volume volume;
    if (is_square(basis)) {
        volume.shape.set("type", "\"box\"").set("size", text_of(2.0 * half * scale_of(basis)));
        set_rotation(volume.shape, basis);
    } else {
        volume.scatter = mapped(basis, {random_in({-half.x, half.x}), random_in({-half.y, half.y}),
                                        random_in({-half.z, half.z})});
    }
    return volume;
}

Volume ring_volume(const Properties& process, const glm::dmat3& node_basis) {
    const glm::dvec3 forward(0.0, 0.0, 1.0);
    const glm::dvec3 axis = unit_or(process.vector("emission_ring_axis", forward), forward);
    const glm::dvec3 side = unit_or(glm::dvec3(1.0, 0.0, 0.0) - axis * axis.x, forward);
    const glm::dmat3 basis = node_basis * glm::dmat3(side, axis, glm::cross(side, axis));
    const double outer = process.number("emission_ring_radius", 1.0, {0.0, kLargestNumber});
    const double inner = process.number("emission_ring_inner_radius", 0.0, {0.0, kLargestNumber});
    const double height = process.number("emission_ring_height", 1.0);
    const double lean = 90.0 - process.number("emission_ring_cone_angle", 90.0, {0.0, 180.0});
    const double top =
        std::clamp(1.0 - std::tan(glm::radians(lean)) * height / std::max(outer, 1e-3), 0.0, 1e3);
    const glm::dvec3 scale = scale_of(basis);
    Volume volume;
    if (nearly_equal(top, 1.0) && is_square(basis) && nearly_equal(scale.x, scale.z)) {
        const Range radii = Range{inner, outer} * scale.x;
        volume.shape.set("type", radii.low == 0.0 ? "\"disc\"" : "\"ring\"");
        volume.shape.set("radius", text_of(radii.high));
        volume.shape.set("inner_radius", text_of(radii.low < radii.high ? radii.low : 0.0), "0");
        set_rotation(volume.shape, basis);
        volume.scatter = product_of({random_in({-0.5 * height, 0.5 * height}), text_of(basis[1])});
        return volume;
    }
    // Godot leans births towards the wide end of a cone.
    const double skew = std::max(std::min(top, 1.0) / std::max(top, 1.0), 0.5);
    volume.setup =
        fmt::format("a = random(0, 2 * pi); h = {}pow(random, {}); r = sqrt({}) * mix(1, {}, h); ",
                    top > 1.0 ? "" : "1 - ", text_of(skew),
                    random_in({inner * inner, outer * outer}), text_of(top));
    volume.scatter =
        mapped(basis, {"r * cos(a)", product_of({text_of(height), "h - 0.5"}), "r * sin(a)"});
    return volume;
}

Volume read_volume(Emitter& emitter, const glm::dmat3& basis) {
    const Properties& process = emitter.process;
    const auto shape = static_cast<Shape>(process.choice("emission_shape", 0, 6));
    if (shape == Shape::Sphere || shape == Shape::SphereSurface) {
        return sphere_volume(process, basis, shape == Shape::SphereSurface);
    }
    if (shape == Shape::Box || shape == Shape::Ring) {
        return shape == Shape::Box ? box_volume(process, basis) : ring_volume(process, basis);
    }
    Volume volume;
    if (shape == Shape::Point) {
        // A radial velocity has no way out from the very centre, so Godot picks one at random.
        if (emitter.is_gpu && !process.range("radial_velocity").is(0.0)) {
            volume.shape.set("type", "\"sphere\"").set("radius", "0.01").set("surface", "true");
        }
        return volume;
    }
    if (const std::optional<Mesh> specks =
            speck_mesh(emitter, basis, shape == Shape::DirectedPoints)) {
        volume.shape.set("type", "\"mesh\"");
        volume.shape.set("mesh", emitter.job.files.mesh(emitter.name + "_points", *specks));
        emitter.sets_off_outward = shape == Shape::DirectedPoints;
    } else {
        process.note("emission_shape", "it has no points that can be read; births are at the node");
    }
    return volume;
}

}  // namespace

void write_timing(Emitter& emitter) {
    const Properties& system = emitter.system;
    const double amount = std::round(system.number("amount", 8.0, {1.0, kMostParticles}));
    const double count = std::round(amount * system.number("amount_ratio", 1.0, {0.0, 1.0}));
    const double period =
        system.number("lifetime", 1.0, Range{kShortestPeriod, kLargestNumber} * emitter.pace) /
        emitter.pace;
    if (emitter.is_child) {
        system.ignore({"emitting", "one_shot", "explosiveness", "randomness", "preprocess"});
        emitter.table.set("capacity", text_of(amount));
    } else {
        write_births(emitter, count, period);
    }
    const double shortened = emitter.process.number("lifetime_randomness", 0.0, {0.0, 1.0});
    emitter.table.set("lifetime",
                      text_of(Range{std::max(period * (1.0 - shortened), 1e-3), period}));
    emitter.table.set("space", emitter.is_local ? "\"local\"" : "", "");
}

void write_shape(Emitter& emitter) {
    const Properties& process = emitter.process;
    Volume volume;
    glm::dvec3 offset(0.0);
    if (emitter.is_child) {
        // Godot puts a child just where its parent is.
        process.ignore({"emission_shape*", "emission_point*", "emission_normal*"});
    } else {
        const glm::dvec3 scale = process.vector("emission_shape_scale", glm::dvec3(1.0));
        glm::dmat3 basis(emitter.basis[0] * scale.x, emitter.basis[1] * scale.y,
                         emitter.basis[2] * scale.z);
        offset = emitter.basis * process.vector("emission_shape_offset", offset);
        for (int axis = 0; axis < 3 && emitter.is_flat; ++axis) {
            basis[axis].z = 0.0;
        }
        volume = read_volume(emitter, basis);
    }
    process.ignore({"emission_sphere_*", "emission_box_*", "emission_ring_*"});

    Placement place = emitter.job.animations.place(emitter.node, emitter.ledger, offset);
    emitter.is_offset = volume.scatter != "0" || offset != glm::dvec3(0.0);
    const std::string scattered =
        place.setup + volume.setup + sum_of({place.value, volume.scatter});
    emitter.table.set("position", volume.scatter == "0" ? place.text() : expr_text(scattered),
                      "[0, 0, 0]");
    emitter.table.set("shape", volume.shape.inline_text(), "{}");
}

}  // namespace bulti::io::importer::godot
