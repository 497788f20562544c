// Gravity, drag and forces. To add a force, give it a row here and a function in
// simulate/forces.hlsli.
#include "effects/compile/modules.h"

#include <fmt/format.h>

namespace bulti::effects {
namespace {

template <typename Value>
struct ForceValue {
    std::string_view key;
    Varying<Value> ForceDesc::* member = nullptr;
};

/// Which of a force's values go into `first`, `second` and `number` of Force in HLSL. Every force
/// has a strength.
struct ForceRow {
    ForceType type = ForceType::Attractor;
    std::uint32_t kernel_type = 0;
    ForceValue<glm::vec3> first;
    ForceValue<glm::vec3> second;
    ForceValue<float> number;
    bool has_range = false;
    bool needs_origin = false;
};

constexpr ForceValue<glm::vec3> kForcePosition{"position", &ForceDesc::position};
constexpr ForceValue<glm::vec3> kForceAxis{"axis", &ForceDesc::axis};

// clang-format off
constexpr std::array<ForceRow, 7> kForces{{
    {.type = ForceType::Attractor, .kernel_type = hlsl::kForceAttractor, .first = kForcePosition, .has_range = true},
    {.type = ForceType::Vortex, .kernel_type = hlsl::kForceVortex, .first = kForcePosition, .second = kForceAxis, .number = {"pull", &ForceDesc::pull}, .has_range = true},
    {.type = ForceType::Wind, .kernel_type = hlsl::kForceWind, .first = {"velocity", &ForceDesc::velocity}},
    {.type = ForceType::Radial, .kernel_type = hlsl::kForceRadial, .needs_origin = true},
    {.type = ForceType::Tangential, .kernel_type = hlsl::kForceTangential, .second = kForceAxis, .needs_origin = true},
    {.type = ForceType::Curl, .kernel_type = hlsl::kForceCurl, .first = {"scroll", &ForceDesc::scroll}, .number = {"frequency", &ForceDesc::frequency}},
    {.type = ForceType::Field, .kernel_type = hlsl::kForceField, .first = kForcePosition, .second = {"size", &ForceDesc::size}},
}};
// clang-format on

/// `name` starts the names of its values.
void write_force(ProgramWriter& program, std::uint32_t address, const ForceDesc& force,
                 std::string_view name) {
    constexpr std::size_t kTurnsOfCorners = 10;
    const ForceRow& row = *std::ranges::find(kForces, force.type, &ForceRow::type);
    Module module = program.begin_module(row.needs_origin);
    const auto set = [&]<typename Value>(std::uint32_t first, const ForceValue<Value>& value) {
        if (value.member != nullptr) {
            module.set(first, fmt::format("{}_{}", name, value.key), force.*value.member);
        }
    };
    set(hlsl::kForceStrength, ForceValue<float>{"strength", &ForceDesc::strength});
    set(hlsl::kForceFirstVector, row.first);
    set(hlsl::kForceSecondVector, row.second);
    set(hlsl::kForceNumber, row.number);
    module.type = row.kernel_type | force.octaves << hlsl::kForceOctavesShift;
    if (row.has_range && force.range) {
        module.type |= hlsl::kForceHasRange;
        module.set(hlsl::kForceRange, fmt::format("{}_range", name), *force.range);
    }
    if (force.type == ForceType::Field) {
        AssetList& assets = program.source.assets;
        const auto& [path, slices, depth] = force.field;
        program.set_grid(address + hlsl::kForceFieldRow,
                         {slices->width, slices->height / depth, depth},
                         assets.add(assets.baker().vector_field(slices)));
    }
    const std::uint32_t moves = moves_in_step(program.source.emitter);
    program.write(BULTI_MODULE_KIND(Force), address, module, moves);
    program.count_loop_turns((force.octaves + 1) * kTurnsOfCorners * moves);
}

}  // namespace

void write_motion(ProgramWriter& program) {
    const EmitterDesc& emitter = program.source.emitter;
    // Without these, all of a particle's flight is one closed form, and no tick need move it.
    const bool steps = (program.header.features & hlsl::kProgramStoresLastStep) != 0 ||
                       emitter.gravity.keys.size() > 1 || emitter.drag.keys.size() > 1 ||
                       emitter.speed_scale.keys.size() > 1;
    program.enable(hlsl::kProgramSteps, steps);
    program.enable(hlsl::kProgramLimitsSpeed, emitter.speed_limit.has_value());
    Module motion = steps ? program.begin_module() : Module();
    motion.set(hlsl::kSpeedScale, "speed_scale", emitter.speed_scale);
    motion.set(hlsl::kMotionGravity, "gravity", emitter.gravity);
    motion.set(hlsl::kMotionDrag, "drag", emitter.drag);
    motion.set(hlsl::kMotionSpeedLimit, "speed_limit", emitter.speed_limit.value_or(0.0F));
    if ((program.header.features & hlsl::kProgramStoresTurn) != 0) {
        motion.set(hlsl::kMotionSpin, "spin", emitter.spin);
    }
    program.write(BULTI_MODULE_KIND(Motion), hlsl::kMotionModule, motion, moves_in_step(emitter));

    const std::span<const ForceDesc> shared =
        emitter.scene_forces ? program.source.effect.forces : std::span<const ForceDesc>();
    const std::size_t count = emitter.forces.size() + shared.size();
    std::uint32_t address = program.add_rows(count * hlsl::kRowsPerForceModule);
    program.header.forces = {address, count};
    program.enable(hlsl::kProgramHasForces, count > 0);
    const auto write_all = [&](std::string_view owner, std::span<const ForceDesc> forces) {
        for (std::size_t index = 0; index < forces.size(); ++index) {
            write_force(program, address, forces[index], fmt::format("{}{}", owner, index));
            address += hlsl::kRowsPerForceModule;
        }
    };
    write_all("force", emitter.forces);
    write_all("scene_force", shared);
}

}  // namespace bulti::effects
