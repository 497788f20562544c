#include "effects/compile/force_code.h"

#include "effects/effect_plan.h"
#include "effects/shaders/registers.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {
namespace {

/// Writes the statements of one force. They add to `push`, and have `position` and `strength`.
class ForceWriter {
public:
    ForceWriter(CodeWriter& code, const ForceDesc& force, std::string name)
        : code_(code), force_(force), name_(std::move(name)) {}

    /// `field` is the number of the force's vector field, if it has one.
    std::string statements(std::size_t field) {
        const std::string strength = value("strength", force_.strength);
        return fmt::format("{{\nconst float strength = {};\n{}\n}}\n", strength, effect(field));
    }

private:
    template <typename Value>
    std::string value(std::string_view key, const Varying<Value>& varying) {
        return code_.define(fmt::format("{}_{}", name_, key), varying);
    }

    std::string offset() {
        return fmt::format("(position - {})", value("position", force_.position));
    }

    std::string fade(std::string_view vector) {
        return force_.range
                   ? fmt::format("fade_over(length({}), {})", vector, value("range", *force_.range))
                   : "1";
    }

    std::string effect(std::size_t field) {
        switch (force_.type) {
            case ForceType::Attractor: {
                const std::string from = offset();
                return fmt::format("push.acceleration -= strength * away_from({}) * {};", from,
                                   fade(from));
            }
            case ForceType::Vortex: {
                const std::string from = offset();
                const std::string axis = value("axis", force_.axis);
                const std::string pull = value("pull", force_.pull);
                return fmt::format(
                    "const float3 arm = off_axis({0}, {1});\n"
                    "push.acceleration += (strength * round_axis(arm, {1}) - {2} * away_from(arm)) "
                    "* {3};",
                    from, axis, pull, fade("arm"));
            }
            case ForceType::Wind:
                return fmt::format("push.acceleration += strength * {};\npush.drag += strength;",
                                   value("velocity", force_.velocity));
            case ForceType::Radial:
                return "push.acceleration += strength * away_from(position - "
                       "emitter_origin(particle));";
            case ForceType::Tangential:
                return fmt::format(
                    "push.acceleration += strength * round_axis(position - "
                    "emitter_origin(particle), {});",
                    value("axis", force_.axis));
            case ForceType::Curl: {
                const std::string scroll = value("scroll", force_.scroll);
                return fmt::format(
                    "push.acceleration += strength * curl_octaves((position - {} * particle.time) "
                    "* {}, {});",
                    scroll, value("frequency", force_.frequency), force_.octaves);
            }
            case ForceType::Field:
                break;
        }
        code_.append(fmt::format("Texture3D<float4> field{} : register(t{});\n", field,
                                 T_FIRST_VECTOR_FIELD + field));
        const std::string from = offset();
        return fmt::format("push.acceleration += strength * field_vector(field{}, {}, {});", field,
                           from, value("size", force_.size));
    }

    CodeWriter& code_;
    const ForceDesc& force_;
    std::string name_;
};

std::uint32_t add_field(const VectorField& field, std::vector<CompiledField>& fields) {
    const auto found = std::ranges::find_if(fields, [&](const CompiledField& known) {
        return known.depth == field.depth && known.slices == *field.slices;
    });
    const std::size_t index = found - fields.begin();
    if (index == fields.size()) {
        fields.push_back({*field.slices, field.depth});
    }
    return static_cast<std::uint32_t>(index);
}

}  // namespace

Result<void> write_motion(CodeWriter& code, const EffectDesc& desc, const EmitterDesc& emitter,
                          CompiledEffect& effect, CompiledEmitter& compiled) {
    code.define("gravity", emitter.gravity);
    code.define("drag", emitter.drag);
    code.define("speed_scale", emitter.speed_scale);
    code.flag("kLimitsSpeed", emitter.speed_limit.has_value());
    code.define("speed_limit", emitter.speed_limit.value_or(0.0F));

    std::string body =
        "const float3 position = position_in_effect(particle);\nPush push = (Push)0;\n";
    const auto add_forces = [&](std::string_view owner, std::span<const ForceDesc> forces) {
        for (std::size_t index = 0; index < forces.size(); ++index) {
            body += ForceWriter(code, forces[index], fmt::format("{}{}", owner, index))
                        .statements(compiled.vector_fields.size());
            if (forces[index].type == ForceType::Field) {
                compiled.vector_fields.push_back(
                    add_field(forces[index].field, effect.vector_fields));
            }
        }
    };
    add_forces("force", emitter.forces);
    if (emitter.scene_forces) {
        add_forces("scene_force", desc.forces);
    }
    if (compiled.vector_fields.size() > kMaxVectorFields) {
        return fail(Code::OverLimit,
                    fmt::format("emitter '{}' is in more than {} vector fields", emitter.name,
                                kMaxVectorFields),
                    "merge some of them");
    }
    code.flag("kHasForces", has_forces(desc, emitter));
    code.function("Push emitter_forces(Particle particle)", body + "return push;");
    return {};
}

}  // namespace bulti::effects
