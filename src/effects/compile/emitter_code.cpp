#include "effects/compile/emitter_code.h"

#include "effects/compile/code_writer.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace bulti::effects {
namespace {

/// A call to one of the functions of shapes.hlsli.
std::string point_in_shape(CodeWriter& code, const ShapeDesc& shape) {
    const auto call = [&](std::string_view name, const std::string& dimensions) {
        return fmt::format("{}_{}({}, random4(particle, kRandomShape))",
                           shape.surface ? "on" : "in", name, dimensions);
    };
    switch (shape.type) {
        case ShapeType::Point:
            break;
        case ShapeType::Sphere:
            return call("sphere", code.value(shape.radius));
        case ShapeType::Box:
            return call("box", code.value(shape.size));
        case ShapeType::Disc:
            return call("disc", code.value(shape.radius));
        case ShapeType::Cone: {
            const std::string radius = code.value(shape.radius);
            return call("cone", radius + ", " + code.value(shape.height));
        }
    }
    return "float3(0, 0, 0)";
}

void write_birth(CodeWriter& code, const EmitterDesc& emitter) {
    const glm::mat3 turn = rotation_from_degrees(emitter.shape.rotation);
    const std::array<std::string, 3> columns{code.value(turn[0]), code.value(turn[1]),
                                             code.value(turn[2])};
    code.function("float3 emitter_shape(Particle particle)",
                  fmt::format("mul({}, float3x3({}, {}, {}))", point_in_shape(code, emitter.shape),
                              columns[0], columns[1], columns[2]));

    code.function(
        "float3 emitter_direction(Particle particle)",
        emitter.outward
            ? "direction_or(particle.position, on_sphere(1, random4(particle, kRandomShape)))"
            : code.value(glm::normalize(emitter.direction)));
    // 1 - cos(spread), in a form that keeps its precision at small angles.
    const float half_chord = std::sin(0.5F * glm::radians(emitter.spread));
    code.function("float emitter_cap_height()", code.value(2.0F * half_chord * half_chord));
    code.function("float emitter_speed(Particle particle)",
                  code.value(emitter.speed, "kRandomSpeed"));
    code.function("float emitter_lifetime(Particle particle)",
                  code.value(emitter.lifetime, "kRandomLifetime"));
}

void write_motion(CodeWriter& code, const EmitterDesc& emitter) {
    code.constant("bool kLocalSpace", emitter.space == Space::Local ? "true" : "false");
    code.function("float3 emitter_gravity()", code.value(emitter.gravity));
    code.function("float emitter_drag()", code.value(emitter.drag));
    code.curve("emitter_speed_scale", emitter.speed_scale, "kRandomSpeedScale");
}

void write_look(CodeWriter& code, const EmitterDesc& emitter) {
    constexpr std::array<std::string_view, 3> kAlignments{"kAlignCamera", "kAlignVelocity",
                                                          "kAlignAxis"};
    constexpr std::array<std::string_view, 4> kBlends{"kBlendAlpha", "kBlendAdditive",
                                                      "kBlendPremultiplied", "kBlendOpaque"};
    code.constant("uint kAlign", kAlignments.at(static_cast<std::size_t>(emitter.align)));
    code.constant("uint kBlend", kBlends.at(static_cast<std::size_t>(emitter.blend)));
    code.curve("emitter_size", emitter.size, "kRandomSize");
    code.curve("emitter_rotation", emitter.rotation, "kRandomRotation");
    code.curve("emitter_color", emitter.color, "kRandomColor");
    code.function("float emitter_aspect()", code.value(emitter.aspect));
    code.function("float emitter_stretch()", code.value(emitter.stretch));
    code.function("float3 emitter_axis()", code.value(glm::normalize(emitter.axis)));
}

}  // namespace

EmitterCode generate_code(const EmitterDesc& emitter, std::uint32_t tick_rate) {
    CodeWriter code;
    code.function("float emitter_tick_rate()", code.value(static_cast<float>(tick_rate)));
    write_birth(code, emitter);
    write_motion(code, emitter);
    write_look(code, emitter);
    return std::move(code).finish();
}

}  // namespace bulti::effects
