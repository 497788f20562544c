// Particles against the simulation's twin. Between them, the effects take each variant of the
// general kernels, and kernels of an emitter's own.
#include "doctor/checks.h"
#include "doctor/player.h"
#include "twin/comparison.h"
#include "twin/every_function.h"
#include "twin/random_effect.h"
#include "twin/samples.h"

#include <fmt/format.h>
#include <glm/ext/matrix_transform.hpp>

namespace bulti::doctor {
namespace {

/// The twin's tolerances are those of floats, and a device may give sines to only 11 bits.
constexpr double kMostTolerances = 50;

Result<Finding> hold_to_twin(const Patient& patient, const EffectDesc& desc,
                             std::initializer_list<double> times) {
    const effects::PlayOptions placed{
        .world_from_effect = glm::translate(glm::mat4(1), {1.5F, -0.7F, 2}) *
                             glm::mat4(1.3F * rotation_from_degrees({12, 70, -9})),
        .seed = 41};
    Player player(patient);
    BULTI_TRY(player.start(desc, placed));
    twin::Comparison comparison(desc, placed);
    for (const double time : times) {
        BULTI_TRY_ASSIGN(const Particles particles, player.run_to(time));
        comparison.look_at(time, particles);
    }
    twin::Tally total;
    for (const twin::Tally& tally : comparison.tallies()) {
        total.add(tally);
    }
    if (!total.is_telling()) {
        return Finding{.detail = "the twin leaves too many particles in doubt"};
    }
    return judged({total.error, kMostTolerances, "tolerances"},
                  fmt::format("{} particles", total.compared), total.worst);
}

}  // namespace

Result<Finding> check_flight(const Patient& patient) {
    EmitterDesc emitter = twin::fountain("flight");
    emitter.rate = Rate{1037.3};
    emitter.drag = 0.7F;
    return hold_to_twin(patient, {.emitters = {emitter}}, {0.2137, 1});
}

Result<Finding> check_forces(const Patient& patient) {
    EmitterDesc emitter = twin::fountain("forces");
    emitter.rate = Rate{337.3};
    emitter.path = twin::winding_path();
    emitter.drag = twin::curve<float>({0.1F, 0.5F}, {1, 2});
    emitter.forces = {
        {.type = ForceType::Vortex, .strength = 3.0F, .position = glm::vec3(2, 0, 2)},
        {.type = ForceType::Attractor, .strength = 2.0F, .position = glm::vec3(-2, 1, 0)}};
    return hold_to_twin(patient, {.emitters = {emitter}}, {0.2137, 1});
}

Result<Finding> check_events(const Patient& patient) {
    EffectDesc desc = twin::random_effect(1, 101);
    EmitterDesc ball = twin::fountain("ball");
    ball.direction = glm::vec3(0, -1, 0);
    ball.collision = CollisionDesc{.bounce = {0.1F, 0.6F}, .friction = 0.2F};
    ball.on_collision = {{.emitter = "spark", .count = 2, .inherit_velocity = 0.6F}};
    ball.on_death = {{.emitter = "spark", .count = 3, .inherit_color = true}};
    desc.emitters.insert(desc.emitters.end(), {ball, twin::spark("spark")});
    return hold_to_twin(patient, desc, {0.3171, 0.8713});
}

// The first burst has partly died when the second comes, which takes its slots.
Result<Finding> check_large_emitter(const Patient& patient) {
    EmitterDesc emitter = twin::fountain("large");
    emitter.bursts = {{0.003, effects::kLargeEmitter + 1001}, {0.061, 9001}};
    emitter.lifetime = {0.02F, 0.07F};
    emitter.drag = twin::curve<float>({0.1F, 0.5F}, {1, 2});
    return hold_to_twin(patient, {.tick_rate = 30, .emitters = {emitter}}, {0.0313, 0.0713});
}

Result<Finding> check_expressions(const Patient& patient) {
    return hold_to_twin(patient, twin::every_function(), {0.0213});
}

}  // namespace bulti::doctor
